// Judges dotted paths into the project's own packages: `shop.cart.add`, `python -m shop.tools.seed`, or an import in a sample.
import { memoize } from '../../base/memo.ts';
import { findNearest } from '../../base/text/nearest.ts';
import { groupBy } from '../../base/text/order.ts';
import { baseName, dirName, extName, inFolder, stemName } from '../../base/text/path.ts';
import type { Tree } from '../../source/snapshot/tree.ts';
import { LANGUAGES } from '../../syntax/languages/index.ts';
import { isAsserted } from './claims.ts';
import { holdsWhole, isWrittenNowhere } from './code-text.ts';
import { isInOtherScript } from './history.ts';
import { isProcedure } from './instruction-files.ts';
import { mayHoldAnyName } from './members.ts';
import { isIgnored } from './path-targets.ts';
import { isMadeUp } from './placeholders.ts';
import type { Loss, Reference } from './reference.ts';
import { indexRemovals } from './removals.ts';
import { treeRoles } from './roles.ts';
import type { DriftDetector, Scene } from './scene.ts';

const [ENTRY = ''] = LANGUAGES.flatMap(({ packageFile }) => packageFile ?? []);
const EXTENSION = extName(ENTRY);
const ANY_MODULE = /^(sub)?(module|package)$/;

/** The outermost packages, by the name that they are imported under. */
const listPackages = memoize((tree: Tree): Map<string, string[]> => {
  const folders = tree
    .named(ENTRY)
    .map(dirName)
    .filter((folder) => folder && !tree.has(inFolder(dirName(folder), ENTRY)))
    .filter((folder) => ['source', 'test', undefined].includes(treeRoles(tree).ofFolder(folder)));
  return groupBy(folders, baseName);
});

/** Where a dotted path stops leading anywhere. */
interface Gap {
  root: string;
  /** How many of its parts exist. */
  depth: number;
  /** The package's folder or the module's file that lacks the next part. */
  place: string;
}

const listParts = ({ qualifier, text }: Reference): string[] =>
  [qualifier ?? [], text].flat().join('.').split('.');

function findGap(scene: Scene, reference: Reference, root: string): Gap | undefined {
  const { tree } = scene;
  const parts = listParts(reference);
  const lacks = (file: string, name: string): boolean => {
    // `from shop.tasks.task import Task` does not give the file a `task`.
    const text = tree.has(file) ? tree.text(file)?.replace(/^from \w[\w.]*/gm, '') : '';
    return text !== undefined && !holdsWhole(text, name) && !mayHoldAnyName(text);
  };
  let place = root;
  for (const [depth, part] of parts.entries()) {
    if (depth === 0) continue;
    // A build makes `_version` and `_native`, and the language gives `__file__`.
    if (part.startsWith('_')) return undefined;
    if (tree.has(place)) return lacks(place, part) ? { root, depth, place } : undefined;
    const path = `${place}/${part}`;
    const next = tree.hasFolder(path) ? path : tree.has(path + EXTENSION) ? path + EXTENSION : undefined;
    const mustBeModule = reference.use === 'argument';
    // A package may also give a function or an object the name of one of its modules.
    if (next && !mustBeModule && !reference.use && tree.has(next) && exportsNamesake(tree, place, part))
      return undefined;
    if (next) place = next;
    else {
      const isBuilt =
        tree.has(path) ||
        isIgnored(scene, path + EXTENSION) ||
        isIgnored(scene, path) ||
        tree.listFiles(place).some((file) => file.startsWith(`${path}.`));
      return !isBuilt && (mustBeModule || lacks(`${place}/${ENTRY}`, part))
        ? { root, depth, place }
        : undefined;
    }
  }
  return undefined;
}

const exportsNamesake = (tree: Tree, folder: string, name: string): boolean =>
  new RegExp(`\\.${name} import .*\\b${name}\\b`).test(tree.text(`${folder}/${ENTRY}`) ?? '');

export function moduleDetector(scene: Scene, references: readonly Reference[]): DriftDetector {
  const { tree } = scene;
  const listRoots = (reference: Reference): string[] =>
    listPackages(tree).get(listParts(reference)[0] ?? '') ?? [];
  const own = references.filter((reference) => listRoots(reference).length > 0);
  const gaps = new Map<Reference, Gap>();
  for (const reference of own) {
    const all = listRoots(reference).map((root) => findGap(scene, reference, root));
    const [gap] = all.includes(undefined) ? [] : (all as Gap[]).sort((a, b) => b.depth - a.depth);
    // What is imported from a dead module is that module's finding.
    if (gap && (!reference.qualifier || gap.depth === listParts(reference).length - 1))
      gaps.set(reference, gap);
  }
  const isBelowGap = ({ qualifier }: Reference): boolean =>
    [...gaps.keys()].some(({ text }) => text === qualifier);
  const knowsProject = (file: string): boolean => {
    const named = own.filter((other) => other.file === file);
    return named.filter((other) => !gaps.has(other) && !isBelowGap(other)).length * 2 >= named.length;
  };
  return {
    suspects: [...gaps.keys()],
    async findLosses(changes, suspects) {
      const removals = indexRemovals(scene, changes);
      const losses = new Map<Reference, Loss>();
      for (const reference of suspects) {
        const { root, depth, place } = gaps.get(reference) as Gap;
        const parts = listParts(reference);
        const path = [EXTENSION, ''].map((end) => `${place}/${parts[depth]}${end}`).find(removals.findCommit);
        if (!path) continue;
        const target = reference.qualifier ? undefined : await removals.followRenames(path);
        const moved = target?.startsWith(`${root}/`)
          ? target.slice(root.length).replace(/(\/__init__)?\.py$/, '')
          : '';
        const text = [parts[0] + moved.replaceAll('/', '.'), ...parts.slice(depth + 1)].join('.');
        const leadsThere = moved && /^[\w.]+$/.test(text) && !findGap(scene, { ...reference, text }, root);
        losses.set(reference, {
          commit: removals.findCommit(path),
          cause: path,
          replacement: leadsThere ? text : undefined,
          certain: !mayHoldAnyName(tree.text(`${place}/${ENTRY}`) ?? ''),
          exact: true,
        });
      }
      return losses;
    },
    isPlainlyDead(reference) {
      const { text, file, use, example, sketched } = reference;
      const { depth } = gaps.get(reference) as Gap;
      const missing = listParts(reference).slice(depth);
      if (
        example ||
        missing.some((part) => isMadeUp(part) || ANY_MODULE.test(part)) ||
        (isProcedure(file) && !knowsProject(file))
      )
        return false;
      if (use === 'argument') return true;
      if (sketched || !isAsserted(reference)) return false;
      // A skill's sample is of some project whose package is also called `app`.
      if (use === 'import') return !isProcedure(file) && knowsProject(file);
      // `app.state` is as likely an object's field, and `shop.cart.limit` a key of the settings.
      const isCalled =
        /^[a-z_.\d]+\(/.test(reference.lineText.slice(reference.column)) &&
        isWrittenNowhere(scene, missing[0] ?? '');
      return (depth > 1 || isCalled) && !isInOtherScript(reference) && isWrittenNowhere(scene, text);
    },
    findOwner: ({ qualifier }) => qualifier,
    findNearest(reference) {
      const { depth, place } = gaps.get(reference) as Gap;
      const parts = listParts(reference);
      const names = [...tree.listFiles(place), ...tree.listFolders(place)].map(stemName);
      const nearest = findNearest(parts[depth] ?? '', names);
      return nearest && [...parts.slice(0, depth), nearest].join('.');
    },
  };
}
