export { DEFAULT_LIMIT, findFiles } from '../answers/search/find.ts';
export type { Found, RankedSymbol } from '../answers/search/rank.ts';
