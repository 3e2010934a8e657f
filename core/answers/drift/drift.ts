import { changesBetween, type FileChange, recentChanges } from '../../base/git/changes.ts';
import { once } from '../../base/memo.ts';
import { findAlreadyDead, isSure, readEarlier } from './already-dead.ts';
import { listReferences } from './documents.ts';
import { isForbidden, namesBoth, tellsOfThePast } from './history.ts';
import { moduleDetector } from './modules.ts';
import { isOutOfSight, listGuesses } from './path-targets.ts';
import { pathDetector } from './paths.ts';
import { matchProposedLines } from './proposed.ts';
import { borrowedCommits, type DriftRange, resolveRange } from './range.ts';
import type { Drift, Loss, Reference } from './reference.ts';
import type { Scene } from './scene.ts';
import { scopeDetector } from './scopes.ts';
import { scriptDetectors } from './scripts.ts';
import { symbolDetector } from './symbols.ts';
import { filterDetector } from './test-filters.ts';

/** How many commits before the base are searched for the cause of a reference that was already dead. */
const LOOK_BACK = { full: 1000, brief: 20 };

/** Test filters, and the globs and modules in a text, never refuse a push, so the gate spends no time on them. */
const isDoctorOnly = ({ kind, setting, use }: Reference): boolean =>
  kind === 'filter' || (kind === 'module' && use !== 'argument') || (kind === 'scope' && setting !== 'entry');

/** Whether the target was first added within the range, while the reference is older than the range. */
function wasDeadAtFork(reference: Reference, changes: readonly FileChange[], earlier: string): boolean {
  if (reference.kind !== 'path' || !earlier.includes(reference.text)) return false;
  const paths = listGuesses(reference).map(({ path }) => path);
  const first = changes.findLast(({ path }) => paths.includes(path));
  return first?.status === 'added';
}

async function judge(
  scene: Scene,
  range: DriftRange,
  changes: readonly FileChange[],
  losses: Map<Reference, Loss>,
): Promise<Drift[]> {
  if (losses.size === 0) return [];
  const isBorrowed = await borrowedCommits(scene, range);
  const isProposed = matchProposedLines(scene);
  return [...losses].flatMap(([reference, loss]) => {
    const earlier = readEarlier(scene, range.fork, reference.file);
    const rewritten = !earlier.includes(reference.lineText);
    if (namesBoth(reference, loss) || (rewritten && tellsOfThePast(reference))) return [];
    const doubtful =
      !isSure(reference, loss) ||
      (loss.mayBeShortened && earlier !== scene.text(reference.file)) ||
      (!loss.replacement && isForbidden(reference)) ||
      loss.isInferred ||
      wasDeadAtFork(reference, changes, earlier) ||
      isBorrowed(loss.commit ?? '') ||
      isProposed(reference);
    return [{ ...loss, reference, blocks: !doubtful }];
  });
}

/** `shop.cart.add_item` is read both as a module's path and as a symbol. */
const repeatsSymbol = ({ reference: { kind, file, line, text } }: Drift, all: readonly Drift[]): boolean =>
  kind === 'module' &&
  all.some(
    ({ reference: other }) =>
      other.kind === 'symbol' &&
      other.file === file &&
      other.line === line &&
      text.split('.').includes(other.text),
  );

/** The references in people's files whose targets are gone, and whether the examined commits did it. */
export async function findDrift(scene: Scene): Promise<Drift[]> {
  const { repo, commit, tree, options } = scene;
  const [range, references] = await Promise.all([resolveRange(scene), listReferences(scene)]);
  const select = (wanted: Reference['kind']): Reference[] =>
    references.filter(
      (reference) => reference.kind === wanted && !(options.brief && isDoctorOnly(reference)),
    );
  const active = [
    pathDetector(scene, select('path')),
    ...scriptDetectors(scene, select('script')),
    symbolDetector(scene, select('symbol')),
    scopeDetector(scene, select('scope')),
    moduleDetector(scene, select('module')),
    filterDetector(scene, select('filter')),
  ].filter(({ suspects }) => suspects.length > 0);
  if (active.length === 0) return [];
  // A folder that became a submodule has lost nothing that ctxd can see.
  const keepVisible = (all: FileChange[]): FileChange[] =>
    all.filter(({ path, status }) => status !== 'deleted' || !isOutOfSight(tree, path));
  const changes = range.fork === commit ? [] : keepVisible(await changesBetween(repo, range.base, commit));
  const readOlder = once(async () =>
    keepVisible(await recentChanges(repo, range.fork, options.brief ? LOOK_BACK.brief : LOOK_BACK.full)),
  );
  const losses = new Map<Reference, Loss>();
  const dead: Drift[] = [];
  for (const detector of active) {
    for (const [reference, loss] of await detector.findLosses(changes, detector.suspects))
      losses.set(reference, loss);
    const unexplained = detector.suspects.filter((reference) => !losses.has(reference));
    const rest = (await detector.narrow?.(unexplained)) ?? unexplained;
    if (rest.length === 0) continue;
    dead.push(
      ...findAlreadyDead(
        scene,
        detector,
        rest,
        await detector.findLosses([...changes, ...(await readOlder())], rest),
      ),
    );
  }
  const drifts = [...(await judge(scene, range, changes, losses)), ...dead];
  return drifts
    .filter((drift) => !repeatsSymbol(drift, drifts))
    .map((drift) => {
      const { reference, replacement } = drift;
      if (replacement) return drift;
      const detector = active.find(({ suspects }) => suspects.includes(reference));
      return {
        ...drift,
        owner: detector?.findOwner?.(reference),
        nearest: detector?.findNearest?.(reference),
      };
    });
}
