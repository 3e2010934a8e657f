// With no removal in history, a path counts as dead only if it fits the repository in every other way.
import { baseName, dirName, extName } from '../../base/text/path.ts';
import { isCode } from '../../source/modules/roles.ts';
import type { Tree } from '../../source/snapshot/tree.ts';
import { isAsserted, isUnambiguous } from './claims.ts';
import { isWritten, isWrittenNowhere } from './code-text.ts';
import { hasNamesake, isFolder, isInSampleDrawing, isMisdrawn } from './drawings.ts';
import { isInstructionFile, isProcedure } from './instruction-files.ts';
import { type MeasureShare, MOSTLY, toListKey } from './live-shares.ts';
import { findNearMiss } from './near-paths.ts';
import { isIgnored, listAncestors, listGuesses } from './path-targets.ts';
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
const FILE_NAME = /^[^/]+\.\w+$/;
const PLACEHOLDER = /[<{*]\w/;

/** With fewer paths than this, their share says nothing of a document. */
const MIN_PATHS_TO_JUDGE = 5;
/** So many folders of a path do not exist here by chance, whatever project its page was written for. */
const DEEP_FOLDERS = 4;

export const isPersonalFile = (path: string): boolean => TOOL_SETTINGS.test(path);

/** A path that is not in the tree, with what it is judged by. */
interface Suspect {
  scene: Scene;
  reference: Reference;
  measure: MeasureShare;
  /** The deepest of its folders that exists, and the part below that. Both are '' if none does. */
  parent: string;
  missingPart: string;
}

/** Splits a path where it leaves the tree, in the reading that gets furthest. */
function splitAtMissing(tree: Tree, reference: Reference): Pick<Suspect, 'parent' | 'missingPart'> {
  const parts = listGuesses(reference).flatMap(({ from, path }) => {
    const folder = listAncestors(path).find((above) => above.length > from.length && tree.hasFolder(above));
    return folder
      ? { parent: folder.slice(from ? from.length + 1 : 0), missingPart: path.slice(folder.length + 1) }
      : [];
  });
  return (
    parts.sort((a, b) => a.missingPart.length - b.missingPart.length)[0] ?? { parent: '', missingPart: '' }
  );
}

const isDeep = ({ parent }: Suspect): boolean => parent.split('/').length >= DEEP_FOLDERS;

function mayBeIgnored(scene: Scene, reference: Reference): boolean {
  const drawn = [...(reference.drawnUnder ?? []), reference.text];
  const readings = [drawn, drawn.slice(1), [reference.text]].flatMap((parts) =>
    parts.length > 0 ? listGuesses({ ...reference, text: parts.join('/') }) : [],
  );
  return readings.length === 0 || readings.some(({ path }) => isIgnored(scene, path));
}

/** An example, a fence's plain text, a person's own file or a build's output is not expected in git. */
function isExpected({ reference, missingPart }: Suspect): boolean {
  const { text, setting, use, example, drawnUnder = [] } = reference;
  if (example || (setting === 'fence' && !use) || (setting === 'sample' && use !== 'argument')) return false;
  const missing = missingPart || text;
  return !(
    isPersonalFile([...drawnUnder, text].join('/')) ||
    isMadeUp(missing) ||
    OUTPUT_FOLDER.test(missing)
  );
}

/** A skill or a command with few live paths may have been written for any project. */
function mayBeBorrowed(suspect: Suspect): boolean {
  const { file } = suspect.reference;
  return isProcedure(file) && !isDeep(suspect) && suspect.measure(file).share < MOSTLY;
}

/** `src/cart` is a path where a command reads it or a code span holds it alone; elsewhere it may be a branch. */
function fitsRepository(tree: Tree, { text, use, lineText }: Reference): boolean {
  const extension = extName(baseName(text));
  if (isSettingsTemplate(text)) return true;
  if (PINNED_VERSION.test(text)) return false;
  if (extension) return tree.withExtension(extension).length > 0 || GUIDE.test(baseName(text));
  return text.endsWith('/') || use === 'argument' || lineText.includes(`\`${text}\``);
}

/** `Encoder/Decoder.java` is short for two files, and `bin/run test/a.rb` is a command. */
function namesTwoFiles(tree: Tree, { text }: Reference): boolean {
  if (text.includes(' ')) return tree.has(text.slice(0, text.indexOf(' ')));
  const names = text.slice(0, text.length - extName(text).length).split('/');
  return names.length > 1 && names.every((name) => tree.named(name + extName(text)).length > 0);
}

/** Whether the text says that this very path is there, and is not short for a live one. */
const statesOnePath = (tree: Tree, reference: Reference): boolean =>
  fitsRepository(tree, reference) &&
  isAsserted(reference) &&
  !hasNamesake(tree, reference) &&
  !isInSampleDrawing(tree, reference) &&
  !namesTwoFiles(tree, reference);

/** A live path close by shows that the text is about this tree. Only a slip is too close to be chance on any page. */
function isNearMiss(suspect: Suspect): boolean {
  const { scene, reference } = suspect;
  const { text, sketched } = reference;
  const near = findNearMiss(scene.tree, reference);
  if (!near || isWritten(scene, text)) return false;
  // A file that is yet to be made may be named like its neighbour.
  if (near.isSlip) return extName(text) === '' ? !sketched : isAsserted(reference);
  return !mayBeBorrowed(suspect) && statesOnePath(scene.tree, reference) && isWrittenNowhere(scene, text);
}

/** Rules say where each kind of code goes, so a folder that they name among the sources is meant to be there. */
function isSourceFolder({ scene, reference, measure, parent }: Suspect): boolean {
  const { text, file, drawnUnder } = reference;
  return (
    SOURCE_ROOT.test(parent) &&
    extName(baseName(text)) === '' &&
    !isProcedure(file) &&
    !drawnUnder &&
    isUnambiguous(reference) &&
    treeRoles(scene.tree).ofFolder(`${parent}/${baseName(text.replace(/\/$/, ''))}`) !== 'test' &&
    measure(file).share >= MOSTLY
  );
}

/** What a command reads is in a live folder, or is a script whose folder went with it. A bare name is for the reader to write. */
function isDeadArgument({ scene, reference: { text, column }, missingPart }: Suspect): boolean {
  if (missingPart) return true;
  const hasFolder = (column > 0 ? /^(\.\/)?\w.*\// : /^\.\/./).test(text);
  return isCode(text) && hasFolder && isWrittenNowhere(scene, text);
}

/** Most of its list is live, or some is and so is the folder that it is written in. */
function isAmongLive({ scene: { tree }, reference, measure }: Suspect): boolean {
  const { share } = measure(toListKey(reference));
  if (share === 0) return false;
  if (share >= MOSTLY || isMisdrawn(tree, reference)) return true;
  const folder = dirName(reference.text.replace(/\/$/, ''));
  return folder !== '' && isFolder(tree, { ...reference, text: folder });
}

/** Beside a label or in a series stand also other programs' files, those that the code makes, and folders to fill by a pattern. */
const isOwnKind = ({ scene, reference: { text, lineText, column }, missingPart }: Suspect): boolean =>
  (isCode(text) || missingPart !== '') &&
  !(text.endsWith('/') && PLACEHOLDER.test(lineText.slice(column))) &&
  !isInstructionFile(text) &&
  isWrittenNowhere(scene, text);

/** An entry is judged by its siblings. Where they say nothing, one outside a fence is read as a sentence. */
function isDeadListing(suspect: Suspect): boolean {
  const { setting, isAside } = suspect.reference;
  if (isAmongLive(suspect) && (!isAside || isOwnKind(suspect))) return true;
  return setting !== 'fence' && isDeadInSentence(suspect);
}

/** Running text also says where things are to go: in a folder, in one of two files, or in a file that the code makes. */
function isDeadInSentence(suspect: Suspect): boolean {
  const { scene, reference, measure, missingPart } = suspect;
  const { text, file } = reference;
  if (!isUnambiguous(reference)) return false;
  // With no folder to tie it to the tree, a name is mostly a framework's or an example, unless it is a guide's.
  if (!missingPart) return GUIDE.test(text) && !isProcedure(file) && isWrittenNowhere(scene, text);
  const { share, paths } = measure(file);
  const isFileOfLivePage = FILE_NAME.test(missingPart) && (paths < MIN_PATHS_TO_JUDGE || share >= MOSTLY);
  return (isFileOfLivePage || (isProcedure(file) && isDeep(suspect))) && !isWritten(scene, text);
}

/** Whether something shows that a stated path is meant to be of this repository. */
function isTiedToTree(suspect: Suspect): boolean {
  const { scene, reference } = suspect;
  const { text, file, loose, use } = reference;
  if (isSettingsTemplate(text) && !isProcedure(file)) return true;
  if (isSourceFolder(suspect)) return !isWritten(scene, text);
  if (loose) return false;
  if (use === 'argument') return isDeadArgument(suspect);
  return use === 'listing' ? isDeadListing(suspect) : isDeadInSentence(suspect);
}

export function isDeadPath(scene: Scene, measure: MeasureShare, reference: Reference): boolean {
  const { tree } = scene;
  if (mayBeIgnored(scene, reference)) return false;
  if (reference.setting === 'entry') return true;
  const suspect = { scene, reference, measure, ...splitAtMissing(tree, reference) };
  if (!isExpected(suspect)) return false;
  if (isNearMiss(suspect)) return true;
  if (mayBeBorrowed(suspect)) return false;
  if (reference.setting === 'link') return isCode(reference.text) || fitsRepository(tree, reference);
  return statesOnePath(tree, reference) && isTiedToTree(suspect);
}
