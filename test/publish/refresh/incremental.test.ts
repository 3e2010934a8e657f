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

const parameters = (arity: number, suffix = '', prefix = '') =>
  ['a', 'b']
    .slice(0, arity)
    .map((name) => prefix + name + suffix)
    .join(', ');

/** Takes pairs of an import and its use, and gives the imports, which have to come first, and the rest. */
const splitHeader = (pairs: string[][]) =>
  [0, 1].map((side) => pairs.map((pair) => pair[side]).filter(Boolean));

/** Where only a class can be imported, every file has one, or too few imports would find a target. */
const withClass = (parts: Part[]): Part[] => [
  { ...parts[0], form: 'declare', name: NAMES.at(NAMES.indexOf(parts[0].name) - 1) },
  ...parts,
];

const referencing = (folder: string) =>
  `<Project><ItemGroup><ProjectReference Include="../${folder}/${folder}.csproj" /></ItemGroup></Project>\n`;
const autoloading = (rules: object) => ({
  'site/composer.json': JSON.stringify({ name: 'shop/site', autoload: { 'psr-4': rules } }),
});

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
  cs: {
    path: (folder: string, stem: string) => `net/${folder}/${stem}.cs`,
    text: (own: string, parts: Part[]) => {
      const [usings, types] = splitHeader(
        withClass(parts).map(
          ({ form, name, folder, stem, arity }, at) =>
            ({
              declare: [
                '',
                `/// <summary>Does ${name} work.</summary>\npublic partial class ${name} { public void ${stem}(${parameters(arity, '', 'int ')}) {} }`,
              ],
              use: [
                `using Shop.${folder};`,
                `class Use${at} { void Go(${name} x) { x.${stem}(); x.Audit(); } }`,
              ],
              pass: [`using Shop.${folder};`, `public class ${NAMES[arity]} : ${name} {}`],
              alias: [`using X${at} = Shop.${folder}.${name};`, `class Use${at} { X${at} field; }`],
              star: [`global using Shop.${folder};`, ''],
              remark: ['', `public static class Extra${at} { public static void Audit(this ${name} x) {} }`],
            })[form],
        ),
      );
      // C# wants the global ones first.
      return [...usings.sort(), `namespace Shop.${own};`, ...types];
    },
    project: (folder: string, pick: number) => ({
      [`net/${folder}/${folder}.csproj`]: referencing(FOLDERS[pick % 3]),
    }),
  },
  php: {
    // A class is found by its namespace; where two files declare it, the autoload rules choose by name.
    path: (folder: string, stem: string) => `site/${folder}/${NAMES[STEMS.indexOf(stem)]}.php`,
    text: (own: string, parts: Part[]) => {
      const [uses, body] = splitHeader(
        withClass(parts).map(
          ({ form, name, folder, stem, arity }, at) =>
            ({
              declare: [
                '',
                `/** Does ${name} work. */\nclass ${name} { function ${stem}(${parameters(arity, '', '$')}) {} }`,
              ],
              use: [
                `use Site\\${folder}\\${name} as X${at};`,
                `function use${at}(X${at} $x) { $x->${stem}(); }`,
              ],
              pass: ['', `class ${NAMES[arity]} extends \\Site\\${folder}\\${name} {}`],
              alias: [`use function Site\\${folder}\\use${arity} as f${at};`, `f${at}(new ${name}());`],
              star: ['', `require __DIR__ . '/../${folder}/${name}.php';`],
              remark: ['', `// WARNING: call ${name} before anything else.`],
            })[form],
        ),
      );
      return ['<?php', `namespace Site\\${own};`, ...uses, ...body];
    },
    project: (folder: string, pick: number) =>
      autoloading(pick % 2 ? { 'Site\\': '' } : { [`Site\\${folder}\\`]: `${FOLDERS[pick % 3]}/` }),
  },
};

const fileAmong = (languages: string[]) =>
  fc.record({
    language: fc.constantFrom(...languages),
    folder: fc.constantFrom(...FOLDERS),
    stem: fc.constantFrom(...STEMS),
    parts: fc.array(part, { minLength: 1, maxLength: 4 }),
  });
type File = ReturnType<typeof fileAmong> extends fc.Arbitrary<infer T> ? T : never;

const pathOf = ({ language, folder, stem }: File) => LANGUAGES[language].path(folder, stem);
const textOf = ({ language, folder, parts }: File) =>
  `${LANGUAGES[language].text(folder, parts).join('\n')}\n`;

const stepAmong = (languages: string[]) =>
  fc.record({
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
    file: fileAmong(languages),
    pick: fc.nat(1000),
  });
type Step = ReturnType<typeof stepAmong> extends fc.Arbitrary<infer T> ? T : never;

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
      repo.commit(
        LANGUAGES[file.language].project?.(file.folder, pick) ?? {
          [`web/${file.folder}/package.json`]: JSON.stringify({
            name: file.folder,
            description: `Part ${pick} of it`,
          }),
        },
      ),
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

const NAMESPACED_START = {
  ...Object.fromEntries(
    FOLDERS.map((name, at) => [`net/${name}/${name}.csproj`, referencing(FOLDERS[Math.min(at + 1, 2)])]),
  ),
  ...autoloading({ 'Site\\': '' }),
  '.claude/compiled/FEATURE_MAP.yaml':
    'saving:\n  description: Saves things.\n  files: [net/alpha/, site/beta/]\n',
};

// Few languages to a history, so that its files are close enough to use each other.
const HISTORIES = [
  ...[1, 2, 3, 4, 5, 6].map((seed) => ({
    seed,
    from: seed <= 3 ? 'memory' : 'checkpoints',
    languages: ['ts', 'py', 'go'],
    start: START,
  })),
  ...[7, 8, 9, 10].map((seed) => ({
    seed,
    from: seed <= 8 ? 'memory' : 'checkpoints',
    languages: ['cs', 'php'],
    start: NAMESPACED_START,
  })),
];

test.each(HISTORIES)(
  'after a random history in $languages, refreshed from $from, the stable docs equal a cold build (seed $seed)',
  async ({ seed, from, languages, start }) => {
    const files = fc.sample(fileAmong(languages), { seed, numRuns: 40 });
    const repo = createRepo({
      ...start,
      ...Object.fromEntries(files.map((one) => [pathOf(one), textOf(one)])),
    });
    repo.git('branch', 'side');
    const refresher = createRefresher(openRepository(repo.root));
    const refresh =
      from === 'memory' ? refresher.refresh : (options) => refreshOnce(openRepository(repo.root), options);
    await refresh({ kind: 'build' });
    for (const [at, next] of fc.sample(stepAmong(languages), { seed, numRuns: 24 }).entries()) {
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
    // Files that did not link would make any two builds agree.
    const linked = repo.json('graph').edges.map(({ from }) => from.split('.').at(-1));
    expect([...new Set(linked)].sort()).toEqual(languages.toSorted());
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
