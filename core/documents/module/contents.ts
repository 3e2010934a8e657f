import { clip, plain, pointer } from '../../base/text/markdown.ts';
import { groupBy, ranked, step } from '../../base/text/order.ts';
import { baseName, dirName, extName, isInside, sharedFolder, stemName } from '../../base/text/path.ts';
import { describes, isTelling } from '../../graph/rank/descriptions.ts';
import { getCodeFiles, type RankedFile, rankByUse } from '../../graph/rank/usage.ts';
import { isRunnable } from '../../graph/reach.ts';
import type { ModuleView, RepoFile } from '../../graph/types.ts';
import { findReadme, readSummary } from '../../source/modules/guides.ts';
import { isCode as isProgram } from '../../source/modules/roles.ts';
import type { Role } from '../../source/modules/types.ts';
import { isScaffolded } from '../../source/project/scaffold.ts';
import { type Line, lineText, type Section } from '../budget.ts';
import { countNewWords } from '../novelty.ts';
import { folderPointer, listed, markCut, nameList, tiered } from '../phrases.ts';
import { findBranch, findMainFolder } from './branches.ts';
import { listShared, listTestHelpers } from './highlights.ts';
import { describeFile, isHousekeeping } from './known-files.ts';

const NOTABLE: ReadonlySet<Role> = new Set(['docs', 'example', 'generated', 'vendored']);
const INERT = /\.(ya?ml|json|toml|xml|iml|properties|gradle|kts|plist|csv)$|\/[._][^/.]+$/;
/** What a cross-platform toolkit writes for each platform of an example. */
const APP_SHELL = /example[^/]*\/(ios|macos|windows|linux|android|web)\//;
/** Where the names of files say what is explained, tested or shown. */
const WORTH_LISTING: ReadonlySet<Role> = new Set(['docs', 'test', 'example']);
const LISTED_FOLDERS = 5;
const DESCRIBED_FILES = 4;
const FILES_PER_JOB = 4;
const SOURCE_SET = /^\/(main|test|\w+(Main|Test))\//;
const TEST_MARK = /^test[-_]|[-_.](tests?|spec|e2e|cy)$|(Tests?|Spec|IT)$/g;
const SET_UP = /(test|spec)_(helper|case)\.\w+$/;
const STYLES = /\.(css|scss|sass|less|styl)$/;
/** What any package's folder holds. */
const FRAMING =
  /(^|\/)(README[^/]*|package\.json|tsconfig[\w.]*\.json|pyproject\.toml|Cargo\.toml|pom\.xml|build\.gradle(\.kts)?)$/;

export const isStyle = (path: string): boolean => STYLES.test(path);

interface Item {
  name: string;
  /** How many files worth naming it stands for; infinite where its line is worth having in any case. */
  size: number;
  line(): Line;
}

const fileItem = (path: string): Item => ({
  name: baseName(path),
  size: 0,
  line: () => `- ${pointer(path)}`,
});

/** Settings, data and pictures are found by their folder. Source that ctxd cannot parse is named nowhere else. */
function measure(files: readonly RepoFile[]): number {
  if (files.some((file) => file.role === 'source' && isProgram(file.path) && !isMinified(file)))
    return Infinity;
  return files.filter(
    ({ role, path }) => role !== 'fixture' && !INERT.test(path) && !isStyle(path) && !APP_SHELL.test(path),
  ).length;
}

const isMinified = ({ facts, path }: RepoFile): boolean =>
  !!facts?.minified || /[.-]min\.\w+(\.map)?$/.test(path);

function jobItem(job: string, paths: readonly string[]): Item {
  const pointers = paths.map((path) => pointer(path));
  const text = `- ${listed(pointers, FILES_PER_JOB)} — ${plain(job)}`;
  return {
    name: baseName(paths[0] ?? ''),
    size: Infinity,
    line: () => ({ text, cites: paths.slice(0, FILES_PER_JOB) }),
  };
}

