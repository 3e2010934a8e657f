import { posix } from 'node:path';
import { dirName, isInside } from '../../base/text/path.ts';
import { isCode } from '../../source/modules/roles.ts';
import { isAsserted, isClaimed } from './claims.ts';
import { isDeadPath } from './dead-paths.ts';
import { hasNamesake, isMisdrawn } from './drawings.ts';
import { findHome, isProcedure } from './instruction-files.ts';
import { createShares, MOSTLY } from './live-shares.ts';
import { findNearestPath } from './near-paths.ts';
import {
  asTail,
  exists,
  findNamesakes,
  findOutermostGone,
  isIgnored,
  listAncestors,
  listGuesses,
} from './path-targets.ts';
import { isMadeUp } from './placeholders.ts';
import type { Loss, Reference } from './reference.ts';
import { indexRemovals, type Removals } from './removals.ts';
import { treeRoles } from './roles.ts';
import type { DriftDetector, Scene } from './scene.ts';

/** Names that many files bear, or that a sentence uses for a kind of file. */
const GENERIC_NAME =
  /^(index|main|mod|lib|app|config|setup|types?|utils?|tests?|conftest|__\w+__|node|next|vue)\./i;

/** The new path in the style of the old text: its leading `./`, its slashes, its trailing one. */
function respell({ text, setting }: Reference, from: string, target: string): string {
  const path = posix.relative(`/${from}`, `/${target}`);
  const separator = /\\+/.exec(text)?.[0] ?? '/';
  const lead = path.startsWith('..') ? '' : (/^\.?[/\\]+/.exec(text)?.[0] ?? '');
  const written = `${lead}${path.replaceAll('/', separator)}${/[/\\]$/.test(text) ? separator : ''}`;
  return setting === 'link' && !text.includes(' ') ? written.replaceAll(' ', '%20') : written;
}

async function exactLoss(scene: Scene, removals: Removals, reference: Reference): Promise<Loss | undefined> {
  const reading = listGuesses(reference).find(({ path }) => removals.findCommit(path));
  if (!reading || isIgnored(scene, reading.path)) return undefined;
  const target = await removals.followRenames(reading.path);
  const namesakes = findNamesakes(scene.tree, reference);
  const isBare = namesakes.length > 0 && !asTail(reference)?.includes('/');
  // A bare name stays true wherever its file moves, unless a command or a drawing gives its place.
  const isPlaced = reference.use === 'argument' || reference.drawnUnder?.length === 0;
  const hasOnlyMoved = target !== undefined && namesakes.includes(target);
  const isSubject =
    reference.use !== undefined &&
    !reference.isAside &&
    !reference.drawnUnder?.length &&
    !reference.text.endsWith('/');
  if (isBare && (scene.options.brief || !isSubject || (hasOnlyMoved && !isPlaced))) return undefined;
  return {
    commit: removals.findCommit(reading.path),
    cause: findOutermostGone(scene.tree, reading.path),
    replacement:
      target && (!isBare || reference.use === 'argument')
        ? respell(reference, reading.from, target)
        : undefined,
    certain: !isBare && namesakes.every((path) => path === target),
    exact: /\w[/\\]./.test(reference.text),
    mayBeShortened: namesakes.length > 0,
  };
}

async function shortenedLoss(
  scene: Scene,
  removals: Removals,
  reference: Reference,
): Promise<Loss | undefined> {
  const tail = asTail(reference);
  if (!tail || findNamesakes(scene.tree, reference).length > 0) return undefined;
  const roles = treeRoles(scene.tree);
  const inScope = findHome(reference.file);
  const [path, ...others] = removals
    .findByTail(tail)
    .filter(
      (removed) =>
        isInside(inScope, removed) &&
        !/fixture|vendored|generated/.test(roles.ofFolder(dirName(removed)) ?? ''),
    );
  if (!path || isIgnored(scene, path) || isIgnored(scene, tail)) return undefined;
  const target = others.length === 0 ? await removals.followRenames(path) : undefined;
  const from = path.slice(0, -tail.length - 1);
  const isOwnCode = ['source', 'test', undefined].includes(roles.ofFolder(dirName(path)));
  const distinctive = tail.includes('/') || (isCode(tail) && !GENERIC_NAME.test(tail));
  return {
    commit: removals.findCommit(path),
    cause: findOutermostGone(scene.tree, path),
    replacement: target && respell(reference, isInside(from, target) ? from : '', target),
    certain: others.length === 0 && distinctive && isOwnCode && !isMadeUp(tail),
  };
}

