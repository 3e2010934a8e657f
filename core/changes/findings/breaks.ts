// What the changes broke. References are looked up only for a change that can break someone.
import type { Unread } from '../../base/git/saved.ts';
import { sha256 } from '../../base/text/hash.ts';
import { fingerprintStructure } from '../../graph/structure.ts';
import type { FileFacts } from '../../syntax/facts/types.ts';
import type { Analysis } from '../analysis.ts';
import type { BaseTree } from '../base-tree.ts';
import type { SymbolChange } from '../change.ts';
import { findCrossings } from './boundaries.ts';
import { findMismatchedCalls, findOrphanedCalls, mayLoseOverload, mayRejectCalls } from './calls.ts';
import { findNewCycles } from './cycles.ts';
import { findLostDefaults, listStarLosses } from './exports.ts';
import { type Finding, sortFindings } from './finding.ts';
import { findStrandedUses, listOldNames, mayStrandUses } from './gone.ts';
import { findLostMethods, findMissingMethods, mayLoseMethod, mayRequireMethod } from './implementations.ts';
import { findBrokenImports } from './imports.ts';
import type { Inquiry } from './inquiry.ts';
import { findDivergedOverrides, findStrandedOverrides, mayDiverge, mayStrandOverrides } from './overrides.ts';

const JUDGES: readonly [
  applies: (change: SymbolChange) => boolean,
  judge: (inquiry: Inquiry, change: SymbolChange) => Promise<Finding[]>,
][] = [
  [mayStrandUses, findStrandedUses],
  [mayRejectCalls, findMismatchedCalls],
  [mayLoseOverload, findOrphanedCalls],
  [mayRequireMethod, findMissingMethods],
  [mayLoseMethod, findLostMethods],
  [mayStrandOverrides, findStrandedOverrides],
  [mayDiverge, findDivergedOverrides],
];

interface Verdict {
  findings: Finding[];
  /** The files that may use a changed symbol, and were searched for its name alone or not at all. */
  unread: Unread[];
}

export interface Breaks extends Verdict {
  /** The changes past the limit, whose users were not looked at. */
  skipped: SymbolChange[];
}

const outlineFacts = (facts: FileFacts | undefined): string =>
  JSON.stringify([
    facts?.imports.map(({ line: _, ...rest }) => rest),
    facts?.symbols.map(({ signature }) => signature),
  ]);

/** Equal for two trees that differ only in the bodies of files which hold none of the suspects' names. */
async function fingerprintSuspects(
  { repo, codebase, filesByPath }: Analysis,
  suspects: readonly SymbolChange[],
): Promise<string> {
  const deltas = [...filesByPath.values()];
  const blobs = deltas.flatMap(({ path, after }) =>
    after?.facts && after.blob ? { path, blob: after.blob } : [],
  );
  const names = new Set(
    suspects.flatMap((change) =>
      [...listOldNames(change), change.after?.parent ?? change.before?.parent ?? []].flat(),
    ),
  );
  const store = (await import('../../syntax/uses/store.ts')).openUseStore(repo);
  const holders = new Set(
    [...names].flatMap((name) => store.findHolders(blobs, name).map(({ path }) => path)),
  );
  store.close();
  const telling = deltas.filter(
    ({ path, role, before, after }) =>
      holders.has(path) || role === 'config' || outlineFacts(before?.facts) !== outlineFacts(after?.facts),
  );
  const parts = telling.map(({ path, after }) => `${path} ${after?.blob}`).sort();
  return sha256(JSON.stringify([fingerprintStructure(codebase.frame.authored), [...names], parts]));
}

async function judgeSymbols(
  analysis: Analysis,
  base: BaseTree,
  suspects: readonly SymbolChange[],
): Promise<Verdict & { grounds: [path: string, blob: string | undefined][] }> {
  const references = (await import('../../graph/references/index.ts')).openReferences(
    analysis.repo,
    analysis.codebase,
  );
  try {
    const findings: Finding[] = [];
    for (const change of suspects) {
      for (const [applies, judge] of JUDGES)
        if (applies(change)) findings.push(...(await judge({ analysis, base, references }, change)));
    }
    return {
      findings,
      unread: Array.from(references.unread, ([path, reason]) => ({ path, reason })),
      grounds: references.listOpened().map((path) => [path, analysis.codebase.files.get(path)?.blob]),
    };
  } finally {
    references.close();
  }
}

/** The last verdict stands while edits stay clear of the suspects, and of the files that it rests on. */
async function recallVerdict(
  analysis: Analysis,
  base: BaseTree,
  suspects: readonly SymbolChange[],
): Promise<Verdict> {
  if (suspects.length === 0) return { findings: [], unread: [] };
  return base.recall(
    `verdict ${await fingerprintSuspects(analysis, suspects)}`,
    () => judgeSymbols(analysis, base, suspects),
    ({ grounds }) => grounds.every(([path, blob]) => analysis.codebase.files.get(path)?.blob === blob),
  );
}

/** Needs neither history nor tests. `limit` bounds the changed symbols whose users are looked up. */
export async function findBreaks(
  analysis: Analysis,
  base: BaseTree,
  limit = Number.POSITIVE_INFINITY,
): Promise<Breaks> {
  const suspects = [...analysis.symbols, ...listStarLosses(analysis)].filter((change) =>
    JUDGES.some(([applies]) => applies(change)),
  );
  const imports = await findBrokenImports(analysis, base);
  const { findings: uses, unread } = await recallVerdict(analysis, base, suspects.slice(0, limit));
  // An import that lost its file says all that there is to say of the names which came through it.
  const told = new Set(
    imports.filter(({ severity }) => severity === 'error').map(({ file, cause }) => `${file}\0${cause.path}`),
  );
  const findings = [
    ...imports,
    ...findLostDefaults(analysis),
    ...uses.filter(({ file, cause }) => !told.has(`${file}\0${cause.path}`)),
    ...(await findCrossings(analysis, base)),
    ...(await findNewCycles(analysis, base)),
  ];
  return { findings: sortFindings(findings), unread, skipped: suspects.slice(limit) };
}
