import { query } from '../../base/query/query.ts';
import { stripEmphasis } from '../../base/text/passages.ts';
import { getGuides, getPassages } from '../../source/modules/guides.ts';
import { TREE, type Tree } from '../../source/snapshot/tree.ts';

const ADDS = /^(how to )?(add(ing)?|creat(e|ing)|writ(e|ing)|develop(ing)?|implement(ing)?) (an? |new )/i;
const NOT_CODE = /\b(issue|pull request|PR|branch|fork|account|release|report|environment|commit|key)\b/i;

/** The sections in which the guides say how to add one more of something, as in "Adding a new command". */
export const getHowTos = query(TREE, 'howTos', (tree: Tree): { title: string; source: string }[] =>
  getGuides(tree).flatMap((source) => {
    const titles = new Set(getPassages(tree, source).flatMap(({ headings }) => headings));
    return [...titles]
      .map(stripEmphasis)
      .filter((title) => ADDS.test(title) && !NOT_CODE.test(title) && title.length <= 60)
      .map((title) => ({ title, source }));
  }),
);
