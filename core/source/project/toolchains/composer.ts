import { commonFolder } from '../../../base/text/path.ts';
import type { Package } from '../../modules/types.ts';
import { firstIn, quoted, relativeTo, runIn, type Toolchain } from './toolchain.ts';

function runnerOf({ devDependencies }: Package): string | false {
  return 'pestphp/pest' in devDependencies
    ? 'vendor/bin/pest'
    : 'phpunit/phpunit' in devDependencies && 'vendor/bin/phpunit';
}

export const composer: Toolchain = {
  ecosystem: 'composer',
  extensions: ['.php'],
  declared(_frame, { scripts }) {
    const run = (name: string): string | false => name in scripts && `composer ${name}`;
    return { test: run('test'), lint: run('lint'), format: run('format') };
  },
  usual: (frame, root) => ({
    install: 'composer install',
    test: runnerOf(root),
    typecheck:
      firstIn(frame, root.folder, 'phpstan.neon', 'phpstan.neon.dist') && 'vendor/bin/phpstan analyse',
  }),
  testCommand(_frame, paths, _owner, root) {
    const target = relativeTo(root.folder, (paths.length === 1 && paths[0]) || commonFolder(paths));
    const runner = runnerOf(root);
    return runner ? runIn(root.folder, `${runner}${target ? ` ${quoted(target)}` : ''}`) : undefined;
  },
};
