// What `browse` answers. The page imports these types, so this file may lead to nothing of Node's.

/** A place that a reader can go to next. */
export interface Stop {
  /** A folder's ends in a slash. */
  path: string;
  line?: number;
  label: string;
  /** The line's text, for a use. */
  text?: string;
  /** False where it is only possible. */
  sure?: boolean;
}

export interface PlaceList {
  title: string;
  stops: Stop[];
  /** What to say if there are no stops. Without it, an empty list is not shown. */
  none?: string;
}

export interface Browsed {
  /** Absent for a folder, and for a name that several things have. */
  file?: { path: string; text: string; line?: number; module?: string };
  /** The symbol that was asked for, or the one around the line. */
  symbol?: { name: string; line: number; endLine: number };
  lists: PlaceList[];
  /** What the lists could not take into account. */
  warnings: string[];
}
