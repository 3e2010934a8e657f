import { expectBriefWork } from '../core/api/engine.ts';
import { CtxdError, errorMessage } from '../core/api/errors.ts';
import type { Repository } from '../core/api/git.ts';
import { type Staged, stageDocs } from '../core/api/layout.ts';
import { plural } from '../core/api/text.ts';
import { addAbortHook } from '../hooks/git/upgrade.ts';
import { warn } from './output.ts';
import { refreshWarnings, renderList } from './refresh-report.ts';

export function stagedLines({ staged, removed, settled, conflicts, backup }: Staged): string[] {
  const count = staged.length + removed.length;
  return [
    count > 0 ? `Staged ${plural(count, 'doc')}.` : 'The staged docs are up to date.',
    ...renderList('wrote', staged),
    ...renderList('removed', removed),
    ...(settled.length > 0 ? [`That settles the conflict in ${plural(settled.length, 'doc')}.`] : []),
    ...(conflicts.length > 0 ? ['Resolve and stage these, then run `ctxd update --staged` again:'] : []),
    ...renderList('-', conflicts),
    ...refreshWarnings({ problems: [], backup }),
  ];
}

export function warnSkipped(error: unknown): void {
  const fix = (error instanceof CtxdError && error.fix) || 'Run `ctxd update --staged` to see more.';
  warn(`this commit goes ahead without fresh docs. ${errorMessage(error)}\n${fix}`);
}

/** The step as the hook runs it: silent unless it replaced an edit, and no failure stops the commit. */
export async function stageForCommit(repo: Repository): Promise<void> {
  expectBriefWork();
  const staged = await stageDocs(repo, { inCommit: true }).catch(warnSkipped);
  if (staged?.backup) warn(refreshWarnings({ problems: [], backup: staged.backup }).join('\n'));
  if (staged) addAbortHook(repo);
}
