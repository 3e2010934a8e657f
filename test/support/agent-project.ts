import { openRepository } from '../../core/base/git/repository.ts';
import { refreshOnce } from '../../core/publish/refresh/refresh.ts';
import { createRepo, type Files } from './repo.ts';

const moduleIn = (name: string) => ({ name, match: { prefixes: [`${name}/`] } });

export const configWith = (settings: object = {}) => ({
  'ctxd.config.json': JSON.stringify({
    discover: false,
    modules: [moduleIn('cart'), moduleIn('money')],
    unmapped: { allowedGlobs: ['vendor/*'] },
    ...settings,
  }),
});

export const SHOP = {
  'package.json': '{ "name": "shop" }\n',
  '.gitignore': 'out/\n',
  'cart/total.ts': "import { round } from '../money/round.ts';\nexport const total = () => round(1);\n",
  'cart/total.test.ts': "import { total } from './total.ts';\ntotal();\n",
  'money/round.ts': '/** Rounds to whole cents. */\nexport const round = (cents: number) => cents;\n',
  'stray.ts': 'export const stray = 1;\n',
  '.claude/compiled/FEATURE_MAP.yaml': 'checkout:\n  description: Paying\n  files: [cart/, money/]\n',
  ...configWith(),
};

/** Built in this process, so that `opened` sees a fresh context. */
export async function builtShop(files: Files = {}) {
  const repo = createRepo({ ...SHOP, ...files });
  const opened = openRepository(repo.root);
  await refreshOnce(opened, { kind: 'build' });
  return { repo, opened };
}