/** A file that says what it is for, or that gives several tests their helpers. */
function describeOwn(view: ModuleView, own: RankedFile): Item[] {
  const { path, role, facts } = own.file;
  const doc = facts?.doc;
  // Constants in capitals are sample data.
  const helpers = listTestHelpers(view).includes(own)
    ? listShared(own).filter((name) => /[a-z]/.test(name))
    : [];
  const isDescribed = role === 'example' && isTelling(doc) && countNewWords(doc, `${path} example`) > 2;
  const about = isDescribed
    ? plain(clip(doc, 130))
    : helpers.length > 0 && `for the tests: ${nameList(helpers, 6)}`;
  const line = { text: `- ${pointer(path)} — ${about}`, cites: [path] };
  return about ? [{ name: baseName(path), size: Infinity, line: () => line }] : [];
}

function listParts(folder: string, files: readonly RepoFile[], shown: number): Line {
  const telling = files.filter(({ path }) => !INERT.test(path));
  const parts = groupBy(telling.length > 1 ? telling : files, ({ path }) =>
    dirName(path) === folder ? path : `${findBranch(folder, path)}/`,
  );
  const names = ranked(
    parts,
    ([part, members]) =>
      step(members.length) +
      Number(members.some(({ path }) => isRunnable(path))) -
      (part.includes('/.') || part.startsWith('.') ? 9 : 0),
    ([part]) => part,
  ).map(([part]) => part.slice(folder ? folder.length + 1 : 0));
  const lead = `- ${folder ? folderPointer(folder) : 'In the root'} — `;
  const tested = [...parts].filter(([, own]) =>
    own.some(({ path }) => isRunnable(path) && !SET_UP.test(path)),
  );
  const testFiles = tested.filter(([part]) => !part.endsWith('/'));
  const isCut = telling.length > 1 && telling.length < files.length;
  if (testFiles.length < 2 || testFiles.length < parts.size / 2)
    return lead + markCut(nameList(names, shown), isCut);
  // What tests are about says more than their files' names, which all end alike.
  const subjects = tested.map(([part]) =>
    part.endsWith('/') ? `${baseName(part.slice(0, -1))}/` : stemName(part).replace(TEST_MARK, ''),
  );
  return `${lead}tests of ${nameList([...new Set(subjects)].filter(Boolean), shown)}`;
}

/** What the README of a subfolder says that it is. */
function quoteReadme({ frame: { tree } }: ModuleView, folder: string): Line | undefined {
  const source = findReadme(tree, folder);
  const text = source && readSummary(tree, source);
  if (!text || !describes(text) || isScaffolded(text) || countNewWords(text, folder) < 2) return undefined;
  return { text: `- ${folderPointer(folder)} — ${plain(clip(text, 130))}`, cites: [source] };
}

const holdsTests = (files: readonly RepoFile[]): boolean =>
  files.some(({ path, facts, role }) => role === 'test' && (isRunnable(path) || facts?.inlineTests));

function folderItem(view: ModuleView, folder: string, files: readonly RepoFile[], shown: number): Item {
  const name = `${baseName(folder)}/`;
  if (files.every(isMinified)) {
    const line = `- ${folderPointer(sharedFolder(files))} — minified bundles, built from other source`;
    return { name, size: Infinity, line: () => line };
  }
  const quote = quoteReadme(view, folder);
  if (quote) return { name, size: Infinity, line: () => quote };
  const own = files.filter(({ path }) => !FRAMING.test(path));
  // Beside tests, a folder without any holds what they load, and its name says as much as its files' do.
  const isLoaded = view.spec.role === 'test' && holdsTests(view.files) && !holdsTests(own);
  const home = own.length > 0 ? findMainFolder(own) : folder;
  return {
    name,
    // `main/, test/` says nothing of what is in them.
    size: isLoaded || own.every(({ path }) => SOURCE_SET.test(path.slice(home.length))) ? 0 : measure(own),
    line: () =>
      listParts(home, own.length > 0 ? own.filter(({ path }) => isInside(home, path)) : files, shown),
  };
}

