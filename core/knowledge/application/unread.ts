// What the lists of routes and models lack, since the application declares it in a framework that has no reader.
import { query } from '../../base/query/query.ts';
import { byText, groupBy, ranked } from '../../base/text/order.ts';
import { baseName } from '../../base/text/path.ts';
import { CODEBASE, type Codebase } from '../../graph/types.ts';
import type { Unread } from '../../syntax/frameworks/types.ts';
import { getDeclared } from './declarations.ts';

export interface UnreadFramework extends Unread {
  /** A file that uses it. */
  path: string;
}

const TELLING_FILE = /rout|schema|server/i;

/** Sorted by name. */
export const getUnread = query(CODEBASE, 'unreadFrameworks', (codebase): UnreadFramework[] => {
  // A framework's own repository uses it everywhere, and serves nothing.
  const isOwn = ({ name }: Unread): boolean =>
    codebase.frame.map.packages.some((own) => baseName(own.name).toLowerCase() === name.toLowerCase());
  const uses = [...getDeclared(codebase)].flatMap(([path, { unread = [] }]) =>
    unread.filter((own) => !isOwn(own)).map((own) => ({ ...own, path })),
  );
  const rate = ({ path }: UnreadFramework): number =>
    (TELLING_FILE.test(baseName(path)) ? 10 : 0) - path.split('/').length;
  return [...groupBy(uses, ({ name }) => name).values()]
    .flatMap((own) => ranked(own, rate, ({ path }) => path).slice(0, 1))
    .sort((a, b) => byText(a.name, b.name));
});

export const listUnread = (codebase: Codebase, lacking: Unread['lacks']): UnreadFramework[] =>
  getUnread(codebase).filter(({ lacks }) => lacks === lacking);
