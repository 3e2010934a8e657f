import { join } from 'node:path';
import { tryStat } from '../../../core/api/files.ts';
import type { Repository } from '../../../core/api/git.ts';
import { PACKAGE_CLI } from '../../../core/api/paths.ts';
import { CLAUDE, CODEX, COPILOT, CURSOR, GEMINI } from '../adapters.ts';
import type { AgentEntry, Launch } from './entry.ts';
import { hooksEntry, jsonServerEntry } from './json-entries.ts';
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
    entries: (launch) => [hooksEntry(CLAUDE), jsonServerEntry('.mcp.json', { type: 'stdio', ...launch })],
    next: 'Claude Code asks once before it uses the server. In a subfolder it runs the hooks only if you start it with `--settings` and the path of .claude/settings.json.',
  },
  {
    name: 'cursor',
    title: 'Cursor',
    // Cursor does not promise to start a server in the project's folder.
    entries: ({ command, args }) => {
      const workspace = `\${workspaceFolder}`;
      const rooted = command === 'node' ? [`${workspace}/${PACKAGE_CLI}`, ...SERVE] : args;
      const server = { type: 'stdio', command, args: [...rooted, '--root', workspace] };
      return [jsonServerEntry('.cursor/mcp.json', server), hooksEntry(CURSOR)];
    },
    next: "Switch the server on in Cursor's MCP settings.",
  },
  {
    name: 'codex',
    title: 'Codex',
    entries: (launch) => [tomlServerEntry('.codex/config.toml', launch), hooksEntry(CODEX)],
    next: 'Codex reads its files only in a project that you have trusted, and runs the hooks once you have trusted them too.',
  },
  {
    name: 'gemini',
    title: 'Gemini CLI',
    entries: (launch) => [jsonServerEntry(GEMINI.file, launch), hooksEntry(GEMINI)],
    next: "Start Gemini CLI at the repository's root, and trust the folder. It reads AGENTS.md only if context.fileName in its settings lists it.",
  },
  {
    name: 'copilot',
    title: 'Copilot',
    entries: () => [hooksEntry(COPILOT)],
    next: "Copilot's cloud agent runs the hooks only if its setup steps install ctxd and run `ctxd build`.",
  },
  {
    name: 'opencode',
    title: 'opencode',
    // Both major versions read a server under `mcp`. Converting the file to the second's form moves it to `mcp.servers`.
    entries: ({ command, args }) => [
      jsonServerEntry('opencode.json', { type: 'local', command: [command, ...args] }, [
        ['mcp'],
        ['mcp', 'servers'],
      ]),
    ],
    next: 'opencode gets the server and reads AGENTS.md, but has no hooks.',
  },
];

const SERVE = ['mcp', '--lean'];

/** These files are shared, so they name the project's own copy of ctxd or the one on PATH, never a machine's path. */
export function pickLaunch(repo: Repository): Launch {
  // An agent may start in a subfolder, from which an import finds the package and a relative path does not.
  return tryStat(join(repo.root, PACKAGE_CLI))
    ? { command: 'node', args: ['-e', "import('ctxd/cli')", 'ctxd', ...SERVE] }
    : { command: 'ctxd', args: SERVE };
}
