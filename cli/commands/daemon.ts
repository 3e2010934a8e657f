import type { Command } from 'commander';
import { CtxdError } from '../../core/api/errors.ts';
import { openRepository } from '../../core/api/git.ts';
import { isRecord, parseJsonObject } from '../../core/api/json.ts';
import { startDaemon, stopDaemon } from '../../daemon/control.ts';
import { readLogTail } from '../../daemon/log.ts';
import { positiveInteger } from '../arguments.ts';
import { examples, print, report } from '../output.ts';

type Options = { json?: boolean };

function formatEntry({ time, level, msg, pid: _, ...fields }: Record<string, unknown>): string {
  const pairs = Object.entries(fields).map(([key, value]) => `${key}=${JSON.stringify(value)}`);
  return [time, String(level).padEnd(5), msg, ...pairs].join(' ');
}

async function start(options: Options): Promise<void> {
  const daemon = await startDaemon(openRepository());
  if (!daemon) throw new CtxdError('The daemon did not start.', 'Run `ctxd daemon run` to see why.');
  report(options, { running: true, pid: daemon.pid }, () => `The daemon is running (pid ${daemon.pid}).`);
}

async function stop(options: Options): Promise<void> {
  const daemon = await stopDaemon(openRepository());
  report(options, { running: false, stopped: daemon?.pid ?? null }, () =>
    daemon ? `Stopped the daemon (pid ${daemon.pid}).` : 'No daemon was running.',
  );
}

async function run(): Promise<void> {
  const repo = openRepository();
  const { runDaemon } = await import('../../daemon/run.ts');
  const { hasAgentHooks } = await import('../../hooks/agents/presence.ts');
  await runDaemon(repo, {
    echo: (line) => print(formatEntry(JSON.parse(line))),
    hasAgentHooks: () => hasAgentHooks(repo),
  });
}

function logs(options: Options & { lines: number }): void {
  // A full disk can leave half a line.
  const entries = readLogTail(openRepository(), options.lines).map(parseJsonObject).filter(isRecord);
  report(options, { entries }, () =>
    entries.length > 0 ? entries.map(formatEntry) : 'The daemon has not run in this worktree.',
  );
}

export function define(command: Command): void {
  const subcommand = (name: string, summary: string, flags = ''): Command =>
    command
      .command(name)
      .description(summary)
      .addHelpText('after', examples(`ctxd daemon ${name}${flags}`));
  const json = ['--json', 'print JSON'] as const;
  command.addHelpText('after', examples('ctxd daemon logs', 'ctxd daemon stop'));
  subcommand('start', 'Start the daemon, as a hook does when it is needed')
    .option(...json)
    .action(start);
  subcommand('stop', 'Stop the daemon; its queue stays')
    .option(...json)
    .action(stop);
  subcommand('run', 'Run the daemon in the foreground').action(run);
  subcommand('logs', "Show the end of the daemon's log", ' --lines 200')
    .option('-n, --lines <count>', 'how many lines', positiveInteger, 50)
    .option(...json)
    .action(logs);
}
