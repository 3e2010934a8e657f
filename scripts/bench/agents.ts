// What an agent waits for, against the time that Node takes to do nothing.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Checkout, ctxd } from './checkout.ts';
import { BARE_NODE, inTurns, run, time } from './measure.ts';
import { type Result, ratio } from './result.ts';

const RUNS = 15;
/** About as long as a pasted issue. */
const QUERY_LENGTH = 1500;

function installedHook(root: string): string {
  run(root, ctxd('agents', 'install', 'claude'));
  run(root, ctxd('mode', 'inject'));
  const settings: { hooks: Record<string, { hooks: { command: string }[] }[]> } = JSON.parse(
    readFileSync(join(root, '.claude/settings.json'), 'utf8'),
  );
  const commands = settings.hooks.PreToolUse?.flatMap(({ hooks }) => hooks.map(({ command }) => command));
  return commands?.find((command) => command.includes('ctxd')) ?? 'false';
}

export function measureAgents(checkout: Checkout): Result[] {
  const { root } = checkout;
  const command = installedHook(root);
  const touch = { tool_name: 'Read', tool_input: { file_path: join(root, checkout.stageEdit()) } };
  let sessions = 0;
  const hook = (event: object) => (): number => {
    const input = JSON.stringify({ cwd: root, session_id: `bench-${++sessions}`, ...event });
    const started = performance.now();
    // The hook never fails, so only its answer shows that it did the work.
    if (!run(root, ['sh', '-c', command], input)) throw new Error(`The hook did not answer ${input}`);
    return performance.now() - started;
  };
  const query = checkout.git('log', '-30', '--format=%B', 'origin/HEAD').slice(0, QUERY_LENGTH);
  run(root, ctxd('find', '-'), query);
  const { start, inject, find, node } = inTurns(RUNS, {
    start: hook({ hook_event_name: 'SessionStart', source: 'startup' }),
    inject: hook({ hook_event_name: 'PreToolUse', ...touch }),
    find: () => time(root, ctxd('find', '-'), query),
    node: () => time(root, BARE_NODE),
  });
  return [
    ratio('The `SessionStart` hook / `node -e 0`', [start, node], { atMost: 4 }),
    ratio('The `PreToolUse` hook / `node -e 0`', [inject, node], { atMost: 4 }),
    ratio('`ctxd find`, once indexed / `node -e 0`', [find, node], { atMost: 15 }),
  ];
}
