import { createHash } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openRepository } from '../../../core/base/git/repository.ts';
import { createRefresher, refreshOnce } from '../../../core/publish/refresh/refresh.ts';
import { createRepo, type TestRepo } from '../../support/repo.ts';
import { stableDocsIn } from '../../support/stable-docs.ts';

// Few names and places, so that random files really import, shadow and re-export each other.
const FOLDERS = ['alpha', 'beta', 'gamma'];
const STEMS = ['index', 'one', 'two'];
const NAMES = ['Load', 'Save', 'Parse', 'Emit'];

const part = fc.record({
  name: fc.constantFrom(...NAMES),
  folder: fc.constantFrom(...FOLDERS),
  stem: fc.constantFrom(...STEMS),
  form: fc.constantFrom('declare', 'declare', 'use', 'use', 'pass', 'alias', 'star', 'remark'),
  arity: fc.integer({ min: 0, max: 2 }),
});
type Part = typeof part extends fc.Arbitrary<infer T> ? T : never;

const parameters = (arity: number, type = '') =>
  ['a', 'b']
    .slice(0, arity)
    .map((name) => name + type)
    .join(', ');

const LANGUAGES = {
  ts: {
    path: (folder: string, stem: string) => `web/${folder}/${stem}.ts`,
    text: (_: string, parts: Part[]) =>
      parts.map(
        ({ form, name, folder, stem, arity }, at) =>
          ({
            declare: `/** Does ${name} work. */\nexport function ${name}(${parameters(arity)}) {\n  return ${at};\n}`,
            use: `import { ${name} as x${at} } from '../${folder}/${stem}';\nx${at}(process.env.${name.toUpperCase()}_URL);`,
            pass: `export { ${name} } from '../${folder}/${stem}';`,
            alias: `export { ${name} as ${NAMES[arity]} } from '../${folder}/${stem}';`,
            star: `export * from '../${folder}/${stem}';`,
            remark: `// WARNING: call ${name} before anything else.`,
          })[form],
      ),
  },
  py: {
    path: (folder: string, stem: string) => `${folder}/${stem === 'index' ? '__init__' : stem}.py`,
    text: (_: string, parts: Part[]) =>
      parts.map(({ form, name, folder, stem, arity }, at) => {
        const from = stem === 'index' ? folder : `${folder}.${stem}`;
        return {
          declare: `def ${name}(${parameters(arity)}):\n    """Does ${name} work."""\n    return ${at}`,
          use: `from ${from} import ${name}\n${name}()`,
          pass: `from ${from} import ${name}`,
          alias: `from ${from} import ${name} as ${NAMES[arity]}`,
          star: `from ${from} import *\n${name}()`,
          remark: `# WARNING: call ${name} before anything else.`,
        }[form];
      }),
  },
  go: {
    path: (folder: string, stem: string) => `svc/${folder}/${stem}.go`,
    text: (own: string, parts: Part[]) => [
      `package ${own}`,
      ...new Set(
        parts.filter(({ form }) => form === 'use').map(({ folder }) => `import "example.com/svc/${folder}"`),
      ),
      ...parts.map(
        ({ form, name, folder, arity }, at) =>
          ({
            declare: `// ${name} does work.\nfunc ${name}(${parameters(arity, ' int')}) {}`,
            use: `func use${at}(s ${folder}.Store) { ${folder}.${name}(); s.${name}() }`,
            pass: `func (s Store) ${name}() {}`,
            alias: `type ${name} = Store`,
            star: 'type Store struct{}',
            remark: `func use${at}(s Store) { ${name}(); s.${name}() }`,
          })[form],
      ),
    ],
  },
};

const file = fc.record({
  language: fc.constantFrom('ts', 'py', 'go'),
  folder: fc.constantFrom(...FOLDERS),
  stem: fc.constantFrom(...STEMS),
  parts: fc.array(part, { minLength: 1, maxLength: 4 }),
});
type File = typeof file extends fc.Arbitrary<infer T> ? T : never;

const pathOf = ({ language, folder, stem }: File) => LANGUAGES[language].path(folder, stem);
const textOf = ({ language, folder, parts }: File) =>
  `${LANGUAGES[language].text(folder, parts).join('\n')}\n`;

