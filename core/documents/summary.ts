import { wordsOf } from '../features/words.ts';
import type { ModuleView, RepoFile } from '../graph/types.ts';
import { memoize } from '../memo.ts';
import type { Role } from '../modules/types.ts';
import { moduleNotePath, PATHS } from '../paths.ts';
import { moduleDescriptionsOf } from '../profile/descriptions.ts';
import { clip } from '../text/markdown.ts';
import { folderOf, isInside, nameOf } from '../text/path.ts';
import { firstSentence } from '../text/readme.ts';
import { isPurpose, notesOf } from './notes.ts';
import { asSentence, countThatFits, listed, stemOf } from './phrases.ts';
import { commonest } from './rank/coupling.ts';
import { codeFilesOf, rankedApiOf, rankedFilesOf } from './rank/usage.ts';

export interface Purpose {
  text: string;
  /** Where the authors say it; absent when ctxd put it together from names. */
  source?: string;
}

const FRONT_FILE = /^(index|__init__|doc|mod|lib|main|package-info)$/;
const UNSPECIFIC =
  /^(index|__init__|__main__|doc|mod|lib|main|src|package-info|module-info|shared|common|internal|utils?|types?|GlobalUsings|Properties)$/;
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

const NO_PURPOSE =
  /^(TODO|FIXME|NOTE|this file (should|must)|It is|You |We |To |In order|Before |First|Make sure)|:$|https?:\S+…$/;
const FILLER =
  /^(a|an|the|this|for|of|in|and|to|module|package|subsystem|main|base|related|method|code|file)$/;

/** A doc comment that describes, and says more than a name does. */
export const isTelling = (doc: string | undefined): doc is string =>
  doc?.trim().includes(' ') === true && !NO_PURPOSE.test(doc);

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

/** What lies directly under their common folder, the biggest first; folders end in a slash. */
function partsOf(files: readonly RepoFile[], sizeOf: (file: RepoFile) => number): string[] {
  const folder = commonFolderOf(files);
  const sizes = new Map<string, number>();
  for (const file of files) {
    const rest = file.path.slice(folder ? folder.length + 1 : 0);
    const part = rest.slice(0, rest.indexOf('/') + 1) || rest;
    sizes.set(part, (sizes.get(part) ?? 0) + sizeOf(file));
  }
  const parts = commonest(sizes);
  return [...parts.filter((part) => !part.startsWith('.')), ...parts.filter((part) => part.startsWith('.'))];
}

/** The subjects that its files and folders are named after. */
function topicsOf(view: ModuleView): string[] {
  const parts = partsOf(codeFilesOf(view), ({ facts }) => (facts?.lines ?? 0) / 32);
  const names = parts.map((part) =>
    part.endsWith('/') ? part.slice(0, -1) : part.replace(/(?<=.)\..*/, ''),
  );
  return [...new Set(names)].filter((name) => !UNSPECIFIC.test(name) && name !== nameOf(view.spec.folder));
}

/** Its most used symbol, with the doc comment where that symbol is what the module is about. */
function purposeFromCode(view: ModuleView): string | undefined {
  const api = rankedApiOf(view);
  const symbols = api.length > 0 ? api.slice(0, 12) : (rankedFilesOf(view)[0]?.symbols.slice(0, 5) ?? []);
  const [top] = symbols;
  if (!top) return undefined;
  const names = [...new Set(symbols.map(({ symbol }) => symbol.name))];
  const topics = topicsOf(view);
  if (topics.length >= 3) {
    const shown = countThatFits(topics, 6, 11);
    const covered = `${topics.slice(0, shown).join(', ')}${topics.length > shown ? ' and more' : ''}`;
    return `Covers ${covered}; ${api.length > 0 ? 'provides' : 'defines'} ${names.slice(0, 2).join(', ')}`;
  }
  const { name, doc } = top.symbol;
  const isNamesake = wordsOf(name).some((word) => word.length > 2 && view.spec.name.includes(word));
  if (!isTelling(doc) || doc.length > 120 || (api.length > 3 && !isNamesake))
    return `${api.length > 0 ? 'Provides' : 'Defines'} ${listed(names, 5)}`;
  const others = names.length > 1 ? `; also ${listed(names.slice(1), 3)}` : '';
  return `${doc.startsWith(`${name} `) ? '' : `${name}: `}${doc.replace(/\.$/, '')}${others}`;
}

function purposeFromNames(view: ModuleView): string {
  const { role, name } = view.spec;
  if (view.files.length === 0) return `No file belongs to ${name}`;
  const ofRole = view.files.filter((file) => file.role === role);
  const fromCode = role === 'source' ? purposeFromCode(view) : undefined;
  return (
    fromCode ??
    `${KINDS[role]}: ${listed(
      partsOf(ofRole.length > 0 ? ofRole : view.files, () => 1),
      6,
    )}`
  );
}

/** "Core module." says nothing that the name did not. */
function onlyRepeatsName(text: string, { spec }: ModuleView): boolean {
  const known = new Set(wordsOf(`${spec.name} ${spec.folder} ${spec.package?.name ?? ''}`));
  return wordsOf(text).every((word) => known.has(word) || FILLER.test(word));
}

function statedPurposeOf(view: ModuleView): Purpose | undefined {
  const { frame, spec, files } = view;
  const source = moduleNotePath(spec.name);
  const note = notesOf(frame, source).find(isPurpose);
  if (note) return { text: firstSentence(note.text), source };
  const described = spec.listed?.summary ? undefined : moduleDescriptionsOf(frame).get(spec.name);
  if (described) return { text: described, source: PATHS.profile };
  if (spec.purpose && (spec.listed || !NO_PURPOSE.test(spec.purpose.text))) return spec.purpose;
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
  const stated = statedPurposeOf(view);
  const isEnough =
    stated &&
    (view.spec.listed?.summary || stated.source === PATHS.profile || !onlyRepeatsName(stated.text, view));
  const { text, source }: Purpose = isEnough ? stated : { text: purposeFromNames(view) };
  return { text: asSentence(clip(text.replace(/\s+/g, ' ').trim(), 240)), source };
});

/** One specific sentence, as plain text. */
export function moduleSummary(view: ModuleView): string {
  return purposeOf(view).text;
}
