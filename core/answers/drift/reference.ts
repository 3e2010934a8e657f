import type { RunnerName } from '../../source/project/runners/index.ts';

/** Where a name stands, from the surest place to the least sure. A sample is a fence in a programming language. */
export type Setting = 'entry' | 'link' | 'code' | 'fence' | 'prose' | 'sample';

/** Something in a file that people wrote which may name a part of the repository. */
export interface Reference {
  /**
   * A script is any task runner's target. A scope is a glob: a rule's, which says when it is loaded, or one in the text.
   * A module is a dotted path. A filter picks tests by a part of their names.
   */
  kind: 'path' | 'symbol' | 'script' | 'scope' | 'module' | 'filter';
  /** As it is written, and what `--fix` replaces. */
  text: string;
  file: string;
  line: number;
  /** From 0, in UTF-16 units. */
  column: number;
  lineText: string;
  /** The lines around it in its paragraph, where a sentence may begin or end. */
  above?: string;
  below?: string;
  setting: Setting;
  /** The text is the fixed start of a template, a pattern, or a bare name in a sample or a sentence, so its loss never refuses a push. */
  loose?: boolean;
  /** The document gives the name as an example, so it may be made up. */
  example?: boolean;
  /** Its heading, or the line that leads into its block, announces a sample or a plan. */
  sketched?: boolean;
  /** A path that may end in the middle of a name, as a module's prefix may. */
  prefix?: boolean;
  /** A command reads it, a sample imports it, or it is what an entry of a list, a table or a drawn folder tree is about. */
  use?: 'argument' | 'import' | 'listing';
  /** For a listing: it follows a label or stands in a series, and so is not what its line is about. */
  isAside?: boolean;
  /** For an entry of a drawn tree: the folders that it is drawn in, the outermost first. */
  drawnUnder?: string[];
  /** What it shares with its siblings: the first line of a fence, list or table, a heading's marks, or a series' text. */
  block?: number | string;
  /** For a script: the task runner that it is given to. */
  runner?: RunnerName;
  /** For a symbol: what stands before its dot. For a name that a sample imports: its module. */
  qualifier?: string;
  /** For a symbol: its qualifier has one too, as in `http.Client.get`. */
  isNested?: boolean;
  /** For a symbol: the file that it is said to be in, or the module that a sample imports it from, as written. */
  holder?: string;
  /** For a symbol: it follows `self.` or `this.`. */
  isOwnMember?: boolean;
  /** For a symbol: it is followed by parentheses. */
  called?: boolean;
  /** For a script: there is no `run` before it, so it may be a program. */
  implicit?: boolean;
  /** For a script: the command picks a package or a folder. */
  elsewhere?: boolean;
}

/** What a scanner knows before it is told the file and the line. */
export type Mention = Omit<Reference, 'file' | 'line' | 'lineText'>;

/** A reference whose target is gone. */
export interface Loss {
  /** The commit that removed or renamed the target; absent when history does not show one. */
  commit?: string;
  /** What to write instead, when it was renamed. */
  replacement?: string;
  /** The live name that is most like it, where no rename is known. */
  nearest?: string;
  /** What is gone, where references may spell it in several ways. Those that share it are one finding. */
  cause?: string;
  /** The text surely meant that target. */
  certain: boolean;
  /** The text named the target in full, as no made-up example would by chance. */
  exact?: boolean;
  /** Only a folder around the target is known to have gone, so the target may never have been there. */
  isInferred?: boolean;
  /** The text is also the end of a path that exists, which an edited document may well mean. */
  mayBeShortened?: boolean;
}

export interface Drift extends Loss {
  reference: Reference;
  /** The class, file or module that lacks a name, which others may have. */
  owner?: string;
  /** The examined commits broke the reference, beyond doubt. */
  blocks: boolean;
}

export const KEEP_MARK = 'ctxd:keep';
