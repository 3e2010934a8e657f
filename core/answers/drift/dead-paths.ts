// With no removal in history, a path counts as dead only if it fits the repository in every other way.
import { perPath } from '../../base/memo.ts';
import { compose } from '../../base/text/compose.ts';
import { findNearest } from '../../base/text/nearest.ts';
import { groupBy } from '../../base/text/order.ts';
import { baseName, dirName, extName, stemName } from '../../base/text/path.ts';
import { isCode } from '../../source/modules/roles.ts';
import type { Tree } from '../../source/snapshot/tree.ts';
import { isWrittenNowhere } from './code-text.ts';
import { readSentence } from './history.ts';
import { isProcedure } from './instruction-files.ts';
import { findNamesakes, isIgnored, listAncestors, listGuesses } from './path-targets.ts';
import type { Reference } from './reference.ts';
import type { Scene } from './scene.ts';

const PLACEHOLDER =
  /foo|bar|baz|xx+|yyy+|xyz|example|sample|my\w*|your\w*|some|specific|new|path|name|file|x|n{3,}/;
const PLACEHOLDER_HUMP = /(^|\/)([Mm]y|[Ss]ome|New|Foo)[A-Z]|[Yy]our[A-Z]|Xx|Here\b|[a-z]Case$/; // src/MyButton.tsx
const MADE_UP = compose()`(^|[/_.-])(${PLACEHOLDER})([/_.-]|$)|${PLACEHOLDER_HUMP}|X{2,}|X.Y|YYYY|[[\]]`;
/** Each person keeps these for themselves. */
const TOOL_SETTINGS = /(^|\/)\.[\w-]+\/(settings|mcp|launch)[\w.]*\.json$/;
/** Files that a project has one of, as against the data that its users have. */
const PROJECT_FILE = /^[A-Z][A-Z_-]+\.md$|^\w[\w.-]*\.(toml|ya?ml|json)$/;
const OUTPUT_FOLDER =
  /(^|\/)(dist|build|out|target|obj|coverage|node_modules|tmp|temp|logs?|\.?venv|\.git)(\/|$)/;
const MAKING_VERB = /creat|generat|writ|produc|output|sav|emit|add/; // "the build writes dist/a.js"
const TO_BE_MADE = compose('i')`\b(${MAKING_VERB}|optional|if (it )?(exists|present)|never|no\b|not\b)|n't`;
const MAY_BE_ABSENT = /\b(if|when) (it |one )?(exists|present|available|needed)|optional|planned|future/i;

/** Names that many files bear, or that a sentence uses for a kind of file. */
export const GENERIC_NAME =
  /^(index|main|mod|lib|app|config|setup|types?|utils?|tests?|conftest|__\w+__|node|next|vue)\./i;
const MOSTLY = 0.5;

export const isMadeUp = (name: string): boolean => MADE_UP.test(name);

/** The share of a group's paths that exist. Made-up examples and pages about other projects have few. */
function createShares(
  tree: Tree,
  all: readonly Reference[],
  missing: readonly Reference[],
): (key: string) => number {
  const isMissing = new Set(missing);
  const byFile = groupBy(all, ({ file }) => file);
  const byFence = groupBy(all, ({ file, fence }) => `${file}:${fence}`);
  return perPath((key) => {
    const group = (byFile.get(key) ?? byFence.get(key) ?? []).filter(
      ({ text }) =>
        /\w\/|\.\w/.test(text) && (text.includes('/') || tree.withExtension(extName(text)).length > 0),
    );
    const live = group.filter((path) => !isMissing.has(path) || findNamesakes(tree, path).length > 0);
    return new Set(live.map(({ text }) => text)).size < 2 ? 0 : live.length / group.length;
  });
}

/** The part of a path below the deepest of its folders that exists, in the reading that gets furthest. */
function findMissingPart(tree: Tree, reference: Reference): string | undefined {
  const parts = listGuesses(reference).flatMap(({ from, path }) => {
    const folder = listAncestors(path).find((above) => above.length > from.length && tree.hasFolder(above));
    return folder ? path.slice(folder.length + 1) : [];
  });
  return parts.sort((a, b) => a.length - b.length)[0];
}

/** Whether the words around a path say that it is there. */
function isClaimed(reference: Reference): boolean {
  const { before, after } = readSentence(reference);
  return reference.use === 'argument' || !(TO_BE_MADE.test(before) || MAY_BE_ABSENT.test(after));
}

/** `src/cart` is a path where a command reads it or a code span holds it alone; elsewhere it may be a branch. */
function fitsRepository(tree: Tree, { text, use, lineText }: Reference): boolean {
  const extension = extName(baseName(text));
  if (extension) return tree.withExtension(extension).length > 0 || PROJECT_FILE.test(baseName(text));
  return text.endsWith('/') || use === 'argument' || lineText.includes(`\`${text}\``);
}

export function createDeadPathTest(
  scene: Scene,
  all: readonly Reference[],
  missing: readonly Reference[],
): (reference: Reference) => boolean {
  const { tree } = scene;
  const measureLiveShare = createShares(tree, all, missing);
  /** No folder ties such a path to the tree. A file that the program reads or writes is named in its code. */
  const isLostName = ({ text, file, use }: Reference): boolean => {
    const name = baseName(text);
    if (GENERIC_NAME.test(text)) return false;
    const isOwnKind = isCode(name) || (use !== 'argument' && PROJECT_FILE.test(name));
    return (
      isOwnKind &&
      !isProcedure(file) &&
      !/^[./~@]/.test(text.replace(/^\.\//, '')) &&
      isWrittenNowhere(scene, name)
    );
  };
  return (reference) => {
    const { text, setting, file, use, fence, loose, example } = reference;
    const readings = listGuesses(reference);
    if (readings.length === 0 || readings.some(({ path }) => isIgnored(scene, path))) return false;
    if (setting === 'entry') return true;
    if (loose || example || (setting === 'fence' && !use) || TOOL_SETTINGS.test(text)) return false;
    const missingPart = findMissingPart(tree, reference);
    if (isMadeUp(missingPart ?? text) || OUTPUT_FOLDER.test(missingPart ?? text)) return false;
    if (!fitsRepository(tree, reference) || (isProcedure(file) && measureLiveShare(file) < MOSTLY))
      return false;
    if (setting === 'link') return true;
    if (findNamesakes(tree, reference).length > 0 || !isClaimed(reference)) return false;
    if (use === 'diagram') return !/[-_]\d+\./.test(text) && measureLiveShare(`${file}:${fence}`) >= MOSTLY;
    if (missingPart === undefined) return isLostName(reference);
    return /\.\w+$|\/$/.test(text) || use === 'argument' || isWrittenNowhere(scene, text);
  };
}

/** The one file of that name elsewhere, or else the likest name in the same folder. */
export function findNearestPath(tree: Tree, reference: Reference): string | undefined {
  const name = baseName(reference.text);
  const [namesake, another] = tree.named(name);
  if (namesake && !another) return namesake;
  const siblings = listGuesses(reference)
    .flatMap(({ path }) => tree.listFiles(dirName(path)))
    .filter((path) => stemName(path) === stemName(name) || extName(path) === extName(name));
  const nearest = siblings.some((path) => stemName(path) === stemName(name))
    ? stemName(name)
    : findNearest(stemName(name), siblings.map(stemName));
  return siblings.find((path) => stemName(path) === nearest);
}
