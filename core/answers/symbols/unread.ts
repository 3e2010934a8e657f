import { nameUnread, type Unread } from '../../base/git/saved.ts';
import { groupBy } from '../../base/text/order.ts';
import { findLanguage } from '../../syntax/languages/index.ts';

const MAX_NAMED = 3;

/** A video that is too large to read hides no symbol. */
export const selectUnreadCode = (unread: readonly Unread[]): Unread[] =>
  unread.filter(({ path }) => path.endsWith('/') || findLanguage(path));

/** A sentence for each reason. Where many files share one, it names the first. */
export function describeUnread(unread: readonly Unread[]): string[] {
  return [...groupBy(unread, ({ reason }) => reason)].flatMap(([reason, files]) => {
    const sentences = files.map(
      ({ path, line }) => `${nameUnread(path)}${line ? `:${line}` : ''} ${reason}.`,
    );
    if (files.length <= MAX_NAMED) return sentences;
    return `${sentences[0]} The same holds for ${files.length - 1} more, which --json lists.`;
  });
}
