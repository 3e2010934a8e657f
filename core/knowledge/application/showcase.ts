// The names that a project's README shows to its users.
import { query } from '../../base/query/query.ts';
import { scanMarkdown } from '../../base/text/markdown-lines.ts';
import { findReadme } from '../../source/modules/guides.ts';
import { textQuery } from '../../source/snapshot/tree.ts';
import { FRAME } from '../../source/snapshot/types.ts';

const MAX_TEXT = 40_000;
const NOT_CODE = /^(sh|bash|shell|console|text|txt|json|ya?ml|toml|xml|ini|diff)$/;
const STRING_OR_COMMENT = /"[^"]*"|'[^']*'|(\/\/|#) .*/g;

const readNames = textQuery('readmeNames', (text) => {
  const { lines } = scanMarkdown(text.slice(0, MAX_TEXT).split('\n'));
  const code = lines.flatMap(({ kind, text, fence }) => {
    if (kind === 'prose') return text.match(/`[^`]+`/g) ?? [];
    return kind === 'code' && !NOT_CODE.test(fence.language) ? text.replace(STRING_OR_COMMENT, '') : [];
  });
  return [...new Set(code.join(' ').match(/\b[A-Z]\w+/g))].sort();
});

/** The capitalized names in the code of the README, sorted. */
export const getShownNames = query(FRAME, 'shownNames', ({ tree }): string[] => {
  const readme = findReadme(tree, '');
  return (readme && readNames(tree, readme)) || [];
});
