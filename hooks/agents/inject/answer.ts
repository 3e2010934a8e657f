import { join } from 'node:path';
import { CtxdError } from '../../../core/api/errors.ts';
import { tryStat } from '../../../core/api/files.ts';
import { openRepository, type Repository } from '../../../core/api/git.ts';
import { PATHS } from '../../../core/api/paths.ts';
import { ADAPTERS, CLAUDE, type Moment } from '../adapters.ts';
import { type HookEvent, parseEvent } from './event.ts';
import { type Message, renderMessage } from './message.ts';

type Handler = (repo: Repository, event: HookEvent) => Promise<Message>;

const onStart: Handler = async (repo, event) =>
  (await import('./session-start.ts')).onSessionStart(repo, event);

/** Each loads only when its moment comes, since an agent waits for every hook. */
const HANDLERS: Record<Moment, Handler> = {
  start: onStart,
  subagent: onStart,
  prompt: async (repo, event) => (await import('./prompt.ts')).onPrompt(repo, event),
  'before-tool': async (repo, event) => (await import('./pre-tool-use.ts')).onPreToolUse(repo, event),
  'after-tool': async (repo, event) => (await import('./post-tool-use.ts')).onPostToolUse(repo, event),
  stop: async (repo, event) => (await import('./stop.ts')).onStop(repo, event),
};

function tryRepository(folder: string | undefined): Repository | undefined {
  try {
    return folder && tryStat(folder)?.isDirectory() ? openRepository(folder) : undefined;
  } catch (error) {
    if (error instanceof CtxdError) return undefined;
    throw error;
  }
}

/** The agent may have moved into a worktree, which has its own context, or into a submodule, which has none. */
function pickRepository({ cwd, adapter }: HookEvent): Repository | undefined {
  for (const folder of new Set([cwd, process.env.CLAUDE_PROJECT_DIR, process.cwd()])) {
    const repo = tryRepository(folder);
    if (repo && [PATHS.manifest, adapter.file].some((path) => tryStat(join(repo.root, path)))) return repo;
  }
  return undefined;
}

export interface Caller {
  /** The agent's name; Claude Code by default. */
  as?: string;
  event?: string;
}

/** The JSON that answers one of an agent's hook events; '' when there is nothing to add. It refuses no tool call. */
export async function answerHook(
  input: string,
  { as = CLAUDE.name, event: name }: Caller = {},
): Promise<string> {
  const adapter = ADAPTERS.find((one) => one.name === as);
  if (!adapter) throw new CtxdError(`this version does not know the agent "${as}"`);
  const event = parseEvent(input, adapter, name);
  const { moment } = event;
  const repo = moment && pickRepository(event);
  const text = moment && repo && (await renderMessage(await HANDLERS[moment](repo, event)));
  if (!text) return '';
  return JSON.stringify(moment === 'stop' ? adapter.prolong(text, event) : adapter.inform(text, event));
}
