// A log that is at hand can answer what would otherwise take another git run.
import { groupBy } from '../text/order.ts';
import type { Commit } from './log.ts';
import type { TreeChange } from './trees.ts';

/** The commits from `tip` back to just after `base`, if `log` starts with them and none is a merge. */
export function straightLine(log: readonly Commit[], base: string, tip: string): Commit[] | undefined {
  const line: Commit[] = [];
  for (let wanted = tip; wanted !== base; ) {
    const commit = log[line.length];
    if (commit?.id !== wanted || commit.parents.length !== 1) return undefined;
    line.push(commit);
    wanted = commit.parents[0] as string;
  }
  return line;
}

/** What a straight line of commits changed in all. A file that came back as it was is still listed. */
export function netChanges(line: readonly { changes: readonly TreeChange[] }[]): TreeChange[] {
  const byPath = groupBy(
    line.flatMap(({ changes }) => changes),
    ({ path }) => path,
  );
  return [...byPath].flatMap(([path, steps]): TreeChange[] => {
    const [last, first] = [steps[0], steps.at(-1)];
    const [isNew, isGone] = [first?.status === 'added', last?.status === 'deleted'];
    const status = isNew ? 'added' : isGone ? 'deleted' : 'modified';
    return isNew && isGone ? [] : [{ status, path, oldBlob: first?.oldBlob, blob: last?.blob }];
  });
}
