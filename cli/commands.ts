import type { Command } from 'commander';

type CommandEntry = [summary: string, load: () => Promise<{ define(command: Command): void }>];

/** Only the command that runs is loaded. */
export const COMMANDS: Record<string, CommandEntry> = {
  init: ['Install the git hooks and build the context', () => import('./commands/init.ts')],
  status: ['Show freshness, the queue, the daemon and the hooks', () => import('./commands/status.ts')],
  build: ['Build the context, or update one that is already built', () => import('./commands/build.ts')],
  compile: ['Build the context in full (build --force)', () => import('./commands/compile.ts')],
  update: ['Refresh the context now, and restore damaged files', () => import('./commands/update.ts')],
  doctor: [
    'Check the context, and what people wrote, against the code',
    () => import('./commands/doctor.ts'),
  ],
  mode: ['Print or set whether agents are handed module docs', () => import('./commands/mode.ts')],
  clean: ['Remove a partial or version 1 context', () => import('./commands/clean.ts')],
  route: ['Print the module that owns a path', () => import('./commands/route.ts')],
  modules: ['Show the module map, or pin it in the config', () => import('./commands/modules.ts')],
  context: [
    'Print what an agent should read, for some paths or a feature',
    () => import('./commands/context.ts'),
  ],
  find: ['Rank the files to open for a task or an issue', () => import('./commands/find.ts')],
  refs: ['List every use of a symbol', () => import('./commands/refs.ts')],
  show: [
    "Print a symbol with its callers and tests, or a file's outline",
    () => import('./commands/show.ts'),
  ],
  impact: ['Show what a change to some files or symbols can reach', () => import('./commands/impact.ts')],
  check: ['Show what your changes broke, and which tests to run', () => import('./commands/check.ts')],
  graph: ['Show what depends on what', () => import('./commands/graph.ts')],
  list: ['Print a whole list that the docs cut, such as the routes', () => import('./commands/list.ts')],
  notes: ["Record, list and accept agents' notes", () => import('./commands/notes.ts')],
  project: ['Scan, validate or describe the project profile', () => import('./commands/project.ts')],
  agents: ['Set up Claude Code, Codex, Cursor and other agents', () => import('./commands/agents.ts')],
  mcp: ["Serve ctxd's tools to an agent over stdio", () => import('./commands/mcp.ts')],
  task: ['File, read and tick off tasks', () => import('./commands/task.ts')],
  serve: ['Serve the local page and the task API', () => import('./commands/serve.ts')],
  enrich: ['Add model-written insight to the docs', () => import('./commands/enrich.ts')],
  worker: ["Answer a team's prose jobs from Redis", () => import('./commands/worker.ts')],
  daemon: ['Start, stop or watch the background process', () => import('./commands/daemon.ts')],
  uninstall: ['Remove the hooks and the generated files', () => import('./commands/uninstall.ts')],
  hook: ['What installed hooks run', () => import('./commands/hook.ts')],
};