const step = fc.record({
  kind: fc.constantFrom(
    'add',
    'edit',
    'edit',
    'edit',
    'edit',
    'rename',
    'delete',
    'switch',
    'merge',
    'note',
    'describe',
  ),
  file,
  pick: fc.nat(1000),
});
type Step = typeof step extends fc.Arbitrary<infer T> ? T : never;

function apply(repo: TestRepo, { kind, file, pick }: Step) {
  const existing = repo.git('ls-files', `*.${file.language}`).split('\n').filter(Boolean);
  const chosen = existing[pick % existing.length] ?? pathOf(file);
  const other = repo.git('branch', '--show-current') === 'main' ? 'side' : 'main';
  const actions = {
    add: () => repo.commit({ [pathOf(file)]: textOf(file) }),
    edit: () => repo.commit({ [chosen]: textOf({ ...file, folder: chosen.split('/').at(-2) }) }),
    rename: () => repo.exists(chosen) && repo.commit({ [chosen]: null, [pathOf(file)]: repo.read(chosen) }),
    delete: () => repo.commit({ [chosen]: null }),
    switch: () => repo.git('switch', '--quiet', other),
    merge: () => repo.tryGit(['merge', '--no-edit', '-Xours', other]).status !== 0 && repo.commit(),
    note: () => repo.commit({ '.context/notes/project.md': `- Never skip step ${pick}.\n` }),
    describe: () =>
      repo.commit({
        [`web/${file.folder}/package.json`]: JSON.stringify({
          name: file.folder,
          description: `Part ${pick} of it`,
        }),
      }),
  };
  actions[kind]();
}

const START = {
  'svc/go.mod': 'module example.com/svc\n',
  'pyproject.toml': '[project]\nname = "shop"\n',
  ...Object.fromEntries(FOLDERS.map((name) => [`web/${name}/package.json`, JSON.stringify({ name })])),
  '.claude/compiled/FEATURE_MAP.yaml':
    'saving:\n  description: Saves things.\n  files: [alpha/, web/beta/, svc/gamma/]\n',
};

test.each([
  ['memory', 1],
  ['memory', 2],
  ['memory', 3],
  ['checkpoints', 4],
  ['checkpoints', 5],
  ['checkpoints', 6],
])(
  'after a random history, refreshed from %s, the stable docs equal a cold build (seed %i)',
  async (from, seed) => {
    const files = fc.sample(file, { seed, numRuns: 40 });
    const repo = createRepo({
      ...START,
      ...Object.fromEntries(files.map((one) => [pathOf(one), textOf(one)])),
    });
    repo.git('branch', 'side');
    const refresher = createRefresher(openRepository(repo.root));
    const refresh =
      from === 'memory' ? refresher.refresh : (options) => refreshOnce(openRepository(repo.root), options);
    await refresh({ kind: 'build' });
    for (const [at, next] of fc.sample(step, { seed, numRuns: 24 }).entries()) {
      apply(repo, next);
      await refresh({ kind: 'update', background: true });
      const { inputs } = JSON.parse(repo.read('.claude/compiled/MANIFEST.json'));
      for (const [path, hash] of Object.entries(inputs.files))
        expect(hash, path).toBe(`sha256:${createHash('sha256').update(repo.read(path)).digest('hex')}`);
      if (at % 3 !== 2) continue;
      const cold = repo.clone();
      await refreshOnce(openRepository(cold.root), { kind: 'build' });
      expect(stableDocsIn(repo.root), `after step ${at}`).toEqual(stableDocsIn(cold.root));
    }
    refresher.close();
  },
);

test('after a rest, a version of a file seen before comes from the disk and is not parsed', async () => {
  const repo = createRepo({ 'src/cart.ts': 'export const total = 1;\n' });
  const refresher = createRefresher(openRepository(repo.root));
  const parsedAfter = async (text: string) => {
    repo.commit({ 'src/cart.ts': text });
    const { parsed } = await refresher.refresh({ kind: 'update', background: true });
    refresher.rest();
    return parsed;
  };
  await refresher.refresh({ kind: 'build' });
  expect(await parsedAfter('export const sum = 1;\n')).toBe(1);
  expect(await parsedAfter('export const total = 1;\n')).toBe(0);
  // Only the memory tier could still answer.
  rmSync(join(repo.root, '.git/ctxd/cache'), { recursive: true });
  expect(await parsedAfter('export const sum = 1;\n')).toBeGreaterThan(0);
  refresher.close();
});
