import type { Codebase } from '../../graph/types.ts';
import type { UnreadFramework } from '../../knowledge/application/unread.ts';

/** One row of a list. A kind may add fields of its own, which `--json` prints. */
export interface Item {
  name: string;
  path: string;
  line: number;
  /** What the text output says after the name and the place. */
  detail?: string;
}

export interface ListKind {
  /** What it lists, for the help. */
  summary: string;
  /** What to say when the list is empty. */
  none: string;
  list(codebase: Codebase): Item[];
  /** The frameworks whose items the list lacks. */
  listUnread?(codebase: Codebase): UnreadFramework[];
}
