import { expect, test } from 'vitest';
import { withLock } from '../../../core/base/files/lock.ts';
import { countTokens } from '../../../core/base/text/tokens.ts';
import { CLAUDE } from '../../../hooks/agents/adapters.ts';
import { answerHook } from '../../../hooks/agents/inject/answer.ts';
import { openConversation } from '../../../hooks/agents/inject/conversation.ts';
import { STOP_TITLE } from '../../../hooks/agents/inject/findings.ts';
import { readTask, renderSuggestion, suggestCode } from '../../../hooks/agents/inject/suggestion.ts';
import { builtShop, configWith } from '../../support/agent-project.ts';

const TASK = 'Totals are a cent off: round in money/round.ts never rounds.';
const INJECT = configWith({ policy: { defaultMode: 'inject' } });

test.each([
  ['thanks!', undefined],
  ['/review', undefined],
  ['<task-notification>\nThe build of cart/total.ts ended.\n</task-notification>', undefined],
  [`${STOP_TITLE}\n- cart/total.ts:1`, undefined],
  ['<hook_context># BOOT_CONTEXT of the whole shop</hook_context>\n\nhello', undefined],
  [`/fix ${TASK}`, TASK],
  ['/api/orders gives a wrong total', '/api/orders gives a wrong total'],
  ['<Cart> shows a wrong total', '<Cart> shows a wrong total'],
  ['Fix Cart.addItem', 'Fix Cart.addItem'],
  ['合計が一セントずれる', '合計が一セントずれる'],
])('the task in %j', (prompt, task) => {
  expect(readTask(prompt)).toBe(task);
});

test('a task gets its places once, and small talk gets nothing', async () => {
  const { opened } = await builtShop();
  const conversation = openConversation(opened, { adapter: CLAUDE, session: 'one' });
  const suggest = (prompt: string) => suggestCode(opened, conversation, prompt, 90_000);
  expect(await suggest('Thanks, that looks good to me.')).toBeUndefined();
  expect(await suggest(TASK)).toMatch(/^Likely places.*\n- `money\/round\.ts`: `round` L2/);
  expect(await suggest(TASK)).toBeUndefined();
});

test('a prompt does not wait for the index, which is finished for a later one; advisory mode adds nothing', async () => {
  const { repo, opened } = await builtShop(INJECT);
  const send = (session_id: string) =>
    answerHook(
      JSON.stringify({ session_id, cwd: repo.root, hook_event_name: 'UserPromptSubmit', prompt: TASK }),
    );
  expect(await withLock(`${opened.stateDir}/search.lock`, 1000, () => send('one'))).toBe('');
  await expect.poll(() => repo.exists('.git/ctxd/search')).toBe(true);
  await expect.poll(() => send('one')).toContain('money/round.ts');
  repo.write(configWith({ policy: { defaultMode: 'advisory' } }));
  expect(await send('two')).toBe('');
});

test("in a larger repository, a conversation's start begins the index", async () => {
  const files = Array.from({ length: 250 }, (_, n) => [`cart/offer-${n}.txt`, 'Half price']);
  const { repo } = await builtShop({ ...INJECT, ...Object.fromEntries(files) });
  await answerHook(JSON.stringify({ session_id: 'one', cwd: repo.root, hook_event_name: 'SessionStart' }));
  await expect.poll(() => repo.exists('.git/ctxd/search')).toBe(true);
  // This waits for that index, so that no process outlives the test.
  expect(repo.ctxd('find', 'round')).toContain('money/round.ts');
});

test('the places fit in 300 tokens, and far weaker files are left out', () => {
  const paths = Array.from({ length: 5 }, (_, n) => `${'deeply/nested/'.repeat(12)}file${n}.ts`);
  const symbols = paths.flatMap((path) =>
    ['One', 'Two', 'Three'].map((end) => ({
      path,
      name: `aVeryLongNameThatEndsIn${end}`,
      line: 10,
      endLine: 90,
    })),
  );
  const render = (scores: number[]) =>
    renderSuggestion(
      { results: scores.map((score, at) => ({ path: paths[at], score })), symbols },
      () => true,
    );
  const text = render([5, 5, 5, 5, 5]);
  expect(countTokens(text)).toBeLessThanOrEqual(300);
  expect(text).toContain('file1.ts');
  expect(text).not.toContain('file4.ts');
  expect(render([5, 1])).not.toContain('file1.ts');
});
