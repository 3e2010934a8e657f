import type { Unread } from '../../base/git/saved.ts';
import { findLanguage } from '../../syntax/languages/index.ts';

const MAX_NAMED = 5;

/** A video that is too large to read hides no symbol. */
export const selectUnreadCode = (unread: readonly Unread[]): Unread[] =>
  unread.filter(({ path }) => path.endsWith('/') || findLanguage(path));

/** A sentence for each of the first few. */
export function describeUnread(unread: readonly Unread[]): string[] {
  const rest = unread.length - MAX_NAMED;
  return [
    ...unread
      .slice(0, MAX_NAMED)
      .map(({ path, line, reason }) => `${path}${line ? `:${line}` : ''} ${reason}.`),
    ...(rest > 0 ? [`${rest} more were not read in full; --json lists them.`] : []),
  ];
}
