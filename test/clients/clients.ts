// How to start each real client against the mock, and what its tools are called.
import { MOCK_URL } from './isolate-client.ts';

const KEY = 'dummy';

const claude = {
  name: 'claude',
  script: '@anthropic-ai/claude-code/cli-wrapper.cjs',
  env: {
    ANTHROPIC_BASE_URL: MOCK_URL,
    ANTHROPIC_API_KEY: KEY,
    CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: '1',
  },
  writeHome: (root: string) => ({
    '.claude.json': JSON.stringify({ projects: { [root]: { hasTrustDialogAccepted: true } } }),
    '.claude/settings.json': JSON.stringify({
      enabledMcpjsonServers: ['ctxd'],
      permissions: { defaultMode: 'acceptEdits', allow: ['Read', 'Edit', 'Bash', 'Agent', 'mcp__ctxd'] },
    }),
  }),
  start: (prompt: string) => ['-p', prompt],
  /** From a subfolder it reads the root's server and skills, but its hooks only when told where they are. */
  subfolderFlags: ['--settings', '../.claude/settings.json'],
  resume: (prompt: string) => ['--continue', '-p', prompt],
  edit: (file_path: string, old_string: string, new_string: string) => [
    { name: 'Read', input: { file_path } },
    { name: 'Edit', input: { file_path, old_string, new_string } },
  ],
  shell: (command: string) => ({ name: 'Bash', input: { command } }),
  useServer: (tool: string, input: object) => ({ name: `mcp__ctxd__${tool}`, input }),
  delegate: (prompt: string) => [
    {
      name: 'Agent',
      input: { description: 'Look', prompt, subagent_type: 'general-purpose', run_in_background: false },
    },
  ],
};

/** The hooks are ctxd's own, and trusting them for good takes the interactive `/hooks`. */
const CODEX_EXEC = ['exec', '--dangerously-bypass-hook-trust'];

const codex = {
  name: 'codex',
  script: '@openai/codex/bin/codex.js',
  env: { MOCK_KEY: KEY },
  writeHome: (root: string) => ({
    '.codex/config.toml': `model = "gpt-5.5"
model_provider = "mock"
sandbox_mode = "workspace-write"

[model_providers.mock]
name = "mock"
base_url = "${MOCK_URL}/v1"
env_key = "MOCK_KEY"
wire_api = "responses"

[projects.${JSON.stringify(root)}]
trust_level = "trusted"
`,
  }),
  start: (prompt: string) => [...CODEX_EXEC, prompt],
  subfolderFlags: [],
  resume: (prompt: string) => [...CODEX_EXEC, 'resume', '--last', prompt],
  edit: (path: string, before: string, after: string) => [
    {
      name: 'apply_patch',
      input: `*** Begin Patch\n*** Update File: ${path}\n@@\n-${before}\n+${after}\n*** End Patch\n`,
    },
  ],
  shell: (cmd: string) => ({ name: 'exec_command', input: { cmd } }),
  useServer: (name: string, input: object) => ({ namespace: 'mcp__ctxd', name, input }),
  delegate: (message: string) => [{ namespace: 'multi_agent_v1', name: 'spawn_agent', input: { message } }],
};

const GEMINI_FLAGS = ['--model', 'gemini-2.5-pro', '--approval-mode', 'yolo'];

const gemini = {
  name: 'gemini',
  script: '@google/gemini-cli/bundle/gemini.js',
  env: { GOOGLE_GEMINI_BASE_URL: MOCK_URL, GEMINI_API_KEY: KEY },
  writeHome: (root: string) => ({
    '.gemini/trustedFolders.json': JSON.stringify({ [root]: 'TRUST_FOLDER' }),
    '.gemini/settings.json': JSON.stringify({
      security: { auth: { selectedType: 'gemini-api-key' } },
      privacy: { usageStatisticsEnabled: false },
    }),
  }),
  start: (prompt: string) => [...GEMINI_FLAGS, '-p', prompt],
  /** It reads a project's settings only from the folder that it starts in. */
  subfolderFlags: undefined,
  /** A resumed conversation has lost what the start hook added. */
  dropsStart: true,
  resume: (prompt: string) => [...GEMINI_FLAGS, '--resume', 'latest', '-p', prompt],
  edit: (file_path: string, old_string: string, new_string: string) => [
    { name: 'replace', input: { file_path, old_string, new_string, instruction: 'Rename it.' } },
  ],
  shell: (command: string) => ({ name: 'run_shell_command', input: { command } }),
  useServer: (tool: string, input: object) => ({ name: `mcp_ctxd_${tool}`, input }),
  delegate: (prompt: string) => [{ name: 'invoke_agent', input: { agent_name: 'generalist', prompt } }],
};

export const CLIENTS = [claude, codex, gemini];
