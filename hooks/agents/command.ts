// The command that goes into an agent's settings. It is committed and outlives any release, so it
// relies only on the runner's name and on `ctxd hook v1 claude`.
import { LOCAL_BIN, PROTOCOL, RUNNER } from '../git/block.ts';

export const CLAUDE_SETTINGS = '.claude/settings.json';

/** Every agent's hook goes by this name, since it is the one that the runners of all releases pass on. */
export const CLAUDE_HOOK = 'claude';

/** Every hook of ours holds this, whatever a person wrapped around it. */
export const HOOK_CALL = `ctxd hook ${PROTOCOL} ${CLAUDE_HOOK}`;

/** Tries this clone's runner, then PATH, then the project's own copy. It is silent without ctxd, and always exits 0. */
export function renderHookCommand(agent: string, event?: string): string {
  const isClaude = agent === CLAUDE_HOOK;
  const flags = `${isClaude ? '' : ` --as ${agent}`}${event ? ` --event ${event}` : ''}`;
  return [
    ...(isClaude ? [`cd "\${CLAUDE_PROJECT_DIR:-.}"`] : []),
    'cd "./$(git rev-parse --show-cdup 2>/dev/null)"',
    `runner="$(git rev-parse --git-common-dir 2>/dev/null)/ctxd/${RUNNER}"`,
    `if [ -f "$runner" ]; then sh "$runner" ${CLAUDE_HOOK}${flags}`,
    `elif command -v ctxd >/dev/null; then ${HOOK_CALL}${flags}`,
    `elif [ -x ${LOCAL_BIN} ]; then ${LOCAL_BIN} hook ${PROTOCOL} ${CLAUDE_HOOK}${flags}`,
    'fi',
    'exit 0',
  ].join('; ');
}
