import { join } from 'node:path';
import { CtxdError } from '../../../core/api/errors.ts';
import { tryStat } from '../../../core/api/files.ts';
import { openRepository, type Repository } from '../../../core/api/git.ts';
import { PATHS } from '../../../core/api/paths.ts';
import { CLAUDE_SETTINGS } from '../command.ts';
import { type HookEvent, parseEvent } from './event.ts';
import { type Message, renderMessage } from './message.ts';
import { onPreToolUse } from './pre-tool-use.ts';
import { onSessionStart } from './session-start.ts';

const HANDLERS = new Map<string, (repo: Repository, event: HookEvent) => Promise<Message>>([
  ['SessionStart', onSessionStart],
  ['PreToolUse', onPreToolUse],
]);

function tryRepository(folder: string | undefined): Repository | undefined {
  try {
    return folder && tryStat(folder)?.isDirectory() ? openRepository(folder) : undefined;
  } catch (error) {
    if (error instanceof CtxdError) return undefined;
    throw error;
  }
}

/** The agent may have moved into a worktree, which has its own context, or into a submodule, which has none. */
function pickRepository({ cwd }: HookEvent): Repository | undefined {
  for (const folder of new Set([cwd, process.env.CLAUDE_PROJECT_DIR, process.cwd()])) {
    const repo = tryRepository(folder);
    if (repo && [PATHS.manifest, CLAUDE_SETTINGS].some((path) => tryStat(join(repo.root, path)))) return repo;
  }
  return undefined;
}

/** The JSON that answers one of Claude Code's hook events; '' when there is nothing to add. It never decides. */
export async function answerClaude(input: string): Promise<string> {
  const event = parseEvent(input);
  const handle = HANDLERS.get(event.name);
  const repo = handle && pickRepository(event);
  const additionalContext = repo && (await renderMessage(await handle(repo, event)));
  if (!additionalContext) return '';
  return JSON.stringify({ hookSpecificOutput: { hookEventName: event.name, additionalContext } });
}
