import type { Command } from 'commander';
import { openRepository } from '../../core/git/repository.ts';
import { refreshOnce } from '../../core/refresh/refresh.ts';
import { collect } from '../arguments.ts';
import { examples, report } from '../output.ts';
import { withProgress } from '../progress.ts';
import { refreshLines } from '../refresh-report.ts';

interface Options {
  base?: string;
  ignore?: string[];
  staged?: boolean;
  json?: boolean;
}

export function define(command: Command): void {
  command
    .option('--base <ref>', "DELTA's baseline, for this run")
    .option(
      '--ignore <glob>',
      'ignore these paths instead of those in .ctxdignore, for this run (repeatable)',
      collect,
    )
    .option('--staged', 'read the index instead of HEAD, as a pre-commit step does')
    .option('--json', 'print only JSON')
    .addHelpText('after', examples('ctxd update', 'ctxd update --base origin/main'))
    .action(async (options: Options) => {
      const repo = openRepository();
      const result = await withProgress('Parsing', (onProgress) =>
        refreshOnce(repo, { ...options, kind: 'update', onProgress }),
      );
      report(options, result, () => refreshLines(result));
    });
}
