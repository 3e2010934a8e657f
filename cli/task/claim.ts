import { type Command, Option } from 'commander';
import { openRepository } from '../../core/api/git.ts';
import { describeHolder, describeLapse } from '../../core/api/task-format.ts';
import {
  type ClaimRequest,
  claimTask,
  describeHandover,
  flatten,
  releaseTask,
  showNextTask,
} from '../../core/api/tasks.ts';
import { examples, report } from '../output.ts';
import { type ContextOptions, taskId, withContextOptions } from './options.ts';

type Options = ClaimRequest & { json?: boolean };

const agentOption = (): Option =>
  new Option('--agent <id>', 'who you are, where agents share a worktree').env('CTXD_AGENT');

export function defineNext(command: Command): void {
  command
    .description('Print the most urgent task that is unclaimed and waits for nothing')
    .option('--claim', 'claim it in the same step, so that nobody else gets it')
    .addOption(agentOption());
  withContextOptions(command)
    .addHelpText('after', examples('ctxd task next --claim'))
    .action(async (options: ContextOptions & { claim?: boolean; agent?: string }) => {
      const handover = await showNextTask(openRepository(), options);
      report(options, handover, () => describeHandover(handover));
    });
}

export function defineClaim(command: Command): void {
  command
    .description('Take a task, for every worktree of this clone to see')
    .argument('<id>', 'from `ctxd task list`')
    .addOption(agentOption())
    .option('--force', 'take it although somebody holds it, or it waits for another')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('ctxd task claim 12'))
    .action(async (typed: string, options: Options) => {
      const { task, standing } = await claimTask(openRepository(), taskId(typed), options);
      report(options, { task, standing }, () =>
        [`Claimed task ${task.id}: ${task.title}`, describeLapse(standing)].filter(Boolean).map(flatten),
      );
    });
}

export function defineRelease(command: Command): void {
  command
    .description('Give a claimed task back')
    .argument('<id>', 'from `ctxd task list`')
    .addOption(agentOption())
    .option('--force', "release somebody else's claim")
    .option('--json', 'print JSON')
    .addHelpText('after', examples('ctxd task release 12'))
    .action(async (typed: string, options: Options) => {
      const { task, released } = await releaseTask(openRepository(), taskId(typed), options);
      report(options, { task, released }, () =>
        flatten(
          released
            ? `Released task ${task.id} from ${describeHolder(released)}.`
            : `Task ${task.id} is not claimed.`,
        ),
      );
    });
}
