import { installs } from '../installed.ts';
import { inDir, joinTargets, pickFile, type Toolchain } from './toolchain.ts';

export const ruby: Toolchain = {
  ecosystem: 'ruby',
  extensions: ['.rb'],
  usual(frame, { folder }) {
    const has = (...names: string[]): boolean => pickFile(frame, folder, ...names) !== undefined;
    const minitest = has('bin/rails') ? 'bin/rails test' : has('Rakefile') && 'bundle exec rake test';
    return {
      install: has('bin/setup') ? 'bin/setup' : has('Gemfile') && 'bundle install',
      test: has('.rspec', 'spec/spec_helper.rb') ? 'bundle exec rspec' : minitest,
      lint: has('.rubocop.yml') && installs(frame, 'rubocop') && 'bundle exec rubocop',
      run: has('bin/dev') ? 'bin/dev' : has('bin/rails') && has('config.ru') && 'bin/rails server',
      migrate: has('bin/rails') && has('db/schema.rb', 'db/structure.sql') && 'bin/rails db:migrate',
    };
  },
  testCommand(frame, paths, { folder }) {
    const targets = joinTargets(paths, folder);
    if (paths.some((path) => path.endsWith('_spec.rb'))) return inDir(folder, `bundle exec rspec${targets}`);
    if (pickFile(frame, folder, 'bin/rails')) return inDir(folder, `bin/rails test${targets}`);
    if (paths.length === 1) return inDir(folder, `bundle exec ruby -Ilib -Itest${targets}`);
    return pickFile(frame, folder, 'Rakefile') && inDir(folder, 'bundle exec rake test');
  },
};
