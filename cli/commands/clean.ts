import { type Command, Option } from 'commander';
import { withLock } from '../../core/api/files.ts';
import { openRepository, type Repository } from '../../core/api/git.ts';
import { clearContext, inspectLayout, type Layout } from '../../core/api/layout.ts';
import { refreshLockPath } from '../../core/api/refresh.ts';
import { plural } from '../../core/api/text.ts';
import { examples, report } from '../output.ts';

interface Options {
  check?: boolean;
  force?: boolean;
  json?: boolean;
}

const LOCK_TIMEOUT_MS = 60_000;

const FINDINGS: Record<Layout['kind'], { status: number; text: string }> = {
  none: { status: 0, text: 'There is no context here.' },
  foreign: {
    status: 0,
    text: 'There is no context here: .context/ belongs to another tool, and ctxd leaves it alone.',
  },
  partial: {
    status: 10,
    text: 'The context is incomplete. `ctxd build` replaces it; `ctxd clean` clears it.',
  },
  v1: {
    status: 10,
    text: 'The context has files of version 1. `ctxd build` replaces it; `ctxd clean` clears it.',
  },
  healthy: { status: 11, text: 'The context is healthy.' },
};

async function clear(repo: Repository, { kind }: Layout, options: Options): Promise<void> {
  if (kind === 'healthy' && !options.force) {
    const text = 'The context is healthy, so nothing was removed. `ctxd clean --force` removes it.';
    return report(options, { kind, removed: [] }, () => text);
  }
  const { removed, backup } = await withLock(refreshLockPath(repo), LOCK_TIMEOUT_MS, () =>
    clearContext(repo),
  );
  report(options, { kind, removed, backup }, () => [
    removed.length > 0
      ? `Removed ${plural(removed.length, 'file')}. Authored files were kept.`
      : FINDINGS.none.text,
    ...(backup
      ? [`Backed up ${plural(backup.paths.length, 'file')} that ctxd had not written to ${backup.folder}`]
      : []),
  ]);
}

async function clean(options: Options): Promise<void> {
  const repo = openRepository();
  const layout = inspectLayout(repo);
  if (!options.check) return clear(repo, layout, options);
  report(options, layout, () => FINDINGS[layout.kind].text);
  process.exitCode = FINDINGS[layout.kind].status;
}

export function define(command: Command): void {
  command
    .addOption(
      new Option(
        '--check',
        'only report: exit 0 for no context, 10 for partial or v1, 11 for healthy',
      ).conflicts('force'),
    )
    .option('--force', 'clear a healthy layout too')
    .option('--json', 'print JSON')
    .addHelpText('after', '\nAuthored files always stay, and whatever ctxd did not write is backed up first.')
    .addHelpText('after', examples('ctxd clean --check', 'ctxd clean --force'))
    .action(clean);
}
