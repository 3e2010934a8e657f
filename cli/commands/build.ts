import type { Command } from 'commander';
import { openRepository } from '../../core/api/git.ts';
import { type BuildOptions, buildContext, expectBuild } from '../../core/api/refresh.ts';
import { createIgnoreOption } from '../arguments.ts';
import { examples, report } from '../output.ts';
import { withProgress } from '../progress.ts';
import { refreshLines } from '../refresh-report.ts';

/** All that `build` and `compile` share. */
export function defineBuild(command: Command, fixed: BuildOptions): void {
  command
    .option('--focus <module>', 'analyse one module afresh, and leave the others')
    .addOption(createIgnoreOption())
    .option('--dry-run', 'list what would be written')
    .option('--json', 'print JSON')
    .action(async (options: BuildOptions & { json?: boolean }) => {
      const repo = openRepository();
      expectBuild(repo);
      const result = await withProgress('Parsing', (onProgress) =>
        buildContext(repo, { ...options, ...fixed, onProgress }),
      );
      const toCommit = result.toCommit.join(', ');
      report(options, result, () => [
        ...refreshLines(result, options.dryRun),
        ...(toCommit ? [`${options.dryRun ? '  would write' : 'Review and commit:'} ${toCommit}`] : []),
      ]);
    });
}

export function define(command: Command): void {
  command
    .option('--force', 'build in full and reset the baseline of DELTA_CONTEXT.md')
    .addHelpText('after', examples('ctxd build', "ctxd build --force --ignore 'vendor/'"));
  defineBuild(command, {});
}
