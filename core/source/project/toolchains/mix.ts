import { inFolder } from '../../../base/text/path.ts';
import type { Frame } from '../../snapshot/types.ts';
import { findHolder, inDir, joinTargets, readText, type Toolchain } from './toolchain.ts';

/** Without `inputs` in its settings, `mix format` has to be given files. */
export const formatsByItself = (frame: Frame, folder: string): boolean =>
  /\b(inputs|subdirectories):/.test(readText(frame, folder, '.formatter.exs'));

export const mix: Toolchain = {
  ecosystem: 'mix',
  extensions: ['.ex', '.exs'],
  declared: (_frame, { scripts }) => ({
    install: 'setup' in scripts && 'mix setup',
    lint: 'lint' in scripts && 'mix lint',
  }),
  usual(frame, { folder, dependencies, devDependencies, published }) {
    const has = (name: string): boolean => name in dependencies || name in devDependencies;
    return {
      install: 'mix deps.get',
      build: 'mix compile',
      test: 'mix test',
      lint: has('credo') && 'mix credo',
      typecheck: has('dialyxir') && 'mix dialyzer',
      format: formatsByItself(frame, folder) && 'mix format',
      migrate:
        has('ecto_sql') &&
        frame.tree.hasFolder(inFolder(folder, 'priv/repo/migrations')) &&
        'mix ecto.migrate',
      run: has('phoenix') && !published && 'mix phx.server',
    };
  },
  testCommand(frame, paths, owner) {
    const tests = paths.filter((path) => path.endsWith('_test.exs'));
    const homes = tests.map((path) => findHolder(frame, path, 'mix.exs'));
    const isUmbrella = readText(frame, owner.folder, 'mix.exs').includes('apps_path:');
    const home = homes.includes(owner.folder) || isUmbrella ? owner.folder : homes[0];
    const own = tests.filter((_, at) => isUmbrella || homes[at] === home);
    return home === undefined ? undefined : inDir(home, `mix test${joinTargets(own, home)}`);
  },
};
