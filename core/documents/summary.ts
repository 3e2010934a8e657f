import type { ModuleView, RepoFile } from '../graph/types.ts';
import { memoize } from '../memo.ts';
import type { Role } from '../modules/types.ts';
import { moduleNotePath } from '../paths.ts';
import { clip } from '../text/markdown.ts';
import { folderOf, isInside, nameOf } from '../text/path.ts';
import { firstSentence } from '../text/readme.ts';
import { isPurpose, notesOf } from './notes.ts';
import { asSentence, listed, stemOf } from './phrases.ts';
import { commonest, countIn } from './rank/coupling.ts';
import { rankedApiOf, rankedFilesOf } from './rank/usage.ts';

export interface Purpose {
  text: string;
  /** Where the authors say it; absent when ctxd put it together from names. */
  source?: string;
}

const FRONT_FILE = /^(index|__init__|doc|mod|lib|main|package-info)$/;
const KINDS: Record<Role, string> = {
  source: 'Source',
  test: 'Tests',
  fixture: 'Test fixtures',
  example: 'Examples',
  docs: 'Documentation',
  config: 'Configuration',
  asset: 'Assets',
  generated: 'Generated files',
  vendored: 'Vendored code',
};

/** A doc comment that says more than a name does. */
export const isTelling = (doc: string | undefined): doc is string => doc?.trim().includes(' ') === true;

/** The file whose doc comment speaks for its whole folder. */
export function frontFileOf(folder: string, files: readonly RepoFile[]): RepoFile | undefined {
  return files.find(
    ({ path, facts, role }) =>
      isTelling(facts?.doc) &&
      role !== 'test' &&
      folderOf(path) === folder &&
      (FRONT_FILE.test(stemOf(path)) || stemOf(path) === nameOf(folder) || /^Package \w+ /.test(facts.doc)),
  );
}

/** The deepest folder that holds all of these paths, which come sorted. */
export function commonFolderOf(files: readonly { path: string }[]): string {
  const last = files.at(-1)?.path ?? '';
  let folder = folderOf(files[0]?.path ?? '');
  while (!isInside(folder, last)) folder = folderOf(folder);
  return folder;
}

/** The names of the folders and files directly under their common folder, the fullest first. */
function partsOf(files: readonly RepoFile[]): { folders: string[]; all: string[] } {
  const folder = commonFolderOf(files);
  const sizes = new Map<string, number>();
  for (const { path } of files) {
    const rest = path.slice(folder ? folder.length + 1 : 0);
    countIn(sizes, rest.slice(0, rest.indexOf('/') + 1) || rest);
  }
  const parts = commonest(sizes);
  return { folders: parts.filter((part) => part.endsWith('/')), all: parts };
}

function purposeFromNames(view: ModuleView): string {
  const { role, name } = view.spec;
  const ofRole = view.files.filter((file) => file.role === role);
  const { folders, all } = partsOf(ofRole.length > 0 ? ofRole : view.files);
  if (all.length === 0) return `No file belongs to ${name}.`;
  const api = role === 'source' ? rankedApiOf(view) : [];
  const [top] = api;
  if (!top) return `${KINDS[role]}: ${listed(all, 6)}`;
  const names = [...new Set(api.slice(0, 20).map(({ symbol }) => symbol.name))];
  const parts = folders.map((folder) => folder.slice(0, -1));
  if (parts.length >= 4) return `Has ${listed(parts, 7)}`;
  const doc = top.symbol.doc;
  if (!isTelling(doc)) return `Provides ${listed(names, 5)}`;
  const lead = doc.startsWith(`${top.symbol.name} `) ? doc : `${top.symbol.name}: ${doc}`;
  const others = names.length > 1 ? `; also ${listed(names.slice(1), 3)}` : '';
  return `${clip(lead, 130).replace(/\.$/, '')}${others}`;
}

function statedPurposeOf(view: ModuleView): Purpose | undefined {
  const { frame, spec, files } = view;
  const source = moduleNotePath(spec.name);
  const note = notesOf(frame, source).find(isPurpose);
  if (note) return { text: firstSentence(note.text), source };
  if (spec.purpose) return spec.purpose;
  if (spec.role !== 'source') return undefined;
  const code = rankedFilesOf(view).map(({ file }) => file);
  const front =
    frontFileOf(spec.folder, files) ??
    frontFileOf(commonFolderOf(files.filter(({ role, facts }) => role === 'source' && facts)), code) ??
    (code.length === 1 ? code[0] : undefined);
  return front && isTelling(front.facts?.doc) ? { text: front.facts.doc, source: front.path } : undefined;
}

/** In the authors' words where they left any: a note, the package, a README, a doc comment. */
export const purposeOf = memoize((view: ModuleView): Purpose => {
  const { text, source } = statedPurposeOf(view) ?? { text: purposeFromNames(view) };
  return { text: asSentence(clip(text.replace(/\s+/g, ' ').trim(), 240)), source };
});

/** One specific sentence, as plain text. */
export function moduleSummary(view: ModuleView): string {
  return purposeOf(view).text;
}
