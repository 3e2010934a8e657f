// With no removal in history, a path counts as dead only if it fits the repository in every other way.
import { perPath } from '../../base/memo.ts';
import { compose } from '../../base/text/compose.ts';
import { groupBy } from '../../base/text/order.ts';
import { baseName, dirName, extName, isInside } from '../../base/text/path.ts';
import { isCode } from '../../source/modules/roles.ts';
import type { Tree } from '../../source/snapshot/tree.ts';
import { isWritten, isWrittenNowhere } from './code-text.ts';
import { hasNamesake, isFolder, isInSampleDrawing, isMisdrawn } from './drawings.ts';
import { isInOtherScript, readSentence } from './history.ts';
import { findSkillFolder, isInstructionFile, isProcedure } from './instruction-files.ts';
import { findMisplaced, findMisspelt, findSlip } from './near-paths.ts';
import { findNamesakes, isIgnored, listAncestors, listGuesses } from './path-targets.ts';
import { isMadeUp, isSettingsTemplate } from './placeholders.ts';
import type { Reference } from './reference.ts';
import { treeRoles } from './roles.ts';
import type { Scene } from './scene.ts';

/** Each person keeps these for themselves. */
const TOOL_SETTINGS = /(^|\/)\.[\w-]+\/(settings|mcp|launch)[\w.]*\.json$/;
const GUIDE = /^[A-Z][A-Z_-]+\.md$/;
const OUTPUT_FOLDER =
  /(^|\/)(dist|build|out|target|obj|coverage|node_modules|vendor|tmp|temp|logs?|\.?venv|\.git)(\/|$)/;
const PINNED_VERSION = /\w@(v\w[\w.]*|latest|main|master)$/; // actions/checkout@v4
const SOURCE_ROOT = /(^|\/)(src|app|lib|internal|pkg|backend|frontend)(\/|$)/;
const MAKING_VERB =
  /(creat|generat|writ|produc|sav)(e[sd]?|ing|ten)\b|output|emit|add(s|ed|ing)?\b|place |put /; // "the build writes dist/a.js"
const TO_BE_MADE = compose(
  'i',
)`\b(${MAKING_VERB}|optional|may exist|if (it )?(exists|present)|never|no\b|not\b)|n't|\[ \]`;
const MAY_BE_ABSENT =
  /\b(if|when) (it |one )?(exists|present|available|needed)|^[\s`]*exists?\b|optional|planned|future|^\W*(is|are) (auto-?)?generated/i;
const HEDGE = /\b(if|when) us(ing|ed)\b|\bnot yet\b/i;
const [ENDS_IN_OR, STARTS_WITH_OR] = [/\bor\s*$/, /^[\s`,]*or\b/]; // "in `NOTES.md` or `TODO.md`"

export const MOSTLY = 0.5;
/** With fewer paths than this, their share says nothing of a document. */
const MIN_PATHS_TO_JUDGE = 5;
/** So many folders of a path do not exist here by chance, whatever project its page was written for. */
const DEEP_FOLDERS = 4;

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

/** The deepest of a path's folders that exists, and the part below it, in the reading that gets furthest. */
function findMissingPart(
  tree: Tree,
  reference: Reference,
): { parent: string; missingPart: string } | undefined {
  const parts = listGuesses(reference).flatMap(({ from, path }) => {
    const folder = listAncestors(path).find((above) => above.length > from.length && tree.hasFolder(above));
    return folder
      ? { parent: folder.slice(from ? from.length + 1 : 0), missingPart: path.slice(folder.length + 1) }
      : [];
  });
  return parts.sort((a, b) => a.missingPart.length - b.missingPart.length)[0];
}

