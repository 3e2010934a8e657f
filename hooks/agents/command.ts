// The command that goes into Claude Code's settings. It is committed and outlives any release, so it
// relies only on the runner's name and on `ctxd hook v1 claude`.
import { PROTOCOL, RUNNER } from '../git/block.ts';

export const CLAUDE_SETTINGS = '.claude/settings.json';
export const CLAUDE_HOOK = 'claude';

/** Every hook of ours holds this, whatever a person wrapped around it. */
export const HOOK_CALL = `ctxd hook ${PROTOCOL} ${CLAUDE_HOOK}`;

/** Tries this clone's runner, then PATH. It is silent without ctxd, and always exits 0. */
export const HOOK_COMMAND = [
  `cd "\${CLAUDE_PROJECT_DIR:-.}"`,
  `runner="$(git rev-parse --git-common-dir 2>/dev/null)/ctxd/${RUNNER}"`,
  `if [ -f "$runner" ]; then sh "$runner" ${CLAUDE_HOOK}; elif command -v ctxd >/dev/null; then ${HOOK_CALL}; fi`,
  'exit 0',
].join('; ');
