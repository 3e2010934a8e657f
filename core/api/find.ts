export { DEFAULT_LIMIT, findFiles } from '../answers/search/find.ts';
export type { Found, RankedSymbol, Ranking } from '../answers/search/rank.ts';
