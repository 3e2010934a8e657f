import { liveQuery, query } from '../../base/query/query.ts';
import { describedPaths } from '../../base/text/described-paths.ts';
import { firstSentence, readmeSummary, stripMarkup } from '../../base/text/readme.ts';
import { isGuide } from '../snapshot/project-files.ts';
import { TREE, type Tree, textQuery } from '../snapshot/tree.ts';

export const readSummary = textQuery('readmeSummary', readmeSummary);
const readDescribedPaths = textQuery('describedPaths', (text) => [...describedPaths(text)]);

export const getGuides = query(TREE, 'guides', (tree: Tree): string[] =>
  ['', '.github', 'docs', 'doc'].flatMap((folder) => tree.listFiles(folder).filter(isGuide)),
);

/** What the README and the contributors' guides say of folders, in lists, tables and drawn trees. */
export const getFolderNotes = liveQuery(TREE, 'folderNotes', (tree: Tree) => {
  const notes = new Map<string, { text: string; source: string }>();
  for (const source of [...getGuides(tree), 'README.md'].filter(tree.has)) {
    for (const [path, words] of readDescribedPaths(tree, source) ?? []) {
      const folder = path.replace(/\/$/, '');
      if (!folder || notes.has(folder) || !tree.hasFolder(folder)) continue;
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
