import type { Command } from 'commander';

type CommandEntry = [summary: string, load: () => Promise<{ define(command: Command): void }>];

/** By who runs them, which is the heading in the help. Only the command that runs is loaded. */
export const COMMANDS: Record<string, Record<string, CommandEntry>> = {
  'Commands for you, to set a repository up': {
    init: ['Install the git hooks and build the context', () => import('./commands/init.ts')],
    agents: ['Set up Claude Code, Codex, Cursor and other agents', () => import('./commands/agents.ts')],
    mode: ['Print or set whether agents are handed module docs', () => import('./commands/mode.ts')],
    project: ['Scan, validate or describe the project profile', () => import('./commands/project.ts')],
    enrich: ['Add model-written insight to the docs', () => import('./commands/enrich.ts')],
    uninstall: ['Remove the hooks and the generated files', () => import('./commands/uninstall.ts')],
  },
  'Commands for you, to look after it': {
    status: ['Show freshness, the queue, the daemon and the hooks', () => import('./commands/status.ts')],
    doctor: [
      'Check the context, and what people wrote, against the code',
      () => import('./commands/doctor.ts'),
    ],
    serve: ['Serve the local page and the task API', () => import('./commands/serve.ts')],
    build: ['Build the context, or update one that is already built', () => import('./commands/build.ts')],
    compile: ['Build the context in full (build --force)', () => import('./commands/compile.ts')],
    update: ['Refresh the context now, and restore damaged files', () => import('./commands/update.ts')],
    modules: ['Show the module map, or pin it in the config', () => import('./commands/modules.ts')],
    daemon: ['Start, stop or watch the background process', () => import('./commands/daemon.ts')],
    clean: ['Remove a partial or version 1 context', () => import('./commands/clean.ts')],
  },
  'Commands for agents, and for you': {
    find: ['Rank the files to open for a task or an issue', () => import('./commands/find.ts')],
    show: [
      "Print a symbol with its callers and tests, or a file's outline",
      () => import('./commands/show.ts'),
    ],
    refs: ['List every use of a symbol', () => import('./commands/refs.ts')],
    check: ['Show what your changes broke, and which tests to run', () => import('./commands/check.ts')],
    impact: ['Show what a change to some files or symbols can reach', () => import('./commands/impact.ts')],
    context: [
      'Print what an agent should read, for some paths or a feature',
      () => import('./commands/context.ts'),
    ],
    list: ['Print a whole list that the docs cut, such as the routes', () => import('./commands/list.ts')],
    graph: ['Show what depends on what', () => import('./commands/graph.ts')],
    route: ['Print the module that owns a path', () => import('./commands/route.ts')],
    notes: ["Record, list and accept agents' notes", () => import('./commands/notes.ts')],
    task: ['File, read and tick off tasks', () => import('./commands/task.ts')],
  },
  'Commands for other programs': {
    mcp: ["Serve ctxd's tools to an agent over stdio", () => import('./commands/mcp.ts')],
    worker: ["Answer a team's prose jobs from Redis", () => import('./commands/worker.ts')],
    hook: ['What installed hooks run', () => import('./commands/hook.ts')],
  },
};
