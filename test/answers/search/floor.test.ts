// A floor under the ranking, on made-up code and issues. It catches a broken signal or bad weights, and measures nothing.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findFiles } from '../../../core/answers/search/find.ts';
import { openRepository } from '../../../core/base/git/repository.ts';
import { SMALL_TALK } from '../../../scripts/find/small-talk.ts';
import { createRepo } from '../../support/repo.ts';

const THINGS = 'invoice parcel voucher ledger ticket banner roster badge'.split(' ');
const ACTIONS = 'render export archive validate merge schedule'.split(' ');
const DETAILS =
  'currency timezone locale quota margin prefix checksum deadline weight colour owner region'.split(' ');

const capitalize = (word: string) => word[0].toUpperCase() + word.slice(1);
const draws = fc.sample(fc.shuffledSubarray(DETAILS, { minLength: 3, maxLength: 3 }), {
  seed: 7,
  numRuns: 48,
});
const FUNCTIONS = THINGS.flatMap((thing) => ACTIONS.map((action) => ({ thing, action }))).map((own, at) => ({
  ...own,
  name: own.action + capitalize(own.thing),
  path: `src/${own.thing}/${at % 2 ? 'service' : 'rules'}.ts`,
  details: draws[at],
}));

function writeProject() {
  const files: Record<string, string> = {};
  const add = (path: string, text: string) => {
    files[path] = `${files[path] ?? ''}${text}\n`;
  };
  for (const { thing, action, name, path, details } of FUNCTIONS) {
    const [first, second, third] = details;
    add(
      path,
      `export function ${name}(${thing}) {
  if (!${thing}.${first}) throw new Error('cannot ${action} this ${thing} without its ${first}');
  return ${thing}.${second} + ${thing}.${third};
}`,
    );
    // Each of these repeats the function's words.
    add(
      `types/${thing}.d.ts`,
      `/** Uses the ${details.join(', ')}. */\nexport function ${name}(${thing}: object): void;`,
    );
    add('src/index.ts', `export { ${name} } from '../${path.slice(0, -3)}';`);
    add(
      `test/${thing}.test.ts`,
      `import { ${name} } from '../src';\ntest('${action} keeps ${second}', () => ${name}({}));`,
    );
    add(`docs/${thing}.md`, `To ${action} a ${thing}, call ${name} with its ${first}.`);
  }
  return files;
}

const KINDS = {
  symptom: ({ thing, action, details }) =>
    `${capitalize(action.replace(/e$/, ''))}ing ${thing}s ignores the ${details[1]}\nI expected it to use the ${details[1]}, but got a wrong result.`,
  message: ({ thing, action, details }) =>
    `It crashes\nError: cannot ${action} this ${thing} without its ${details[0]}`,
  keywords: ({ thing, action }) => `${thing} ${action}`,
  name: ({ name }) => name,
};

test('most made-up issues lead to their function, and small talk is never confident', async () => {
  const repo = openRepository(createRepo(writeProject()).root);
  const asked = FUNCTIONS.filter((_, at) => at % 5 === 0);
  for (const [kind, write] of Object.entries(KINDS)) {
    let [right, confident] = [0, 0];
    for (const own of asked) {
      const found = await findFiles(repo, write(own), { rev: 'HEAD' });
      const [symbol] = found.symbols;
      right += Number(
        found.results[0].path === own.path && symbol.path === own.path && symbol.name === own.name,
      );
      confident += Number(found.confident);
    }
    expect(right / asked.length, kind).toBeGreaterThanOrEqual(0.9);
    expect(confident / asked.length, kind).toBeGreaterThanOrEqual(0.7);
  }
  for (const text of SMALL_TALK)
    expect((await findFiles(repo, text, { rev: 'HEAD' })).confident, text).toBe(false);
});
