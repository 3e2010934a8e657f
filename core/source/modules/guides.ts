import { memoize } from '../../base/memo.ts';
import { firstSentence, stripMarkup } from '../../base/text/readme.ts';
import { isGuide } from '../snapshot/project-files.ts';
import type { Tree } from '../snapshot/tree.ts';

export const guidesOf = memoize((tree: Tree): string[] =>
  ['', '.github', 'docs', 'doc'].flatMap((folder) => tree.filesIn(folder).filter(isGuide)),
);

/** What the README and the contributors' guides say of folders, in lists, tables and drawn trees. */
export const folderNotesOf = memoize((tree: Tree) => {
  const notes = new Map<string, { text: string; source: string }>();
  for (const source of [...guidesOf(tree), 'README.md'].filter(tree.has)) {
    for (const [path, words] of tree.read('describedPaths', source) ?? []) {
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
