export { DEFAULT_LIMIT, DEFAULT_SOURCE_BUDGET, findFiles, findSource } from '../answers/search/find.ts';
export { describeDoubt, formatSymbols, NO_MATCH } from '../answers/search/format.ts';
export { indexFolder } from '../answers/search/index/folder.ts';
export { withIndex } from '../answers/search/index/open.ts';
export type { Found, Ranking } from '../answers/search/rank.ts';
