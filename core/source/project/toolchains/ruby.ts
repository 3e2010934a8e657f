import { firstIn, runIn, type Toolchain, targetsFor } from './toolchain.ts';

export const ruby: Toolchain = {
  ecosystem: 'ruby',
  extensions: ['.rb'],
  usual(frame, { folder }) {
    const has = (...names: string[]): boolean => firstIn(frame, folder, ...names) !== undefined;
    const minitest = has('bin/rails') ? 'bin/rails test' : has('Rakefile') && 'bundle exec rake test';
    return {
      install: has('Gemfile') && 'bundle install',
      test: has('.rspec', 'spec/spec_helper.rb') ? 'bundle exec rspec' : minitest,
      lint: has('.rubocop.yml') && 'bundle exec rubocop',
    };
  },
  testCommand(frame, paths, { folder }) {
    const targets = targetsFor(paths, folder);
    if (paths.some((path) => path.endsWith('_spec.rb'))) return runIn(folder, `bundle exec rspec${targets}`);
    if (firstIn(frame, folder, 'bin/rails')) return runIn(folder, `bin/rails test${targets}`);
    if (paths.length === 1) return runIn(folder, `bundle exec ruby -Ilib -Itest${targets}`);
    return firstIn(frame, folder, 'Rakefile') && runIn(folder, 'bundle exec rake test');
  },
};
