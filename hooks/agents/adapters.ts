// How each agent names its events and tools, reads an answer, and lists hooks in its settings.
import { CLAUDE_SETTINGS } from './command.ts';

export type Moment = 'start' | 'subagent' | 'before-tool' | 'after-tool' | 'stop';

export interface Adapter {
  name: string;
  file: string;
  /** The `version` that the file must state. */
  version?: number;
  events: Record<string, Moment>;
  /** Its input does not name the event, so the command has to. */
  omitsEvent?: boolean;
  /** A resumed conversation is known to hold what hooks gave it before. */
  keepsContext?: boolean;
  /** Claude Code's names for its tools, which the handlers use. */
  tools?: Record<string, string>;
  /** The item that goes into an event's list in the settings. */
  register(command: string, moment: Moment): object;
  /** The answer that adds text to the conversation. */
  inform(text: string, event: string): object;
  /** The answer that gives an agent one more turn. */
  resume(text: string): object;
}

const TIMEOUT_SECONDS = 10;

const nestHook = (command: string, timeout = TIMEOUT_SECONDS): object => ({
  hooks: [{ type: 'command', command, timeout }],
});
const informByEvent: Adapter['inform'] = (additionalContext, hookEventName) => ({
  hookSpecificOutput: { hookEventName, additionalContext },
});
const blockStop: Adapter['resume'] = (reason) => ({ decision: 'block', reason });

const CLAUDE_MATCHERS: Partial<Record<Moment, string>> = {
  // Every tool, since the policy that chooses among them may change without a new install.
  'before-tool': '.*',
  'after-tool': 'Edit|MultiEdit|Write|NotebookEdit|Bash|PowerShell',
};

/** https://code.claude.com/docs/en/hooks */
export const CLAUDE: Adapter = {
  name: 'claude',
  file: CLAUDE_SETTINGS,
  events: {
    SessionStart: 'start',
    SubagentStart: 'subagent',
    PreToolUse: 'before-tool',
    PostToolUse: 'after-tool',
    // A shell command may edit a file and then fail.
    PostToolUseFailure: 'after-tool',
    Stop: 'stop',
  },
  keepsContext: true,
  register(command, moment) {
    const matcher = CLAUDE_MATCHERS[moment];
    return { ...(matcher && { matcher }), ...nestHook(command) };
  },
  inform: informByEvent,
  resume: blockStop,
};

/** https://developers.openai.com/codex/hooks */
export const CODEX: Adapter = {
  name: 'codex',
  file: '.codex/hooks.json',
  events: { SessionStart: 'start', SubagentStart: 'subagent', PostToolUse: 'after-tool', Stop: 'stop' },
  tools: { apply_patch: 'Edit' },
  register: (command) => nestHook(command),
  inform: informByEvent,
  resume: blockStop,
};

/** https://geminicli.com/docs/hooks/reference */
export const GEMINI: Adapter = {
  name: 'gemini',
  file: '.gemini/settings.json',
  events: { SessionStart: 'start', AfterTool: 'after-tool', AfterAgent: 'stop' },
  tools: {
    read_file: 'Read',
    write_file: 'Write',
    replace: 'Edit',
    run_shell_command: 'Bash',
    grep_search: 'Grep',
    glob: 'Glob',
    list_directory: 'LS',
  },
  register: (command) => nestHook(command, TIMEOUT_SECONDS * 1000),
  inform: informByEvent,
  resume: (reason) => ({ decision: 'deny', reason }),
};

/** https://cursor.com/docs/agent/hooks */
export const CURSOR: Adapter = {
  name: 'cursor',
  file: '.cursor/hooks.json',
  version: 1,
  events: { sessionStart: 'start', postToolUse: 'after-tool', stop: 'stop' },
  tools: { Shell: 'Bash' },
  register: (command) => ({ command, timeout: TIMEOUT_SECONDS }),
  inform: (text) => ({ additional_context: text }),
  resume: (text) => ({ followup_message: text }),
};

/** https://docs.github.com/en/copilot/reference/hooks-reference */
export const COPILOT: Adapter = {
  name: 'copilot',
  file: '.github/hooks/ctxd.json',
  version: 1,
  events: { sessionStart: 'start', subagentStart: 'subagent', postToolUse: 'after-tool', agentStop: 'stop' },
  omitsEvent: true,
  tools: {
    view: 'Read',
    create: 'Write',
    edit: 'Edit',
    apply_patch: 'Edit',
    bash: 'Bash',
    grep: 'Grep',
    rg: 'Grep',
    glob: 'Glob',
  },
  register: (bash) => ({ type: 'command', bash, timeoutSec: TIMEOUT_SECONDS }),
  inform: (additionalContext) => ({ additionalContext }),
  resume: blockStop,
};

export const ADAPTERS: readonly Adapter[] = [CLAUDE, CODEX, GEMINI, CURSOR, COPILOT];
