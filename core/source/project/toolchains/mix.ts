import { inFolder } from '../../../base/text/path.ts';
import { inDir, joinTargets, pickFile, type Toolchain } from './toolchain.ts';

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
      format: pickFile(frame, folder, '.formatter.exs') !== undefined && 'mix format',
      migrate:
        has('ecto_sql') &&
        frame.tree.hasFolder(inFolder(folder, 'priv/repo/migrations')) &&
        'mix ecto.migrate',
      run: has('phoenix') && !published && 'mix phx.server',
    };
  },
  testCommand: (_frame, paths, { folder }) => inDir(folder, `mix test${joinTargets(paths, folder)}`),
};
