export { browse, sortMentions } from '../answers/symbols/browse.ts';
export { type Call, walkCalls } from '../answers/symbols/calls.ts';
export { addressSymbol, formatCommand, formatPlace, parseSymbol } from '../answers/symbols/name.ts';
export { findRefs, type Refs, type RelatedSymbol } from '../answers/symbols/refs.ts';
export { DEFAULT_SHOW_BUDGET, SMALLEST_SHOW_BUDGET, showSubjects } from '../answers/symbols/show.ts';
export { describeUnread } from '../answers/symbols/unread.ts';
export {
  DEFAULT_REFS_LIMIT,
  labelUse,
  type SymbolUse,
  selectUses,
  USES_PER_STRING,
} from '../answers/symbols/uses.ts';
export { qualifiedName } from '../syntax/languages/qualified-name.ts';
