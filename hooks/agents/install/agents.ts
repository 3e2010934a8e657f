import { join } from 'node:path';
import { tryStat } from '../../../core/api/files.ts';
import type { Repository } from '../../../core/api/git.ts';
import type { AgentEntry, Launch } from './entry.ts';
import { claudeHooksEntry, jsonServerEntry } from './json-entries.ts';
import { tomlServerEntry } from './toml-entry.ts';

export interface Agent {
  name: string;
  title: string;
  entries(launch: Launch): AgentEntry[];
  /** What the agent still needs from the user. */
  next: string;
}

export const AGENTS: readonly Agent[] = [
  {
    name: 'claude',
    title: 'Claude Code',
    entries: (launch) => [claudeHooksEntry, jsonServerEntry('.mcp.json', { type: 'stdio', ...launch })],
    next: 'Claude Code asks once before it uses the server.',
  },
  {
    name: 'cursor',
    title: 'Cursor',
    // Cursor does not promise to start a server in the project's folder.
    entries: ({ command, args }) => {
      const workspace = `\${workspaceFolder}`;
      const rooted = args.map((arg) => (arg === LOCAL_CLI ? `${workspace}/${arg}` : arg));
      const server = { type: 'stdio', command, args: [...rooted, '--root', workspace] };
      return [jsonServerEntry('.cursor/mcp.json', server)];
    },
    next: "Switch the server on in Cursor's MCP settings.",
  },
  {
    name: 'codex',
    title: 'Codex',
    entries: (launch) => [tomlServerEntry('.codex/config.toml', launch)],
    next: 'Codex reads its file only in a project that you have trusted.',
  },
  {
    name: 'gemini',
    title: 'Gemini CLI',
    entries: (launch) => [jsonServerEntry('.gemini/settings.json', launch)],
    next: 'Gemini CLI reads AGENTS.md only if context.fileName in its settings lists it.',
  },
];

const LOCAL_CLI = 'node_modules/ctxd/dist/ctxd.js';

/** These files are shared, so they name the project's own copy of ctxd or the one on PATH, never a machine's path. */
export function pickLaunch(repo: Repository): Launch {
  return tryStat(join(repo.root, LOCAL_CLI))
    ? { command: 'node', args: [LOCAL_CLI, 'mcp'] }
    : { command: 'ctxd', args: ['mcp'] };
}
