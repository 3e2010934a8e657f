// What an agent waits for, against the time that Node takes to do nothing.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Checkout, ctxd } from './checkout.ts';
import { BARE_NODE, inTurns, run, time } from './measure.ts';
import { type Result, ratio } from './result.ts';

const RUNS = 15;

function installedHook(root: string): string {
  run(root, ctxd('agents', 'install', 'claude'));
  run(root, ctxd('mode', 'inject'));
  const settings: { hooks: Record<string, { hooks: { command: string }[] }[]> } = JSON.parse(
    readFileSync(join(root, '.claude/settings.json'), 'utf8'),
  );
  const commands = settings.hooks.PreToolUse?.flatMap(({ hooks }) => hooks.map(({ command }) => command));
  return commands?.find((command) => command.includes('ctxd')) ?? 'false';
}

/** A declaration at the top of a file that other files may use. */
const DECLARATION = /^(?:export (?:async )?(?:function|class|const)|def|class|func|pub fn) (\w+)/gm;

type Hook = (event: object) => { ms: number; answer: string };

/** Each edit gives the most imported file a content that no cache has seen, in a conversation of its own. */
function measureEdits(checkout: Checkout, startConversation: () => Hook): Result[] {
  const path = checkout.stageEdit();
  const file = join(checkout.root, path);
  const afterEdit = (change: (text: string) => string): ReturnType<Hook> => {
    checkout.git('restore', '--source=HEAD', '--staged', '--worktree', '--', path);
    const hook = startConversation();
    hook({ hook_event_name: 'SessionStart', source: 'startup' });
    checkout.stageEdit();
    writeFileSync(file, change(readFileSync(file, 'latin1')), 'latin1');
    return hook({ hook_event_name: 'PostToolUse', tool_name: 'Edit', tool_input: { file_path: file } });
  };
  const rename = (name: string): ReturnType<Hook> =>
    afterEdit((text) => text.replace(DECLARATION, (all, found) => (found === name ? `${all}Renamed` : all)));
  const names = Array.from(readFileSync(file, 'latin1').matchAll(DECLARATION), ([, name = '']) => name);
  const used = names.find((name) => rename(name).answer);
  const { harmless, breaking, node } = inTurns(RUNS, {
    harmless: () => afterEdit((text) => text).ms,
    breaking: () => (used ? requireAnswer(rename(used)) : 0),
    node: () => time(checkout.root, BARE_NODE),
  });
  const target = { atMost: 12 };
  return [
    ratio('The hook after an edit that adds a function / `node -e 0`', [harmless, node], target),
    ...(used ? [ratio(`The hook after renaming \`${used}\` / \`node -e 0\``, [breaking, node], target)] : []),
  ];
}

/** The hook never fails, so only its answer shows that it did the work. */
function requireAnswer({ ms, answer }: ReturnType<Hook>): number {
  if (!answer) throw new Error('A hook that had something to say did not answer.');
  return ms;
}

export function measureAgents(checkout: Checkout): Result[] {
  const { root } = checkout;
  const command = installedHook(root);
  const touch = { tool_name: 'Read', tool_input: { file_path: join(root, checkout.stageEdit()) } };
  let sessions = 0;
  const startConversation = (): Hook => {
    const common = { cwd: root, session_id: `bench-${++sessions}` };
    return (event) => {
      const started = performance.now();
      const answer = run(root, ['sh', '-c', command], JSON.stringify({ ...common, ...event }));
      return { ms: performance.now() - started, answer };
    };
  };
  const hook = (event: object) => (): number => requireAnswer(startConversation()(event));
  const { start, inject, node } = inTurns(RUNS, {
    start: hook({ hook_event_name: 'SessionStart', source: 'startup' }),
    inject: hook({ hook_event_name: 'PreToolUse', ...touch }),
    node: () => time(root, BARE_NODE),
  });
  return [
    ratio('The `SessionStart` hook / `node -e 0`', [start, node], { atMost: 4 }),
    ratio('The `PreToolUse` hook / `node -e 0`', [inject, node], { atMost: 4 }),
    ...measureEdits(checkout, startConversation),
  ];
}
