export { toOneLine } from '../answers/controls.ts';
export { decodeText } from '../base/text/decode.ts';
export { globMatcher } from '../base/text/globs.ts';
export { sha256, shortHash, shortId } from '../base/text/hash.ts';
export { clip, code, plural } from '../base/text/markdown.ts';
export { groupBy, ranked, sortedUnique } from '../base/text/order.ts';
export { dirName, isInside, normalizeTypedPath } from '../base/text/path.ts';
export { BOM, toRawText } from '../base/text/raw.ts';
export { countTokens } from '../base/text/tokens.ts';
