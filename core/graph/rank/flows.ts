import type { Codebase, RepoFile } from '../types.ts';
import { shownName } from './descriptions.ts';
import type { EntryPoint } from './entries.ts';
import { type FanOut, getFanOut } from './fan-out.ts';
import { getRuntimeTargets, hopsFrom } from './hops.ts';

export interface FlowStep {
  path: string;
  module?: string;
  /** What the step before takes from this file. */
  symbol?: string;
  /** It chooses among many of a kind, so the flow ends here rather than pick one. */
  fanOut?: FanOut;
}

/** A chain of files, each of which uses the next. It is traced through imports, not calls. */
export interface Flow {
  kind: EntryPoint['kind'];
  steps: FlowStep[];
}

const MAX_STEPS = 5;

function trace(codebase: Codebase, { file: entry, kind }: EntryPoint, seen: Set<string>): FlowStep[] {
  const steps: FlowStep[] = [{ path: entry.path, module: entry.module }];
  seen.add(entry.path);
  for (let file = entry; steps.length < MAX_STEPS; ) {
    const hop = hopsFrom(codebase, file, kind === 'program' && steps.length < 3).find(
      (next) => !seen.has(next.path) && steps.every(({ path }) => path !== next.path),
    );
    if (!hop || (steps.length > 1 && hop.score < 0)) break;
    file = codebase.files.get(hop.path) as RepoFile;
    // A launcher only starts the real entry, from which later flows may branch too.
    if (steps.length > 1 || getRuntimeTargets(entry).length > 2) seen.add(file.path);
    const fanOut = getFanOut(file);
    const symbol = hop.symbol && shownName(file.path, hop.symbol);
    steps.push({ path: file.path, module: file.module, symbol, fanOut });
    if (fanOut) break;
  }
  return steps;
}

/**
 * One flow from each main entry point, then more branches of the first, then the lesser entry points.
 * No file is visited twice.
 */
export function traceFlows(codebase: Codebase, entries: readonly EntryPoint[], limit: number): Flow[] {
  const main = entries.filter(({ score }) => score >= (entries[0]?.score ?? 0) - 1.5).slice(0, limit);
  const again = main.slice(0, 2);
  const flows: Flow[] = [];
  const seen = new Set<string>();
  for (const [turn, entry] of [...main, ...again, ...again, ...entries.slice(main.length)].entries()) {
    if (flows.length === limit) break;
    const steps = trace(codebase, entry, seen);
    if (steps.length > (turn < main.length ? 1 : 2)) flows.push({ kind: entry.kind, steps });
  }
  return flows;
}