/** A path in a folder or a submodule that was removed. A top folder, such as `src/`, could be any project's. */
function inferredLoss(scene: Scene, removals: Removals, reference: Reference): Loss | undefined {
  const { tree } = scene;
  if (reference.example || isMadeUp(reference.text) || findNamesakes(tree, reference).length > 0)
    return undefined;
  for (const { from, path } of listGuesses(reference)) {
    const folder = listAncestors(path).find(
      (above) =>
        above.slice(from.length + 1).includes('/') && !tree.hasFolder(above) && removals.findCommit(above),
    );
    if (folder && !isIgnored(scene, path) && isClaimed(reference))
      return {
        commit: removals.findCommit(folder),
        cause: findOutermostGone(tree, path),
        certain: true,
        isInferred: true,
      };
  }
  return undefined;
}

/** The running program makes these, so one that leaves git is not gone. */
const RUNTIME_FILE = /\.(db|sqlite3?|log|pid)$/;

export function pathDetector(scene: Scene, references: readonly Reference[]): DriftDetector {
  const missing = references.filter(
    (reference) => !listGuesses(reference).some(({ path }) => exists(scene, reference, path)),
  );
  const isMissing = new Set(missing);
  /** These exist beside the document or in the root, but not where they are drawn. */
  const misdrawn = references.filter(
    (reference) => !scene.options.brief && !isMissing.has(reference) && isMisdrawn(scene.tree, reference),
  );
  const measureLiveShare = createShares(
    scene.tree,
    references,
    (path) => !isMissing.has(path) || findNamesakes(scene.tree, path).length > 0,
  );
  /** A skill that was written for any project shares a short name with this one by chance. */
  const mayBeChance = (reference: Reference, { exact }: Loss): boolean =>
    isProcedure(reference.file) &&
    reference.setting !== 'link' &&
    !(exact && isClaimed(reference)) &&
    measureLiveShare(reference.file).share < MOSTLY;
  /** A path that the project once had ties its list and its document to the project, as a live one does. */
  const onceLive = new Set<Reference>();
  const isKnown = (path: Reference): boolean =>
    !isMissing.has(path) || onceLive.has(path) || hasNamesake(scene.tree, path);
  const measureKnownShare = createShares(scene.tree, references, isKnown);
  return {
    suspects: [...missing, ...misdrawn].filter(
      ({ text, setting }) => setting === 'entry' || !RUNTIME_FILE.test(text),
    ),
    async findLosses(changes, suspects) {
      const removals = indexRemovals(scene, changes);
      const losses = new Map<Reference, Loss>();
      for (const reference of suspects.filter((suspect) => isMissing.has(suspect))) {
        const loss =
          (await exactLoss(scene, removals, reference)) ?? (await shortenedLoss(scene, removals, reference));
        const found =
          loss && mayBeChance(reference, loss)
            ? { ...loss, certain: false }
            : (loss ?? inferredLoss(scene, removals, reference));
        if (loss?.certain) onceLive.add(reference);
        if (found) losses.set(reference, found);
      }
      return losses;
    },
    isPlainlyDead: (reference) => isDeadPath(scene, measureKnownShare, reference),
    isAsserted: (reference) =>
      reference.setting === 'entry' || reference.setting === 'link' || isAsserted(reference),
    findNearest: (reference) => findNearestPath(scene.tree, reference),
  };
}
