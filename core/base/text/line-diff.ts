import { diffArrays } from 'diff';

/** With more edits than this, comparing takes long, and the texts have little in common. */
const MAX_EDITS = 2000;

/** A run of lines that differs between two texts. The bounds count from 0, and leave out the end. */
export interface Hunk {
  oldStart: number;
  oldEnd: number;
  start: number;
  end: number;
}

/** In order. Texts that differ too much are one hunk. */
export function diffLines(old: readonly string[], now: readonly string[]): Hunk[] {
  const runs = diffArrays([...old], [...now], { maxEditLength: MAX_EDITS });
  if (!runs) return [{ oldStart: 0, oldEnd: old.length, start: 0, end: now.length }];
  const hunks: Hunk[] = [];
  let [oldEnd, end] = [0, 0];
  for (const { added, removed, count } of runs) {
    const [oldStart, start] = [oldEnd, end];
    if (!added) oldEnd += count;
    if (!removed) end += count;
    if (!added && !removed) continue;
    const last = hunks.at(-1);
    if (last?.oldEnd === oldStart && last.end === start) Object.assign(last, { oldEnd, end });
    else hunks.push({ oldStart, oldEnd, start, end });
  }
  return hunks;
}
