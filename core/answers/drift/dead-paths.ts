// With no removal in history, a path counts as dead only if it fits the repository in every other way.
import { perPath } from '../../base/memo.ts';
import { compose } from '../../base/text/compose.ts';
import { groupBy } from '../../base/text/order.ts';
import { baseName, dirName, extName, isInside } from '../../base/text/path.ts';
import { isCode } from '../../source/modules/roles.ts';
import type { Tree } from '../../source/snapshot/tree.ts';
import { isWritten, isWrittenNowhere } from './code-text.ts';
import { isInOtherScript, readSentence } from './history.ts';
import { findHome, findSkillFolder, isInstructionFile, isProcedure } from './instruction-files.ts';
import { findMisplaced, findMisspelt } from './near-paths.ts';
import { findNamesakes, isIgnored, listAncestors, listGuesses } from './path-targets.ts';
import type { Reference } from './reference.ts';
import type { Scene } from './scene.ts';

const PLACEHOLDER =
  /foo|bar|baz|xx+|yyy+|xyz|example|sample|my(?!sql|py|st)\w*|your\w*|some|specific|new|path|name|file|x|n{3,}/;
const PLACEHOLDER_HUMP =
  /(^|\/)([Mm]y|[Ss]ome|New|Foo)[A-Z]|[a-z](My|Foo)[A-Z]|[Yy]our[A-Z]|Xx|Here\b|[a-z]Case$/; // src/MyButton.tsx
const SHOUTED_FOLDER = /(^|\/)[A-Z]+_[A-Z_]+\/|\/[A-Z]+_[A-Z_]+$|^[A-Z]+_NAME$|^\$[A-Z_]+$/; // src/PAGE_NAME/, $ENV_VAR
const MADE_UP = compose()`${SHOUTED_FOLDER}|(^|[/_.-])(${PLACEHOLDER})([/_.-]|$)|${PLACEHOLDER_HUMP}|X{2,}|X.Y|YYYY|[[\]]`;
/** Each person keeps these for themselves. */
const TOOL_SETTINGS = /(^|\/)\.[\w-]+\/(settings|mcp|launch)[\w.]*\.json$/;
const GUIDE = /^[A-Z][A-Z_-]+\.md$/;
const OUTPUT_FOLDER =
  /(^|\/)(dist|build|out|target|obj|coverage|node_modules|tmp|temp|logs?|\.?venv|\.git)(\/|$)/;
const MAKING_VERB =
  /(creat|generat|writ|produc|sav)(e[sd]?|ing|ten)\b|output|emit|add(s|ed|ing)?\b|place |put /; // "the build writes dist/a.js"
const TO_BE_MADE = compose(
  'i',
)`\b(${MAKING_VERB}|optional|may exist|if (it )?(exists|present)|never|no\b|not\b)|n't|\[ \]`;
const MAY_BE_ABSENT =
  /\b(if|when) (it |one )?(exists|present|available|needed)|^[\s`]*exists?\b|optional|planned|future/i;
const HEDGE = /\b(if|when) us(ing|ed)\b|\bnot yet\b/i;
const [ENDS_IN_OR, STARTS_WITH_OR] = [/\bor\s*$/, /^[\s`,]*or\b/]; // "in `NOTES.md` or `TODO.md`"

export const MOSTLY = 0.5;
/** With fewer paths than this, their share says nothing of a document. */
const MIN_PATHS_TO_JUDGE = 5;

export const isMadeUp = (name: string): boolean => MADE_UP.test(name);

export const isPersonalFile = (path: string): boolean => TOOL_SETTINGS.test(path);

export interface LiveShare {
  share: number;
  paths: number;
}

/** A borrowed skill brings its own files along, so they do not show that it knows the project. */
function isInOwnSkill(tree: Tree, reference: Reference): boolean {
  const folder = reference.setting === 'link' ? undefined : findSkillFolder(reference.file);
  if (folder === undefined) return false;
  const found = listGuesses(reference).find(({ path }) => tree.has(path) || tree.hasFolder(path));
  const paths = found ? [found.path] : findNamesakes(tree, reference);
  return paths.some((path) => isInside(folder, path));
}

