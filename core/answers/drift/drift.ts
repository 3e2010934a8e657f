import { changesBetween, type FileChange, recentChanges } from '../../base/git/changes.ts';
import { runGitSync } from '../../base/git/run.ts';
import { perPath } from '../../base/memo.ts';
import { compose } from '../../base/text/compose.ts';
import { decodeText } from '../../base/text/decode.ts';
import { listReferences } from './documents.ts';
import { listGuesses } from './path-targets.ts';
import { pathDetector } from './paths.ts';
import { matchProposedLines } from './proposed.ts';
import { borrowedCommits, type DriftRange, resolveRange } from './range.ts';
import type { Loss, Reference } from './reference.ts';
import type { DriftDetector, Scene } from './scene.ts';
import { scriptDetector } from './scripts.ts';
import { symbolDetector } from './symbols.ts';

export interface Drift extends Loss {
  reference: Reference;
  /** The examined commits broke the reference, beyond doubt. */
  blocks: boolean;
}

const DETECTORS = { path: pathDetector, script: scriptDetector, symbol: symbolDetector };
/** How many commits before the base are searched for the cause of a reference that was already dead. */
const LOOK_BACK = { full: 200, brief: 20 };
const WAS_CHANGED = /removed|deleted|dropped|renamed|moved|replace[sd]/; // "a.ts was renamed"
const USED_TO_BE = /former(ly)?|previous(ly)?|old|gone|was|were|no longer|used to|instead of/;
const MUST_NOT_RETURN = /(re-?|not |n't |never )(add|create|introduce|use)/; // "never add a.ts"
const TELLS_OF_THE_PAST = compose('i')`\b(${WAS_CHANGED}|${USED_TO_BE}|${MUST_NOT_RETURN})\b`;

/** The documents as they were at the fork; '' for one that was not there. */
function earlierTexts({ repo }: Scene, { fork }: DriftRange): (file: string) => string {
  return perPath((file) => decodeText(runGitSync(repo, ['cat-file', 'blob', `${fork}:${file}`]).stdout));
}

/** Whether the target was first added within the range, while the reference is older than the range. */
function wasDeadAtFork(reference: Reference, changes: readonly FileChange[], earlier: string): boolean {
  if (reference.kind !== 'path' || !earlier.includes(reference.text)) return false;
  const paths = listGuesses(reference).map(({ path }) => path);
  const first = changes.findLast(({ path }) => paths.includes(path));
  return first?.status === 'added';
}

const isSure = ({ loose, example }: Reference, { certain, exact }: Loss): boolean =>
  certain && !loose && (!example || exact === true);

async function judge(
  scene: Scene,
  range: DriftRange,
  changes: readonly FileChange[],
  losses: Map<Reference, Loss>,
): Promise<Drift[]> {
  if (losses.size === 0) return [];
  const earlierText = earlierTexts(scene, range);
  const isBorrowed = await borrowedCommits(scene, range);
  const isProposed = matchProposedLines(scene);
  return [...losses].flatMap(([reference, loss]) => {
    const earlier = earlierText(reference.file);
    const rewritten = !earlier.includes(reference.lineText);
    if (rewritten && reference.setting !== 'entry' && TELLS_OF_THE_PAST.test(keepProse(reference))) return [];
    const doubtful =
      !isSure(reference, loss) ||
      (loss.mayBeShortened && earlier !== scene.text(reference.file)) ||
      wasDeadAtFork(reference, changes, earlier) ||
      isBorrowed(loss.commit ?? '') ||
      isProposed(reference);
    return [{ ...loss, reference, blocks: !doubtful }];
  });
}

/** A reference's line without code spans and paths, whose words say nothing about the sentence. */
const keepProse = ({ lineText }: Reference): string =>
  lineText
    .replace(/`[^`]*`/g, '')
    .split(' ')
    .filter((word) => !word.includes('/'))
    .join(' ');

function alreadyDead(
  detector: DriftDetector,
  suspects: readonly Reference[],
  losses: Map<Reference, Loss>,
): Drift[] {
  return suspects.flatMap((reference) => {
    const loss = losses.get(reference);
    const dead = loss ? isSure(reference, loss) && !loss.mayBeShortened : detector.isPlainlyDead(reference);
    const meant = reference.setting !== 'entry' && dead && TELLS_OF_THE_PAST.test(keepProse(reference));
    return dead && !meant ? [{ certain: true, ...loss, reference, blocks: false }] : [];
  });
}

/** The references in people's files whose targets are gone, and whether the examined commits did it. */
export async function findDrift(scene: Scene): Promise<Drift[]> {
  const { repo, commit, options } = scene;
  const [range, references] = await Promise.all([resolveRange(scene), listReferences(scene)]);
  const detectors = Object.entries(DETECTORS)
    .map(([kind, create]) =>
      create(
        scene,
        references.filter((reference) => reference.kind === kind),
      ),
    )
    .filter(({ suspects }) => suspects.length > 0);
  if (detectors.length === 0) return [];
  const { brief } = options;
  const looksBack = ({ suspects }: DriftDetector): boolean => !(brief && suspects[0]?.kind === 'symbol');
  const [changes, older] = await Promise.all([
    range.fork === commit ? [] : changesBetween(repo, range.base, commit),
    detectors.some(looksBack)
      ? recentChanges(repo, range.fork, brief ? LOOK_BACK.brief : LOOK_BACK.full)
      : [],
  ]);
  const losses = new Map<Reference, Loss>();
  const dead: Drift[] = [];
  for (const detector of detectors) {
    for (const [reference, loss] of await detector.findLosses(changes, detector.suspects))
      losses.set(reference, loss);
    const rest = detector.suspects.filter((reference) => !losses.has(reference));
    const olderLosses =
      looksBack(detector) && rest.length > 0
        ? await detector.findLosses([...changes, ...older], rest)
        : new Map();
    dead.push(...alreadyDead(detector, rest, olderLosses));
  }
  return [...(await judge(scene, range, changes, losses)), ...dead];
}
