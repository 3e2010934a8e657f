import type { Command } from 'commander';
import { CtxdError } from '../../core/api/errors.ts';
import { openRepository, type Repository } from '../../core/api/git.ts';
import { positiveInteger } from '../arguments.ts';
import { columns, examples, report } from '../output.ts';
import { claudeFileSection } from '../status/claude-file.ts';
import { hooksSection } from '../status/hooks.ts';
import { manifestSection } from '../status/manifest.ts';
import { proseSection, teamSection } from '../status/prose.ts';
import { refreshSection } from '../status/refresh.ts';
import type { StatusSection } from '../status/section.ts';

const SECTIONS: readonly StatusSection[] = [
  refreshSection,
  manifestSection,
  hooksSection,
  claudeFileSection,
  proseSection,
  teamSection,
];

interface Options {
  wait?: boolean;
  timeout: number;
  json?: boolean;
}

async function wait(repo: Repository, seconds: number): Promise<CtxdError | undefined> {
  const { waitUntilFresh } = await import('../../daemon/wait.ts');
  const { readFailure } = await import('../../daemon/failure.ts');
  switch (await waitUntilFresh(repo, seconds * 1000)) {
    case 'fresh':
      return undefined;
    case 'no-commit':
      return new CtxdError('This repository has no commit yet.', 'Commit, then try again.');
    case 'failed':
      return new CtxdError(`The refresh failed. ${readFailure(repo)?.message}`, readFailure(repo)?.fix);
    case 'no-daemon':
      return new CtxdError(
        'The daemon does not stay up.',
        'Run `ctxd daemon run` to see why, or `ctxd update`.',
      );
    case 'timed-out':
      return new CtxdError(
        `The context is not fresh after ${seconds} s.`,
        'Run `ctxd daemon stop && ctxd update`.',
      );
  }
}

async function showStatus(options: Options): Promise<void> {
  const repo = openRepository();
  const failure = options.wait ? await wait(repo, options.timeout) : undefined;
  const parts = await Promise.all(SECTIONS.map((section) => section(repo)));
  const data: object = Object.assign({}, ...parts.map((part) => part.data));
  report(options, data, () => columns(parts.flatMap(({ rows }) => rows)));
  if (failure) throw failure;
}

export function define(command: Command): void {
  command
    .option('--wait', 'wake the daemon if need be, and return once the context is fresh')
    .option('--timeout <seconds>', 'how long --wait waits before it exits 1', positiveInteger, 120)
    .option('--json', 'print JSON')
    .addHelpText('after', examples('ctxd status', 'git commit -m "Fix" && ctxd status --wait'))
    .action(showStatus);
}
