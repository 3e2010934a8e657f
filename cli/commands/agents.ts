import { join } from 'node:path';
import { Argument, type Command } from 'commander';
import { tryStat } from '../../core/api/files.ts';
import { ignoredByGit, openRepository, type Repository } from '../../core/api/git.ts';
import { missingImport } from '../../core/api/layout.ts';
import { PATHS } from '../../core/api/paths.ts';
import { readInjectPolicy } from '../../hooks/agents/inject/policy.ts';
import { AGENTS, type Agent, pickLaunch } from '../../hooks/agents/install/agents.ts';
import {
  type AgentChanges,
  installAgents,
  listAgentSkills,
  listAgents,
  uninstallAgents,
} from '../../hooks/agents/install/install.ts';
import { isOnPath } from '../../hooks/git/runner.ts';
import { withChoices } from '../arguments.ts';
import { adviseOnIgnored, columns, examples, report } from '../output.ts';
import { importAdvice } from '../status/claude-file.ts';

interface Options {
  dryRun?: boolean;
  json?: boolean;
}

const agentTitle = (name: string): string => AGENTS.find((agent) => agent.name === name)?.title ?? name;
const chosen = (names: readonly string[]): Agent[] =>
  AGENTS.filter(({ name }) => names.length === 0 || names.includes(name));

function changeLines({ changes, backup }: AgentChanges, { dryRun }: Options): string[] {
  const rows = changes.map(({ agent, file, holds, action }) => [
    agentTitle(agent),
    holds === 'import' ? `import of ${PATHS.agents}` : holds,
    `${file} ${dryRun && action !== 'unchanged' ? 'would be ' : ''}${action}`,
  ]);
  return [...columns(rows), ...(backup ? [`Backed up ${backup.paths.join(', ')} to ${backup.folder}`] : [])];
}

function nextSteps(repo: Repository, agents: readonly Agent[]): string[] {
  const isBuilt = tryStat(join(repo.root, PATHS.manifest));
  const hasClaude = agents.some(({ name }) => name === 'claude');
  const missing = hasClaude && missingImport(repo);
  return [
    !isBuilt && 'There is no context yet. Run `ctxd init`.',
    !isOnPath(pickLaunch(repo).command) && 'ctxd is not on PATH, where agents look for the MCP server.',
    missing && importAdvice(missing),
    !readInjectPolicy(repo) &&
      "To hand agents each module's doc too, and their errors before they stop, run `ctxd mode inject`.",
    ...agents.map(({ next }) => next),
  ].filter((line) => typeof line === 'string');
}

async function install(names: string[], options: Options): Promise<void> {
  const repo = openRepository();
  const result = installAgents(repo, chosen(names), options);
  const ignored = await ignoredByGit(repo, [...new Set(result.changes.map(({ file }) => file))]);
  const next = [...adviseOnIgnored(ignored), ...nextSteps(repo, chosen(names))];
  report(options, { ...result, next }, () => [...changeLines(result, options), '', ...next]);
}

function uninstall(names: string[], options: Options): void {
  const result = uninstallAgents(openRepository(), chosen(names), options);
  const changes = result.changes.filter(({ action }) => action !== 'unchanged');
  report(options, result, () =>
    changes.length > 0 ? changeLines({ ...result, changes }, options) : 'There is nothing to remove.',
  );
}

function list(options: Options): void {
  const repo = openRepository();
  const [agents, skills] = [listAgents(repo), listAgentSkills(repo)];
  const rows = AGENTS.flatMap(({ name }) => [...agents, ...skills].filter(({ agent }) => agent === name));
  // Scripts check that every row of `agents` is installed, so the parts that the first release lacked
  // are listed under `available` until they are.
  const available = agents.filter(
    ({ agent, holds, installed }) =>
      !installed && (holds === 'hooks' ? agent !== 'claude' : agent === 'opencode'),
  );
  report(options, { agents: agents.filter((row) => !available.includes(row)), available, skills }, () =>
    columns(
      rows.map(({ agent, holds, file, installed }) => [
        agentTitle(agent),
        holds === 'skill' ? 'skills' : holds,
        installed ? `installed in ${file}` : 'not installed',
      ]),
    ),
  );
}

function defineChange(command: Command, action: typeof install | typeof uninstall): void {
  const names = AGENTS.map(({ name }) => name);
  command
    .addArgument(withChoices(new Argument('[agents...]', 'without one, all of them'), names))
    .option('--dry-run', 'list what would change')
    .option('--json', 'print JSON')
    .addHelpText('after', examples(`ctxd agents ${command.name()} claude`, `ctxd agents ${command.name()}`))
    .action(action);
}

export function define(command: Command): void {
  command.addHelpText('after', examples('ctxd agents install claude cursor', 'ctxd agents list'));
  defineChange(
    command.command('install').description('Register the hooks, the MCP server and the skills'),
    install,
  );
  defineChange(command.command('uninstall').description("Take ctxd out of the agents' settings"), uninstall);
  command
    .command('list', { isDefault: true })
    .description('Show which agents are set up')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('ctxd agents list'))
    .action(list);
}
