export type { ListKind } from '../answers/list/item.ts';
export { LIST_KINDS } from '../answers/list/kinds.ts';
export { listItems, tellUnread, toCells } from '../answers/list/list.ts';
export { isRunnable } from '../graph/reach.ts';
export type { Codebase } from '../graph/types.ts';
export { getRoutes, nameRoute } from '../knowledge/application/routes.ts';
export { listUnread } from '../knowledge/application/unread.ts';
export { loadCodebase } from '../knowledge/loader.ts';
export { withTreeState } from '../knowledge/tree-state.ts';
