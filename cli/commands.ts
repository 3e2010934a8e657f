import type { Command } from 'commander';

interface CommandEntry {
  name: string;
  summary: string;
  /** Run by installed hooks, not by people. */
  hidden?: boolean;
  /** Only the command that runs is loaded. */
  load(): Promise<{ define(command: Command): void }>;
}

export const COMMANDS: readonly CommandEntry[] = [
  {
    name: 'init',
    summary: 'Install the git hooks and build the context',
    load: () => import('./commands/init.ts'),
  },
  {
    name: 'status',
    summary: 'Show freshness, the queue, the daemon and the hooks',
    load: () => import('./commands/status.ts'),
  },
  {
    name: 'build',
    summary: 'Build the context, or update one that is already built',
    load: () => import('./commands/build.ts'),
  },
  {
    name: 'compile',
    summary: 'Build the context in full (build --force)',
    load: () => import('./commands/compile.ts'),
  },
  {
    name: 'update',
    summary: 'Refresh the context now, and restore damaged files',
    load: () => import('./commands/update.ts'),
  },
  {
    name: 'doctor',
    summary: 'Check the context, and what people wrote, against the code',
    load: () => import('./commands/doctor.ts'),
  },
  {
    name: 'mode',
    summary: 'Print or set whether agents are handed module docs',
    load: () => import('./commands/mode.ts'),
  },
  {
    name: 'clean',
    summary: 'Remove a partial or version 1 context',
    load: () => import('./commands/clean.ts'),
  },
  { name: 'route', summary: 'Print the module that owns a path', load: () => import('./commands/route.ts') },
  {
    name: 'modules',
    summary: 'Show the module map, or pin it in the config',
    load: () => import('./commands/modules.ts'),
  },
  {
    name: 'context',
    summary: 'Print what an agent should read, for some paths or a feature',
    load: () => import('./commands/context.ts'),
  },
  {
    name: 'find',
    summary: 'Rank the files to open for a task or an issue',
    load: () => import('./commands/find.ts'),
  },
  {
    name: 'impact',
    summary: 'Show what a change to some files can reach',
    load: () => import('./commands/impact.ts'),
  },
  { name: 'graph', summary: 'Show what depends on what', load: () => import('./commands/graph.ts') },
  {
    name: 'notes',
    summary: "Record, list and accept agents' notes",
    load: () => import('./commands/notes.ts'),
  },
  {
    name: 'project',
    summary: 'Scan, validate or describe the project profile',
    load: () => import('./commands/project.ts'),
  },
  {
    name: 'agents',
    summary: 'Set up Claude Code, Cursor, Codex or Gemini CLI',
    load: () => import('./commands/agents.ts'),
  },
  {
    name: 'mcp',
    summary: "Serve ctxd's tools to an agent over stdio",
    load: () => import('./commands/mcp.ts'),
  },
  { name: 'task', summary: 'File, read and tick off tasks', load: () => import('./commands/task.ts') },
  {
    name: 'serve',
    summary: 'Serve the local page and the task API',
    load: () => import('./commands/serve.ts'),
  },
  {
    name: 'enrich',
    summary: 'Add model-written insight to the docs',
    load: () => import('./commands/enrich.ts'),
  },
  {
    name: 'worker',
    summary: "Answer a team's prose jobs from Redis",
    load: () => import('./commands/worker.ts'),
  },
  {
    name: 'daemon',
    summary: 'Start, stop or watch the background process',
    load: () => import('./commands/daemon.ts'),
  },
  {
    name: 'uninstall',
    summary: 'Remove the hooks and the generated files',
    load: () => import('./commands/uninstall.ts'),
  },
  {
    name: 'hook',
    summary: 'What installed hooks run',
    hidden: true,
    load: () => import('./commands/hook.ts'),
  },
];
