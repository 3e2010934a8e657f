// A result about one module may depend on another. Each edit here leaves the first module untouched.
import { expect, test } from 'vitest';
import { followed } from './following.ts';

type Followed = Awaited<ReturnType<typeof followed>>['first'];

const linesWith = ({ results }: Followed, words: string) =>
  results.documents.flatMap(([, text = '']) => text.split('\n')).filter((line) => line.includes(words));

const work = (name: string, lines = 8) =>
  `export function ${name}(value: number) {\n${'  value += 1;\n'.repeat(lines)}  return value;\n}\n`;

const PACKAGES = Object.fromEntries(
  ['app', 'lib', 'kit'].map((name) => [`${name}/package.json`, JSON.stringify({ name })]),
);

test('a cycle comes and goes as a name in another module turns from a type into a class', async () => {
  const declaring = (shape: string) => ({
    'lib/shape.ts': `import { draw } from '../app/draw';\n${shape}\nexport const drawn = draw();\n`,
  });
  const { project, follow, first } = await followed({
    ...PACKAGES,
    'app/draw.ts': "import { Shape } from '../lib/shape';\nexport function draw(shape?: Shape) {}\n",
    ...declaring('export interface Shape {}'),
  });
  expect(linesWith(first, '→ back.')).toEqual([]);
  project.commit(declaring('export class Shape {}'));
  expect(linesWith(await follow(), '→ back.')).toEqual(['- `app/draw.ts:L1` → `lib/shape.ts:L1` → back.']);
  project.commit(declaring('export type Shape = {};'));
  expect(linesWith(await follow(), '→ back.')).toEqual([]);
});

test('a cycle that stays shows the lines that its imports have moved to', async () => {
  const importing = (other: string, own: string) =>
    `import { ${other} } from '../${other}/main';\nexport const ${own} = ${other};\n`;
  const { project, follow } = await followed({
    ...PACKAGES,
    'app/main.ts': importing('lib', 'app'),
    'lib/main.ts': importing('app', 'lib'),
  });
  project.commit({ 'lib/main.ts': `\n\n${importing('app', 'lib')}` });
  expect(linesWith(await follow(), '→ back.')).toEqual(['- `app/main.ts:L1` → `lib/main.ts:L3` → back.']);
});

test('a file counts as tested once a test reaches it through two other modules', async () => {
  const users = [0, 1, 2, 3, 4].map((id) => [
    `lib/user${id}.ts`,
    `import { sum } from '../kit/sum';\nexport const user${id} = sum(${id});\n`,
  ]);
  const { project, follow, first } = await followed({
    ...PACKAGES,
    ...Object.fromEntries(users),
    'kit/sum.ts': work('sum'),
    'app/page.ts': "import { user0 } from '../lib/user0';\nexport const page = user0;\n",
    'app/page.test.ts': '',
  });
  const untested = ['- `kit/sum.ts` is used by 5 files.'];
  expect(linesWith(first, 'is used by 5')).toEqual(untested);
  project.commit({ 'app/page.test.ts': "import { page } from './page';\npage;\n" });
  expect(linesWith(await follow(), 'is used by 5')).toEqual([]);
  project.commit({ 'app/page.test.ts': null });
  expect(linesWith(await follow(), 'is used by 5')).toEqual(untested);
});

test('a flow goes on where a function of another module starts to call one', async () => {
  const calling = (name: string, callee: string, from: string) =>
    `import { ${callee} } from '${from}';\n${work(name).replace('return value', `return ${callee}(value)`)}`;
  const { project, follow, first } = await followed({
    ...PACKAGES,
    'app/package.json': JSON.stringify({ name: 'app', bin: 'main.ts' }),
    'app/main.ts': "import { run } from './run';\nrun(1);\n",
    'app/run.ts': calling('run', 'sum', '../kit/sum'),
    'kit/sum.ts': work('sum'),
    // Its name only starts like a guard's.
    'lib/load.ts': work('issue'),
  });
  const firstFlow = (state: Followed) => linesWith(state, '→').find((line) => line.includes('app/main.ts'));
  expect(firstFlow(first)).toMatch(/`kit\/sum.ts`\)$/);
  project.commit({ 'kit/sum.ts': calling('sum', 'issue', '../lib/load') });
  expect(firstFlow(await follow())).toMatch(/kit\/sum.ts.*lib\/load.ts/);
});
