import { commonFolder } from '../../../base/text/path.ts';
import type { Package } from '../../modules/types.ts';
import type { Frame } from '../../snapshot/types.ts';
import { installs } from '../installed.ts';
import { inDir, pickFile, quoted, relativeTo, type Toolchain } from './toolchain.ts';

function pickRunner({ devDependencies }: Package): string | false {
  return 'pestphp/pest' in devDependencies
    ? 'vendor/bin/pest'
    : 'phpunit/phpunit' in devDependencies && 'vendor/bin/phpunit';
}

function pickLinter(frame: Frame, { folder, devDependencies }: Package): string | false {
  if ('laravel/pint' in devDependencies) return 'vendor/bin/pint --test';
  const isConfigured = pickFile(frame, folder, '.php-cs-fixer.php', '.php-cs-fixer.dist.php') !== undefined;
  return (
    isConfigured && 'friendsofphp/php-cs-fixer' in devDependencies && 'vendor/bin/php-cs-fixer fix --dry-run'
  );
}

export const composer: Toolchain = {
  ecosystem: 'composer',
  extensions: ['.php'],
  usual: (frame, root) => ({
    install: 'composer install',
    test: pickRunner(root),
    lint: pickLinter(frame, root),
    typecheck:
      pickFile(frame, root.folder, 'phpstan.neon', 'phpstan.neon.dist') &&
      installs(frame, 'phpstan') &&
      'vendor/bin/phpstan analyse',
    run: pickFile(frame, root.folder, 'artisan') && 'php artisan serve',
    migrate: pickFile(frame, root.folder, 'artisan') && 'php artisan migrate',
  }),
  testCommand(_frame, paths, _owner, root) {
    const target = relativeTo(root.folder, (paths.length === 1 && paths[0]) || commonFolder(paths));
    const runner = pickRunner(root);
    return runner ? inDir(root.folder, `${runner}${target ? ` ${quoted(target)}` : ''}`) : undefined;
  },
};
