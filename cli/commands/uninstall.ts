import type { Command } from 'commander';
import { CtxdError } from '../../core/api/errors.ts';
import { openRepository } from '../../core/api/git.ts';
import { PATHS } from '../../core/api/paths.ts';
import { plural } from '../../core/api/text.ts';
import { type Teardown, tearDown } from '../../hooks/git/teardown.ts';
import { examples, report } from '../output.ts';
import { hookBackupLines } from '../refresh-report.ts';

function teardownLines({
  hooks,
  agents,
  daemonsStopped,
  agentsBlock,
  removed,
  tracked,
  backup,
  hookBackup,
  warnings,
}: Teardown): string[] {
  const settings = agents.changes.filter(({ action }) => action !== 'unchanged').map(({ file }) => file);
  const lines = [
    daemonsStopped > 0 && `Stopped ${plural(daemonsStopped, 'daemon')}.`,
    hooks.length > 0 && `Took ctxd out of ${hooks.join(', ')}.`,
    ...hookBackupLines(hookBackup),
    settings.length > 0 && `Took ctxd out of ${[...new Set(settings)].join(', ')}.`,
    agents.backup && `Saved your edits to its entries there in ${agents.backup.folder}.`,
    agentsBlock && `Removed ctxd's block from ${PATHS.agents}.`,
    ...warnings,
    removed.length > 0 && `Removed ${plural(removed.length, 'generated file')}.`,
    tracked.length > 0 &&
      `Git tracks ${tracked.length} of them. Commit that to end it for the team, or \`git restore .context .claude ${PATHS.agents}\`.`,
    backup && `Saved ${plural(backup.paths.length, 'file')} that ctxd had not written to ${backup.folder}.`,
  ].filter((line) => typeof line === 'string');
  if (lines.length === 0) return ['ctxd is not installed in this repository.'];
  return [...lines, 'The config, the feature map and your notes are untouched.'];
}

export function define(command: Command): void {
  command
    .option('--json', 'print JSON')
    .addHelpText('after', examples('ctxd uninstall'))
    .action(async (options: { json?: boolean }) => {
      const teardown = await tearDown(openRepository());
      report(options, teardown, () => teardownLines(teardown));
      const left = teardown.left.map(({ message, fix }) => `${message}. ${fix}`);
      if (left.length > 0) throw new CtxdError(left.join('\n'), 'All else is removed.');
    });
}
