import type { CommandKind } from '../toolchains/toolchain.ts';

/** How far a command is from the plain way to do its job. */
export const FIT = { usual: 0, second: 2.25, awkward: 3.25, narrower: 4 } as const;

export interface Verdict {
  purpose: CommandKind;
  /** Commands with one purpose and one group are rivals. It is mostly the root file of a workspace. */
  group: string;
  fit: number;
  /** It takes only some of the code, such as the tests that it names. */
  isPart?: boolean;
  /** It is called a check, and changes files. */
  rewrites?: boolean;
  /** It writes a new migration, where others apply those that there are. */
  writesMigration?: boolean;
  /** What has to be typed before it, such as `uv run `. */
  wrapper?: string;
  /** It starts nothing, and builds again on each change. */
  onlyRebuilds?: boolean;
  /** What has to be there first, which a checkout lacks: "a build". */
  needs?: string;
}

export interface ProjectCommand extends Verdict {
  /** To run at the repository's root. */
  command: string;
  /** The file that shows it. */
  source: string;
  /** No file holds it: ctxd composed it, and `source` only suggests it. */
  isInferred?: boolean;
  /** Where a guide gives it. */
  line?: number;
  evidence: 'guide' | 'readme' | 'ci' | 'script' | 'toolchain';
}
