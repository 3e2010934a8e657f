import { PATHS } from '../../base/paths.ts';
import { matchWord } from '../../base/text/compose.ts';
import { clip } from '../../base/text/markdown.ts';
import { readBlocks } from '../../base/text/markdown-blocks.ts';
import { dirName, inFolder } from '../../base/text/path.ts';
import { redactProse } from '../../base/text/secrets.ts';
import type { Target } from '../../graph/references/types.ts';
import type { TreeState } from '../../knowledge/tree-state.ts';
import { qualifiedName } from '../../syntax/languages/qualified-name.ts';

const MAX_NOTE = 400;
/** A name such as `add` or `Cart` is a word of prose too. */
const PLAIN_WORD = /^[A-Z]?[a-z]+$/;
const CODE = /`[^`]+`|[\w.]+\(/g; // `cart.add`, add(

export interface NoteMention {
  path: string;
  line: number;
  text: string;
}

/** Module notes, agents' notes, and the instructions for agents in each folder above the file. */
function readNoteFiles({ codebase, readTexts }: TreeState, path: string): [path: string, text: string][] {
  const folders = [''];
  for (let folder = dirName(path); folder; folder = dirName(folder)) folders.push(folder);
  const instructions = folders.flatMap((folder) =>
    [PATHS.agents, PATHS.claude].map((name) => inFolder(folder, name)),
  );
  const notes = [...codebase.frame.authored.files].filter(([own]) => own.endsWith('.md'));
  return [...notes, ...readTexts(instructions)];
}

function searchNotes(state: TreeState, path: string, mentions: (text: string) => boolean): NoteMention[] {
  return readNoteFiles(state, path).flatMap(([file, markdown]) =>
    readBlocks(mentions(markdown) ? markdown : '')
      .filter(({ type, text }) => type !== 'heading' && mentions(text))
      .map(({ line, text }) => ({ path: file, line, text: clip(redactProse(text), MAX_NOTE) })),
  );
}

export function findSymbolNotes(state: TreeState, symbol: Target): NoteMention[] {
  const [name, qualified] = [matchWord(symbol.name), matchWord(qualifiedName(symbol))];
  const isInCode = (text: string): boolean =>
    (symbol.parent !== undefined && qualified.test(text)) ||
    (text.match(CODE) ?? []).some((span) => name.test(span));
  return searchNotes(state, symbol.path, PLAIN_WORD.test(symbol.name) ? isInCode : (text) => name.test(text));
}

export function findFileNotes(state: TreeState, path: string): NoteMention[] {
  const pattern = matchWord(path);
  return searchNotes(state, path, (text) => pattern.test(text));
}
