// Times the installed Claude Code hook against `node -e 0`, in turns, in a repository that is in inject mode.
// Usage: node scripts/bench-inject.mjs REPOSITORY FILE [RUNS]
import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const [folder, file, runs = '30'] = process.argv.slice(2);
if (!file) {
  console.error('Usage: node scripts/bench-inject.mjs REPOSITORY FILE [RUNS]');
  process.exit(64);
}
const root = resolve(folder);
const { hooks } = JSON.parse(readFileSync(join(root, '.claude/settings.json'), 'utf8'));
const { command } = hooks.PreToolUse.flatMap((group) => group.hooks).find((hook) =>
  /ctxd/.test(hook.command),
);
// Extra certificates would slow the baseline only, since the hook's runner drops them.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

function hook(event, answers) {
  const input = JSON.stringify({ cwd: root, ...event });
  const { stdout, stderr } = spawnSync('sh', ['-c', command], { cwd: root, env, input, encoding: 'utf8' });
  if (stderr || Boolean(stdout) !== answers)
    throw new Error(`Unexpected answer to ${input}: ${stdout}${stderr}`);
}

const read = {
  hook_event_name: 'PreToolUse',
  tool_name: 'Read',
  tool_input: { file_path: join(root, file) },
};
const cases = {
  'node -e 0': () => spawnSync(process.execPath, ['-e', '0'], { env }),
  SessionStart: (session_id) =>
    hook({ session_id, hook_event_name: 'SessionStart', source: 'startup' }, true),
  'PreToolUse, first touch': (session_id) => hook({ session_id, ...read }, true),
  'PreToolUse, later': (session_id) => hook({ session_id, ...read }, false),
};

const times = new Map(Object.keys(cases).map((name) => [name, []]));
for (let run = 0; run < Number(runs); run++) {
  const session = randomUUID();
  for (const [name, perform] of Object.entries(cases)) {
    const started = performance.now();
    perform(session);
    times.get(name).push(performance.now() - started);
  }
}
const median = (name) => times.get(name).sort((a, b) => a - b)[Math.floor(Number(runs) / 2)];
for (const name of times.keys()) {
  const ratio = median(name) / median('node -e 0');
  console.log(`${name.padEnd(24)} ${median(name).toFixed(1).padStart(6)} ms  ${ratio.toFixed(2)}x`);
}