/** Files with a known job by that job, and the rest by folder. */
function listItems(view: ModuleView, files: readonly RepoFile[]): Item[] {
  const top = sharedFolder(files);
  const byJob = groupBy(files, ({ path }) =>
    dirName(path) === top || path.startsWith('.github/') ? describeFile(view.frame, path) : undefined,
  );
  const jobs = [...byJob].flatMap(([job, same]) =>
    job
      ? jobItem(
          job,
          same.map(({ path }) => path),
        )
      : [],
  );
  const branches = groupBy(byJob.get(undefined) ?? [], ({ path }) => findBranch(top, path));
  const worth = ([folder, members]: [string, RepoFile[]]): number =>
    folder === top ? 99 : step(members.length);
  const shown = branches.size > 3 ? 5 : branches.size > 1 ? 10 : 20;
  const rest = ranked(branches, worth, ([folder]) => folder).flatMap(([folder, members]): Item[] => {
    if (folder !== top || members.every(isMinified)) return [folderItem(view, folder, members, shown)];
    const own = members.filter(({ path }) => !FRAMING.test(path));
    // Anyone who opens the repository sees the files of its root.
    if (top === '' || own.length < 2) return members.map(({ path }) => fileItem(path));
    return [{ name: `${baseName(top)}/`, size: measure(own), line: () => listParts(top, members, shown) }];
  });
  const listable = new Set(files);
  const described = rankByUse(view)
    .filter(({ file }) => listable.has(file) && (file.role === 'test' || dirName(file.path) === top))
    .flatMap((own) => describeOwn(view, own));
  return [...jobs, ...described.slice(0, DESCRIBED_FILES), ...rest];
}

/** Lines that only list a folder share one, where those names tell anything. Else the folder is just named. */
function foldListings(items: readonly Item[], isWorthListing: boolean): Item[] {
  const listings = items.filter(({ size }) => isWorthListing && size >= 2 && size < Infinity);
  const shown = listings.slice(0, LISTED_FOLDERS);
  const [first] = shown;
  if (!first) return [...items];
  const line = (): Line => `- ${shown.map((item) => lineText(item.line()).slice(2)).join('; ')}`;
  return [...items.filter((item) => !shown.includes(item)), { name: first.name, size: Infinity, line }];
}

/** For a module that is not parsed source, all that it holds; for one that is, what else it holds. */
export function contentsSection(view: ModuleView, isCode: boolean): Section {
  const dropEndings = (path: string): string => path.replace(/\.[^/]*$/, '');
  const stems = new Set(getCodeFiles(view).map(({ path }) => dropEndings(path)));
  // A component's own template and styles are named after it.
  const isBeside = ({ role, facts, language, path }: RepoFile): boolean =>
    role === 'source'
      ? facts
        ? !!facts.minified || !!language?.unread
        : !stems.has(dropEndings(path))
      : NOTABLE.has(role);
  const files = view.files.filter((file) => !isHousekeeping(file.path) && (!isCode || isBeside(file)));
  return {
    title: isCode ? 'Other files' : 'Contents',
    weight: isCode ? 0.7 : 4,
    ...tiered(foldListings(listItems(view, files), !isCode && WORTH_LISTING.has(view.spec.role)), {
      earnsLine: ({ size }) => size === Infinity,
      render: ({ line }) => line(),
      toName: ({ name }) => name,
      lines: isCode ? 3 : 12,
      names: isCode ? 8 : 40,
    }),
  };
}

/** The languages of its source that ctxd lists but cannot parse, style sheets aside. */
export function listUnparsedTypes({ files }: ModuleView): string[] {
  const unparsed = files
    .filter(({ role, language }) => role === 'source' && (!language || language.unread))
    .filter(({ path }) => !isStyle(path));
  return [...new Set(unparsed.map(({ path }) => extName(path)))].filter(Boolean).sort();
}
