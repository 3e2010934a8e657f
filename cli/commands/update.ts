import type { Command } from 'commander';
import { expectBriefWork } from '../../core/api/engine.ts';
import { UsageError } from '../../core/api/errors.ts';
import { openRepository, type Repository } from '../../core/api/git.ts';
import { commitDocsSetting, hasConflictedDocs } from '../../core/api/layout.ts';
import { refreshOnce } from '../../core/api/refresh.ts';
import { createIgnoreOption, pointedPath } from '../arguments.ts';
import { examples, report } from '../output.ts';
import { withProgress } from '../progress.ts';
import { refreshLines } from '../refresh-report.ts';

interface Options {
  base?: string;
  ignore?: string[];
  staged?: boolean;
  json?: boolean;
}

// Git sets this for a commit's hooks.
const isInCommit = ({ staged }: Options): boolean =>
  Boolean(staged) && process.env.GIT_INDEX_FILE !== undefined;

/** Says whether the docs are committed ones, and so were staged. */
async function stage(repo: Repository, typed: string[], options: Options): Promise<boolean> {
  const { stageDocs } = await import('../../core/api/layout.ts');
  const { stagedLines } = await import('../pre-commit.ts');
  const files = typed.map((path) => pointedPath(repo, path));
  const result = await withProgress('Parsing', (onProgress) =>
    stageDocs(repo, { ignore: options.ignore, files, onProgress, inCommit: isInCommit(options) }),
  );
  if (result) report(options, result, () => stagedLines(result));
  return result !== undefined;
}

async function update(files: string[], options: Options): Promise<void> {
  expectBriefWork();
  const repo = openRepository();
  const settles = !options.staged && commitDocsSetting(repo) && (await hasConflictedDocs(repo));
  if ((options.staged || settles) && (await stage(repo, files, options))) return;
  const result = await withProgress('Parsing', (onProgress) =>
    refreshOnce(repo, { ...options, kind: 'update', onProgress }),
  );
  report(options, result, () => refreshLines(result));
}

async function run(files: string[], options: Options): Promise<void> {
  if (files.length > 0 && !options.staged) {
    throw new UsageError('update takes files only with --staged.', 'Run `ctxd update`.');
  }
  try {
    await update(files, options);
  } catch (error) {
    // A commit never fails because of ctxd.
    if (!isInCommit(options)) throw error;
    (await import('../pre-commit.ts')).warnSkipped(error);
  }
}

export function define(command: Command): void {
  command
    .argument('[files...]', 'with --staged: read these from the work tree, as a lint-staged task has to')
    .option('--base <ref>', 'make DELTA_CONTEXT.md describe the changes since this ref, for this run')
    .addOption(createIgnoreOption())
    .option('--staged', 'build from the index; stage committed docs, and settle conflicts in them')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('ctxd update', 'ctxd update --base origin/main', 'ctxd update --staged'))
    .action(run);
}
