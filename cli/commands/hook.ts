// What installed hooks run. Hooks outlive releases, so `v1` and its names keep their meaning for good.
import type { Command } from 'commander';
import { openRepository, type Repository, resolveCommit } from '../../core/api/git.ts';
import { CLAUDE_HOOK } from '../../hooks/agents/command.ts';
import type { Caller } from '../../hooks/agents/inject/answer.ts';
import { POST_HOOKS, PROTOCOL } from '../../hooks/git/block.ts';
import { examples, warn } from '../output.ts';

type Action = (repo: Repository) => Promise<void>;

async function wake(repo: Repository): Promise<void> {
  await (await import('../../daemon/control.ts')).startDaemon(repo);
}

async function releaseDocs(repo: Repository): Promise<void> {
  await (await import('../../core/api/layout.ts')).releaseDocs(repo);
}

/** For hook managers, which call ctxd directly instead of through the runner. */
function enqueueAction(hook: string): Action {
  return async (repo) => {
    if (hook === 'post-commit') await releaseDocs(repo);
    const { enqueue } = await import('../../daemon/queue.ts');
    const { findDaemon } = await import('../../daemon/presence.ts');
    enqueue(repo, hook, await resolveCommit(repo, 'HEAD'));
    if (!findDaemon(repo)) (await import('../../daemon/control.ts')).spawnDaemon(repo);
  };
}

const ACTIONS = new Map<string, Action>([
  ...POST_HOOKS.map((hook): [string, Action] => [hook, enqueueAction(hook)]),
  ['pre-commit', async (repo) => (await import('../pre-commit.ts')).stageForCommit(repo)],
  ['prepare-commit-msg', async (repo) => (await import('../../core/api/layout.ts')).holdDocs(repo)],
  ['release-docs', releaseDocs],
  ['launchers', async (repo) => (await import('../../hooks/git/launchers.ts')).writeLaunchers(repo)],
  ['pre-push', async (repo) => (await import('../gate.ts')).gatePush(repo)],
  ['setup', async (repo) => (await import('../../hooks/git/runner.ts')).writeRunner(repo)],
  ['wake', wake],
]);

async function runHook(protocol: string, name: string, _: string[], caller: Caller): Promise<void> {
  if (process.env.CTXD === '0') return;
  if (protocol === PROTOCOL && name === CLAUDE_HOOK)
    return (await import('../agent-hook.ts')).runAgentHook(caller);
  const action = protocol === PROTOCOL ? ACTIONS.get(name) : undefined;
  if (!action) return warn(`This version does not know the hook "${protocol} ${name}". Upgrade ctxd.`);
  try {
    await action(openRepository());
  } catch (error) {
    if (!/^post-|commit/.test(name)) throw error;
    warn(`${name} was skipped: ${error}`);
  }
}

export function define(command: Command): void {
  command
    .argument('<protocol>', PROTOCOL)
    .argument('<name>', [...ACTIONS.keys(), CLAUDE_HOOK].join(', '))
    .argument('[arguments...]', "git's arguments to the hook")
    .option('--as <agent>', 'the agent that calls, if it is not Claude Code')
    .option('--event <name>', 'the event, for an agent whose input does not name it')
    .allowUnknownOption()
    .addHelpText('after', examples(`ctxd hook ${PROTOCOL} post-commit`))
    .action(runHook);
}
