import { changesBetween, type FileChange, recentChanges } from '../../base/git/changes.ts';
import { runGitSync } from '../../base/git/run.ts';
import { memoize, once, perPath } from '../../base/memo.ts';
import { decodeText } from '../../base/text/decode.ts';
import { baseName } from '../../base/text/path.ts';
import { isCode } from '../../source/modules/roles.ts';
import { isWrittenInCode } from './code-text.ts';
import { listReferences } from './documents.ts';
import { isForbidden, namesBoth, tellsOfThePast } from './history.ts';
import { isProcedure } from './instruction-files.ts';
import { isOutOfSight, listGuesses } from './path-targets.ts';
import { pathDetector } from './paths.ts';
import { matchProposedLines } from './proposed.ts';
import { borrowedCommits, type DriftRange, resolveRange } from './range.ts';
import type { Loss, Reference } from './reference.ts';
import type { DriftDetector, Scene } from './scene.ts';
import { scopeDetector } from './scopes.ts';
import { scriptDetectors } from './scripts.ts';
import { symbolDetector } from './symbols.ts';

export interface Drift extends Loss {
  reference: Reference;
  /** The examined commits broke the reference, beyond doubt. */
  blocks: boolean;
}

/** How many commits before the base are searched for the cause of a reference that was already dead. */
const LOOK_BACK = { full: 1000, brief: 20 };

/** Reads a document as it was at `commit:path`; '' for one that was not there. */
const createEarlierReader = memoize(({ repo }: Scene) =>
  perPath((name) => decodeText(runGitSync(repo, ['cat-file', 'blob', name]).stdout)),
);

/** Whether the target was first added within the range, while the reference is older than the range. */
function wasDeadAtFork(reference: Reference, changes: readonly FileChange[], earlier: string): boolean {
  if (reference.kind !== 'path' || !earlier.includes(reference.text)) return false;
  const paths = listGuesses(reference).map(({ path }) => path);
  const first = changes.findLast(({ path }) => paths.includes(path));
  return first?.status === 'added';
}

const isSure = ({ loose, example, setting }: Reference, { certain, exact }: Loss): boolean =>
  certain && !loose && (!example || exact === true || setting === 'link');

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
    const earlier = createEarlierReader(scene)(`${range.fork}:${reference.file}`);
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

/** Whether the text meant the thing that history shows to be gone, and does not merely share its name. */
function meansLostTarget(scene: Scene, detector: DriftDetector, reference: Reference, loss: Loss): boolean {
  if (loss.mayBeShortened) return false;
  const { kind, file, text, loose, example, setting, use } = reference;
  // A sample of the file that the program makes for its users may leave git while the name stays right.
  const isBareDataFile =
    kind === 'path' && setting === 'code' && !use && !text.includes('/') && !isCode(text);
  if (isBareDataFile && isWrittenInCode(scene, text)) return false;
  const isAsserted = detector.isAsserted?.(reference) ?? true;
  const wasWrittenWhileLive = (): boolean =>
    !isProcedure(file) && createEarlierReader(scene)(`${loss.commit}^:${file}`).includes(text);
  if (isSure(reference, loss)) return isAsserted || wasWrittenWhileLive();
  // A name as common as `config.py` takes both kinds of evidence. The gate has no time to look.
  return kind === 'path' && !scene.options.brief && !loose && !example && isAsserted && wasWrittenWhileLive();
}

function alreadyDead(
  scene: Scene,
  detector: DriftDetector,
  suspects: readonly Reference[],
  losses: Map<Reference, Loss>,
): Drift[] {
  return suspects.flatMap((reference) => {
    const loss = losses.get(reference);
    const dead =
      (loss && meansLostTarget(scene, detector, reference, loss)) || detector.isPlainlyDead(reference);
    return dead && !tellsOfThePast(reference) && !(loss && namesBoth(reference, loss))
      ? [
          {
            certain: true,
            cause: baseName(reference.text.replace(/\/$/, '')),
            ...loss,
            reference,
            blocks: false,
          },
        ]
      : [];
  });
}

/** The references in people's files whose targets are gone, and whether the examined commits did it. */
export async function findDrift(scene: Scene): Promise<Drift[]> {
  const { repo, commit, tree, options } = scene;
  const [range, references] = await Promise.all([resolveRange(scene), listReferences(scene)]);
  const select = (wanted: Reference['kind']): Reference[] => references.filter(({ kind }) => kind === wanted);
  const active = [
    pathDetector(scene, select('path')),
    ...scriptDetectors(scene, select('script')),
    symbolDetector(scene, select('symbol')),
    scopeDetector(scene, select('scope')),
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
    const rest = detector.narrow?.(unexplained) ?? unexplained;
    if (rest.length === 0) continue;
    dead.push(
      ...alreadyDead(
        scene,
        detector,
        rest,
        await detector.findLosses([...changes, ...(await readOlder())], rest),
      ),
    );
  }
  return [...(await judge(scene, range, changes, losses)), ...dead].map((drift) =>
    drift.replacement
      ? drift
      : {
          ...drift,
          nearest: active
            .find(({ suspects }) => suspects.includes(drift.reference))
            ?.findNearest?.(drift.reference),
        },
  );
}
