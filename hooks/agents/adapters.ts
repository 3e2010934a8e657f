// How each agent names its events and tools, reads an answer, and lists hooks in its settings.
import { CLAUDE_SETTINGS } from './command.ts';

export type Moment = 'start' | 'subagent' | 'prompt' | 'before-tool' | 'after-tool' | 'stop';

/** What an answer may need to know of the event that it answers. */
interface Question {
  name: string;
  toolInput: Record<string, unknown>;
}

export interface Adapter {
  name: string;
  file: string;
  /** The `version` that the file must state. */
  version?: number;
  events: Record<string, Moment>;
  /** Its input does not name the event, so the command has to. */
  omitsEvent?: boolean;
  /** A resumed conversation is known to hold the docs that it started with. */
  keepsStart?: boolean;
  /** It has no tool for reading, and prints files with the shell. */
  readsByShell?: boolean;
  /** Claude Code's names for its tools, which the handlers use. */
  tools?: Record<string, string>;
  /** The item that goes into an event's list in the settings. */
  register(command: string, moment: Moment): object;
  /** The answer that adds text to the conversation. */
  inform(text: string, event: Question): object;
  /** The answer that gives an agent one more turn. */
  prolong(text: string, event: Question): object;
}

const TIMEOUT_SECONDS = 10;

const nestHook = (command: string, matcher?: string, timeout = TIMEOUT_SECONDS): object => ({
  ...(matcher && { matcher }),
  hooks: [{ type: 'command', command, timeout }],
});
const informByEvent: Adapter['inform'] = (additionalContext, { name }) => ({
  hookSpecificOutput: { hookEventName: name, additionalContext },
});
const blockStop: Adapter['prolong'] = (reason) => ({ decision: 'block', reason });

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
    UserPromptSubmit: 'prompt',
    PreToolUse: 'before-tool',
    PostToolUse: 'after-tool',
    // A shell command may edit a file and then fail.
    PostToolUseFailure: 'after-tool',
    Stop: 'stop',
  },
  keepsStart: true,
  register: (command, moment) => nestHook(command, CLAUDE_MATCHERS[moment]),
  inform: informByEvent,
  // A block would be shown as an error, and sent to the model twice.
  prolong: informByEvent,
};

/** https://developers.openai.com/codex/hooks */
export const CODEX: Adapter = {
  name: 'codex',
  file: '.codex/hooks.json',
  events: {
    SessionStart: 'start',
    SubagentStart: 'subagent',
    UserPromptSubmit: 'prompt',
    PostToolUse: 'after-tool',
    Stop: 'stop',
  },
  keepsStart: true,
  readsByShell: true,
  tools: { apply_patch: 'Edit' },
  register: (command) => nestHook(command),
  inform: informByEvent,
  prolong: blockStop,
};

/** Gemini's own subagents that work on the code. One that a user defined may run on another machine. */
const GEMINI_SUBAGENTS: readonly unknown[] = ['generalist', 'codebase_investigator'];

/** Gemini has no event for a subagent's start, but a hook may rewrite the call that starts one. */
function briefGeminiSubagent(text: string, { name, toolInput }: Question): object {
  const { agent_name, prompt } = toolInput;
  if (!GEMINI_SUBAGENTS.includes(agent_name) || typeof prompt !== 'string') return {};
  // Its reference says that these are merged into the call's arguments, but they replace them.
  const tool_input = { ...toolInput, prompt: `${prompt}\n\n<hook_context>${text}</hook_context>` };
  return { hookSpecificOutput: { hookEventName: name, tool_input } };
}

/** https://geminicli.com/docs/hooks/reference */
export const GEMINI: Adapter = {
  name: 'gemini',
  file: '.gemini/settings.json',
  events: {
    SessionStart: 'start',
    BeforeTool: 'subagent',
    BeforeAgent: 'prompt',
    AfterTool: 'after-tool',
    AfterAgent: 'stop',
  },
  tools: {
    read_file: 'Read',
    write_file: 'Write',
    replace: 'Edit',
    run_shell_command: 'Bash',
    grep_search: 'Grep',
    glob: 'Glob',
    list_directory: 'LS',
  },
  register: (command, moment) =>
    nestHook(command, moment === 'subagent' ? '^invoke_agent$' : undefined, TIMEOUT_SECONDS * 1000),
  inform: (text, event) => (event.name === 'BeforeTool' ? briefGeminiSubagent : informByEvent)(text, event),
  prolong: (reason) => ({ decision: 'deny', reason }),
};

/** https://cursor.com/docs/hooks */
export const CURSOR: Adapter = {
  name: 'cursor',
  file: '.cursor/hooks.json',
  version: 1,
  events: {
    sessionStart: 'start',
    postToolUse: 'after-tool',
    postToolUseFailure: 'after-tool',
    stop: 'stop',
  },
  tools: { Shell: 'Bash' },
  register: (command) => ({ command, timeout: TIMEOUT_SECONDS }),
  inform: (text) => ({ additional_context: text }),
  prolong: (text) => ({ followup_message: text }),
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
    powershell: 'PowerShell',
    grep: 'Grep',
    rg: 'Grep',
    glob: 'Glob',
  },
  register: (bash) => ({ type: 'command', bash, timeoutSec: TIMEOUT_SECONDS }),
  inform: (additionalContext) => ({ additionalContext }),
  prolong: blockStop,
};

export const ADAPTERS: readonly Adapter[] = [CLAUDE, CODEX, GEMINI, CURSOR, COPILOT];
