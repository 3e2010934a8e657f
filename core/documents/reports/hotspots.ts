import { pointer } from '../../base/text/markdown.ts';
import { countEach } from '../../base/text/order.ts';
import type { Codebase } from '../../graph/types.ts';
import { type Finding, type Shortlist, shortlist } from './finding.ts';

const MIN_COMMITS = 5;
const MIN_LINES = 200;
const MAX_HOTSPOTS = 10;

/** Large files that keep changing, where faults gather. */
export function hotspots({ files }: Codebase, commits: readonly string[][]): Shortlist {
  const counts = countEach(commits.flat());
  const findings: Finding[] = [];
  for (const [path, count] of counts) {
    const file = count >= MIN_COMMITS ? files.get(path) : undefined;
    const lines = file?.facts?.lines ?? 0;
    if (file?.role !== 'source' || lines < MIN_LINES) continue;
    const text = `- ${pointer(path)}: ${lines} lines, changed in ${count} of the last ${commits.length} commits.`;
    findings.push({ score: count * Math.sqrt(lines), key: path, render: () => ({ text, cites: [path] }) });
  }
  return shortlist(findings, MAX_HOTSPOTS);
}
