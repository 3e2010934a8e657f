export { DEFAULT_LIMIT, findFiles } from '../answers/search/find.ts';
export type { Found } from '../answers/search/rank.ts';