/** The share of a document's or a list's paths that exist. Made-up examples and pages about other projects have few. */
export function createShares(
  tree: Tree,
  all: readonly Reference[],
  isLive: (reference: Reference) => boolean,
): (key: string) => LiveShare {
  const byFile = groupBy(
    all.filter((reference) => reference.setting !== 'sample' && !isInOwnSkill(tree, reference)),
    ({ file }) => file,
  );
  const byBlock = groupBy(
    all.filter(({ use }) => use === 'listing'),
    ({ file, block }) => `${file}:${block}`,
  );
  return perPath((key) => {
    const group = (byFile.get(key) ?? byBlock.get(key) ?? []).filter(
      ({ text }) =>
        /\w\/|\.\w/.test(text) && (text.includes('/') || tree.withExtension(extName(text)).length > 0),
    );
    const live = group.filter(isLive);
    const countNames = (paths: Reference[]): number => new Set(paths.map(({ text }) => text)).size;
    return { share: countNames(live) < 2 ? 0 : live.length / group.length, paths: countNames(group) };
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

/** A drawn entry must be below the folder that it is drawn in, and in the project that the document is about. */
export function hasNamesake(tree: Tree, reference: Reference): boolean {
  const { drawnUnder, file } = reference;
  const namesakes = findNamesakes(tree, reference);
  if (!drawnUnder) return namesakes.length > 0;
  const folder = drawnUnder.length > 1 ? drawnUnder.at(-1) : undefined;
  if (folder === undefined || isMadeUp(folder) || /[<{*]/.test(folder)) return namesakes.length > 0;
  const home = findHome(file);
  const drawsWholeRepository = drawnUnder.slice(0, 2).some((name) => name === home.split('/', 1)[0]);
  return namesakes.some(
    (path) => `/${path}`.includes(`/${folder}/`) && (drawsWholeRepository || isInside(home, path)),
  );
}

const isFolder = (tree: Tree, reference: Reference): boolean =>
  listGuesses(reference).some(({ path }) => tree.hasFolder(path)) ||
  findNamesakes(tree, reference).length > 0;

/** A drawing that starts at a path which is not there, or in a placeholder, shows what to make. */
function isInSampleDrawing(tree: Tree, reference: Reference): boolean {
  const [root = '', ...rest] = reference.drawnUnder ?? [];
  if (rest.some((name) => /[<{[*]/.test(name) || isMadeUp(name))) return true;
  return /\w\/./.test(root) && !root.startsWith('/') && !isFolder(tree, { ...reference, text: root });
}

/** Whether the words around a path say that it is there. */
export function isClaimed(reference: Reference): boolean {
  const { before, after } = readSentence(reference);
  return reference.use === 'argument' || !(TO_BE_MADE.test(before) || MAY_BE_ABSENT.test(after));
}

/** Claimed with no hedge and outside a sketch, which a warning needs and a refusal does not. */
export const isAsserted = (reference: Reference): boolean =>
  isClaimed(reference) &&
  (reference.use === 'argument' || !(reference.sketched || HEDGE.test(readSentence(reference).after)));

function isOneOfSeveral(reference: Reference): boolean {
  const { before, after } = readSentence(reference);
  return ENDS_IN_OR.test(before) || STARTS_WITH_OR.test(after);
}

/** `src/cart` is a path where a command reads it or a code span holds it alone; elsewhere it may be a branch. */
function fitsRepository(tree: Tree, { text, use, lineText }: Reference): boolean {
  const extension = extName(baseName(text));
  if (extension) return tree.withExtension(extension).length > 0 || GUIDE.test(baseName(text));
  return text.endsWith('/') || use === 'argument' || lineText.includes(`\`${text}\``);
}

export function createDeadPathTest(
  scene: Scene,
  measure: (key: string) => LiveShare,
): (reference: Reference) => boolean {
  const { tree } = scene;
  /** With no folder to tie it to the tree, a name is mostly a framework's or an example, unless it is a guide's. */
  const isLostGuide = ({ text, file }: Reference): boolean =>
    GUIDE.test(text) && !isProcedure(file) && isWrittenNowhere(scene, text);
  /** Most of its list is live, or some is and so is the folder that it is written in. */
  const isAmongLive = (reference: Reference): boolean => {
    const { share } = measure(`${reference.file}:${reference.block}`);
    if (share === 0 || share >= MOSTLY) return share > 0;
    const folder = { ...reference, text: dirName(reference.text.replace(/\/$/, '')) };
    return folder.text !== '' && isFolder(tree, folder);
  };
  /** Beside a label or in a series stand also other programs' files, those that the code makes, and folders to fill by a pattern. */
  const isOwnKind = (reference: Reference): boolean =>
    (isCode(reference.text) || findMissingPart(tree, reference) !== undefined) &&
    !(reference.text.endsWith('/') && /[<{*]\w/.test(reference.lineText.slice(reference.column))) &&
    !isInstructionFile(reference.text) &&
    isWrittenNowhere(scene, reference.text);
  const isNearMiss = (reference: Reference): boolean =>
    (findMisplaced(tree, reference) ?? findMisspelt(tree, reference)) !== undefined &&
    isWrittenNowhere(scene, reference.text);
  /** Running text also says where things are to go: in a folder, in one of two files, or in a file that the code makes. */
  const isStatedFile = (reference: Reference, missingPart: string): boolean => {
    const { share, paths } = measure(reference.file);
    const isBorrowed = paths >= MIN_PATHS_TO_JUDGE && share < MOSTLY;
    return !isBorrowed && /^[^/]+\.\w+$/.test(missingPart) && !isWritten(scene, reference.text);
  };
  return (reference) => {
    const { text, setting, file, use, loose, example } = reference;
    const drawn = [...(reference.drawnUnder ?? []), text];
    const readings = [drawn, drawn.slice(1), [text]].flatMap((parts) =>
      parts.length > 0 ? listGuesses({ ...reference, text: parts.join('/') }) : [],
    );
    if (readings.length === 0 || readings.some(({ path }) => isIgnored(scene, path))) return false;
    if (setting === 'entry') return true;
    const isTemplate = loose && setting !== 'prose';
    if (isTemplate || example || (setting === 'fence' && !use) || isPersonalFile(drawn.join('/')))
      return false;
    const missingPart = findMissingPart(tree, reference);
    if (isMadeUp(missingPart ?? text) || OUTPUT_FOLDER.test(missingPart ?? text)) return false;
    if (!fitsRepository(tree, reference) || (isProcedure(file) && measure(file).share < MOSTLY)) return false;
    if (setting === 'link') return true;
    if (hasNamesake(tree, reference) || !isAsserted(reference) || isInSampleDrawing(tree, reference))
      return false;
    if (isNearMiss(reference)) return true;
    if (loose) return false;
    if (use === 'listing' && isAmongLive(reference) && (!reference.isAside || isOwnKind(reference)))
      return !/[-_]\d+\./.test(text);
    if (use === 'listing' && setting === 'fence') return false;
    if (use !== 'argument' && isInOtherScript(reference)) return false;
    if (use === 'argument') return missingPart !== undefined;
    if (isOneOfSeveral(reference)) return false;
    return missingPart === undefined ? isLostGuide(reference) : isStatedFile(reference, missingPart);
  };
}
