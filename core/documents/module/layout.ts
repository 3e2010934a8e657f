import type { ModuleView, RepoFile } from '../../graph/types.ts';
import { clip, plain, pointer } from '../../text/markdown.ts';
import { groupBy, ranked } from '../../text/order.ts';
import { extensionOf, folderOf, nameOf } from '../../text/path.ts';
import { type Line, lazily, type Section } from '../budget.ts';
import { folderPointer, nameList } from '../phrases.ts';
import { codeFilesOf, type RankedFile, rankedFilesOf, step } from '../rank/usage.ts';
import { commonFolderOf, frontFileOf, isTelling } from '../summary.ts';
import { jobOfFile } from './known-files.ts';

const MIN_FOLDERS = 3;

/** The folder directly under `top` that holds a path, or `top` itself. */
function branchOf(top: string, path: string): string {
  const slash = path.indexOf('/', top ? top.length + 1 : 0);
  return slash === -1 ? top : path.slice(0, slash);
}

/** What a file is for: its doc comment, else its main symbols. */
export function aboutFile({ file, symbols }: RankedFile): string {
  const names = symbols.slice(0, 5).map(({ symbol }) => symbol.name);
  const doc = file.facts?.doc ?? (symbols.length === 1 ? symbols[0]?.symbol.doc : undefined);
  return isTelling(doc) ? plain(clip(doc, 130)) : nameList(names, 4);
}

function folderLine(folder: string, files: readonly RankedFile[]): Line {
  const front = frontFileOf(
    folder,
    files.map(({ file }) => file),
  );
  const names = files.slice(0, 4).flatMap(({ symbols }) => symbols.slice(0, files.length > 2 ? 1 : 3));
  const about = front?.facts?.doc
    ? plain(clip(front.facts.doc, 110))
    : nameList([...new Set(names.map(({ symbol }) => symbol.name))], 4);
  return { text: `- ${folderPointer(folder)}${about && ` — ${about}`}`, cites: front ? [front.path] : [] };
}

/** Where things are: by folder in a module that has several, and by file for those that lie loose. */
export function layoutSection(view: ModuleView): Section {
  const top = commonFolderOf(codeFilesOf(view));
  const files = rankedFilesOf(view).filter(({ symbols, file }) => symbols.length > 0 || file.facts?.doc);
  const branches = groupBy(files, ({ file }) => branchOf(top, file.path));
  const isNested = branches.size >= MIN_FOLDERS && files.length > 12;
  const places: { score: number; files: RankedFile[]; folder?: string }[] = [];
  for (const [folder, members] of branches) {
    if (isNested && folder !== top) {
      places.push({ folder, files: members, score: (members[0]?.score ?? 0) + 2 * step(members.length) });
    } else for (const member of members) places.push({ files: [member], score: member.score });
  }
  places.sort((a, b) => b.score - a.score);
  return {
    title: 'Where things are',
    weight: 3,
    limit: 40,
    lines: lazily(files.length > 1 ? places : [], ({ folder, files }) => {
      const first = files[0] as RankedFile;
      if (folder !== undefined) return folderLine(folder, files);
      return {
        text: `- ${pointer(first.file.path)} — ${aboutFile(first) || 'no symbols'}`,
        cites: [first.file.path],
      };
    }),
  };
}

function contentsLine(folder: string, files: readonly RepoFile[], isLoose: boolean): Line {
  const inner = isLoose ? folder : commonFolderOf(files);
  const parts = groupBy(files, ({ path }) => (folderOf(path) === inner ? path : `${branchOf(inner, path)}/`));
  const names = ranked(
    parts,
    ([, members]) => step(members.length),
    ([part]) => part,
  ).map(([part]) => part.slice(inner ? inner.length + 1 : 0));
  return `- ${inner ? folderPointer(inner) : 'In the root'} — ${nameList(names, 10)}`;
}

/** Files with a known job one by one, and the rest by folder. */
function describeFiles(view: ModuleView, files: readonly RepoFile[]): (() => Line)[] {
  const lines: (() => Line)[] = [];
  const top = commonFolderOf(files);
  const rest = files.filter(({ path }) => {
    const isNear = folderOf(path) === top || path.startsWith('.github/');
    const job = isNear ? jobOfFile(view.frame.tree, path) : undefined;
    if (job) lines.push(() => ({ text: `- ${pointer(path)} — ${plain(job)}`, cites: [path] }));
    return !job;
  });
  const branches = groupBy(rest, ({ path }) => branchOf(top, path));
  const fullest = ranked(
    branches,
    ([folder, members]) => (folder === top ? 99 : step(members.length)),
    ([folder]) => folder,
  );
  for (const [folder, members] of fullest) {
    const [only] = members;
    if (only && members.length === 1)
      lines.push(() => ({ text: `- ${pointer(only.path)}`, cites: [only.path] }));
    else lines.push(() => contentsLine(folder, members, folder === top));
  }
  return lines;
}

/** For a module that is not parsed source, all that it holds; for one that is, what else it holds. */
export function contentsSection(view: ModuleView, isCode: boolean): Section {
  const isBeside = ({ role, facts, path }: RepoFile): boolean =>
    role === 'source' ? !facts : role !== 'test' && role !== 'fixture' && !/^LICEN[CS]E/.test(nameOf(path));
  const files = isCode ? view.files.filter(isBeside) : view.files;
  return {
    title: isCode ? 'Other files' : 'Contents',
    weight: isCode ? 0.7 : 4,
    limit: isCode ? 6 : 30,
    lines: lazily(describeFiles(view, files), (line) => line()),
  };
}

/** The languages of its source that ctxd lists but cannot parse. */
export function unparsedExtensionsOf({ files }: ModuleView): string[] {
  const unparsed = files.filter(({ role, language }) => role === 'source' && !language);
  return [...new Set(unparsed.map(({ path }) => extensionOf(path)))].filter(Boolean).sort();
}