/** `Encoder/Decoder.java` is short for two files, and `bin/run test/a.rb` is a command. */
function namesTwoFiles(tree: Tree, { text }: Reference): boolean {
  if (text.includes(' ')) return tree.has(text.slice(0, text.indexOf(' ')));
  const names = text.slice(0, text.length - extName(text).length).split('/');
  return names.length > 1 && names.every((name) => tree.named(name + extName(text)).length > 0);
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
  if (isSettingsTemplate(text)) return true;
  if (PINNED_VERSION.test(text)) return false;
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
  /** A script's folder may have gone with it, but a bare name is one that the reader is to write. */
  const isLostScript = ({ text, column }: Reference): boolean =>
    isCode(text) && (column > 0 ? /^(\.\/)?\w.*\// : /^\.\/./).test(text) && isWrittenNowhere(scene, text);
  /** Most of its list is live, or some is and so is the folder that it is written in. */
  const isAmongLive = (reference: Reference): boolean => {
    const { share } = measure(`${reference.file}:${reference.block}`);
    if (share === 0 || share >= MOSTLY) return share > 0;
    if (isMisdrawn(tree, reference)) return true;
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
  /** Rules say where each kind of code goes, so a folder that they name among the sources is meant to be there. */
  const isSourceFolder = ({ text, file }: Reference, parent: string): boolean =>
    !isProcedure(file) &&
    extName(baseName(text)) === '' &&
    SOURCE_ROOT.test(parent) &&
    treeRoles(tree).ofFolder(`${parent}/${baseName(text.replace(/\/$/, ''))}`) !== 'test' &&
    measure(file).share >= MOSTLY;
  const mayBeIgnored = (reference: Reference): boolean => {
    const drawn = [...(reference.drawnUnder ?? []), reference.text];
    const readings = [drawn, drawn.slice(1), [reference.text]].flatMap((parts) =>
      parts.length > 0 ? listGuesses({ ...reference, text: parts.join('/') }) : [],
    );
    return readings.length === 0 || readings.some(({ path }) => isIgnored(scene, path));
  };
  return (reference) => {
    const { text, setting, file, use, loose, example, drawnUnder = [] } = reference;
    if (mayBeIgnored(reference)) return false;
    if (setting === 'entry') return true;
    if (example || (setting === 'fence' && !use) || isPersonalFile([...drawnUnder, text].join('/')))
      return false;
    if (setting === 'sample' && use !== 'argument') return false;
    const { parent = '', missingPart } = findMissingPart(tree, reference) ?? {};
    if (isMadeUp(missingPart ?? text) || OUTPUT_FOLDER.test(missingPart ?? text)) return false;
    // A file that is yet to be made may be named like its neighbour.
    const isMeant = extName(text) === '' ? !reference.sketched : isAsserted(reference);
    if (isMeant && findSlip(tree, reference) && !isWritten(scene, text)) return true;
    const isDeep = parent.split('/').length >= DEEP_FOLDERS;
    if (isProcedure(file) && !isDeep && measure(file).share < MOSTLY) return false;
    if (setting === 'link') return isCode(text) || fitsRepository(tree, reference);
    if (!fitsRepository(tree, reference)) return false;
    if (hasNamesake(tree, reference) || !isAsserted(reference) || isInSampleDrawing(tree, reference))
      return false;
    if (namesTwoFiles(tree, reference)) return false;
    if (isNearMiss(reference) || (isSettingsTemplate(text) && !isProcedure(file))) return true;
    const isTold = use === 'argument' || !(isInOtherScript(reference) || isOneOfSeveral(reference));
    if (missingPart && isTold && !reference.drawnUnder && isSourceFolder(reference, parent))
      return !isWritten(scene, text);
    if (loose) return false;
    if (use === 'listing' && isAmongLive(reference) && (!reference.isAside || isOwnKind(reference)))
      return !/[-_]\d+\./.test(text);
    if ((use === 'listing' && setting === 'fence') || !isTold) return false;
    if (use === 'argument') return missingPart !== undefined || isLostScript(reference);
    if (missingPart === undefined) return isLostGuide(reference);
    return isDeep && isProcedure(file) ? !isWritten(scene, text) : isStatedFile(reference, missingPart);
  };
}
