import { liveQuery, query } from '../../base/query/query.ts';
import { describedPaths } from '../../base/text/described-paths.ts';
import { ranked } from '../../base/text/order.ts';
import { type Passage, readPassages } from '../../base/text/passages.ts';
import { baseName, dirName, inFolder, stemName } from '../../base/text/path.ts';
import { firstSentence, readmeSummary, stripMarkup } from '../../base/text/readme.ts';
import { isAgentGuide, isFiledGuide, isGuide } from '../snapshot/project-files.ts';
import { TREE, type Tree, textQuery } from '../snapshot/tree.ts';
import { getRoles } from './roles.ts';

const READMES = [
  'README.md',
  'README.rst',
  'README.txt',
  'README',
  'readme.md',
  'Readme.md',
  'README.markdown',
];
const MAX_GUIDES = 40;
const DOCS_FOLDER = /(^|\/)((dev\/)?docs?|documentation|guides?|website|contributing|\.[^/]+)(\/.*)?$/;
const COPY =
  /(^|\/)([a-z]{2}[-_][A-Z]\w{1,3}|zh|ja|ko|i18n|translations?|versioned_docs|_*templates?|skills)\//;
/** A library's manual has pages of these names too, about its users' code. */
const AMBIGUOUS =
  /^(test(ing|s)|(running|writing)[-_]tests|building|style|conventions|guidelines|standards|\w*design)$/i;
const TO_CONTRIBUTORS = /pull request|\bcontribut(ing|ors?)\b|this (repo|codebase)|\bour (tests?|code|CI)\b/i;

export const readSummary = textQuery('readmeSummary', readmeSummary);
const readDescribedPaths = textQuery('describedPaths', (text) => [...describedPaths(text)]);

export const findReadme = (tree: Tree, folder: string): string | undefined =>
  [...READMES.map((name) => inFolder(folder, name)), ...(folder ? [] : ['.github/README.md'])].find(tree.has);

export const getPassages = liveQuery(TREE, 'passages', (tree: Tree, path): Passage[] =>
  readPassages(tree.text(path) ?? '', path.endsWith('.rst')),
);

/** The folder whose code a guide or a README is about; '' is the whole project. */
export const findSubject = (guide: string): string => dirName(guide).replace(DOCS_FOLDER, '');

/** It has words of its own, and they are for those who work on the code. */
const isForContributors = query(TREE, 'isForContributors', (tree: Tree, path): boolean => {
  const isInManual = /(^|\/)(docs?|documentation|guides?|website)\//.test(path) && !isFiledGuide(path);
  if (isInManual && AMBIGUOUS.test(stemName(path))) return TO_CONTRIBUTORS.test(tree.text(path) ?? '');
  return !isAgentGuide(path) || getPassages(tree, path).some(({ text }) => !/^@\S+$/.test(text));
});

/** A translation, an old version, or a page that is a product's content. */
function isCopy(tree: Tree, path: string): boolean {
  const [, parent] = /^(.*\/|)(?!en\/)[a-z]{2}(?:-[a-z]{2,4})?\//.exec(path) ?? [];
  return COPY.test(path) || (parent !== undefined && tree.hasFolder(`${parent}en`));
}

function rankGuide(path: string): number {
  const name = baseName(path).toLowerCase();
  const kind = /^(contribut|develop|hacking|agents|claude)/.test(name)
    ? 3
    : /arch|layout|structure|test|setup|convention/.test(name)
      ? 2
      : 0;
  return kind - (findSubject(path) ? 6 : 0) - (isAgentGuide(path) ? 0.5 : 0) - path.split('/').length / 4;
}

/** The pages for contributors and their agents, at any depth, the most general first. Copies are left out. */
export const getGuides = query(TREE, 'guides', (tree: Tree): string[] => {
  const pages = ['.md', '.mdx', '.mdc', '.rst'].flatMap((extension) => tree.withExtension(extension));
  const isOwn = (path: string): boolean =>
    !isCopy(tree, path) &&
    (!/^\.(?!github)/.test(path) || isAgentGuide(path)) &&
    !/^(fixture|vendored|generated|example)$/.test(getRoles(tree).ofFolder(dirName(path)) ?? '');
  const found = [...pages, ...['.cursorrules', '.windsurfrules'].filter(tree.has)]
    .filter(isGuide)
    .filter(isOwn);
  return ranked(found, rankGuide, String)
    .slice(0, MAX_GUIDES)
    .filter((path) => isForContributors(tree, path));
});

/** A guide may name a folder from its own place, or by its last names alone where only one folder has them. */
function resolveFolder(tree: Tree, source: string, written: string): string | undefined {
  const path = written.replace(/\/$/, '');
  const home = findSubject(source);
  const exact = [inFolder(home, path), path].find((folder) => folder && tree.hasFolder(folder));
  if (exact) return exact;
  const near = tree
    .listFolders(home)
    .map((parent) => `${parent}/${path}`)
    .filter(tree.hasFolder);
  const product = near.filter((folder) => !getRoles(tree).ofFolder(folder));
  return product.length === 1 ? product[0] : undefined;
}

/** What the READMEs near the root and the guides say of folders, in lists, tables and drawn trees. */
export const getFolderNotes = liveQuery(TREE, 'folderNotes', (tree: Tree) => {
  const notes = new Map<string, { text: string; source: string }>();
  const readmes = ['', ...tree.listFolders('')].flatMap((folder) => findReadme(tree, folder) ?? []);
  for (const source of [...getGuides(tree), ...readmes]) {
    for (const [path, words] of readDescribedPaths(tree, source) ?? []) {
      const folder = resolveFolder(tree, source, path);
      if (!folder || notes.has(folder)) continue;
      const text = firstSentence(stripMarkup(words, true));
      if (text.includes(' '))
        notes.set(folder, {
          text: text.replace(/^[a-z](?=[a-z]* )/, (first) => first.toUpperCase()),
          source,
        });
    }
  }
  return notes;
});

/** The README, and the guides that speak of the whole project. */
export const listProjectGuides = (tree: Tree): string[] =>
  [findReadme(tree, '') ?? [], getGuides(tree).filter((path) => !findSubject(path))].flat();
