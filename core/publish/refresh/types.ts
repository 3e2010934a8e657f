import type { Codebase } from '../../graph/types.ts';

export interface RefreshOptions {
  /** `build` resets DELTA's baseline, and counts as a full build. */
  kind: 'build' | 'update';
  /** Started by a hook or the daemon, not typed by the user: it writes no tracked file. */
  background?: boolean;
  /** Reads the index instead of HEAD and the work tree. */
  staged?: boolean;
  base?: string;
  ignore?: readonly string[];
  focus?: string;
  dryRun?: boolean;
  /** How long to wait for another refresh to finish. */
  lockTimeoutMs?: number;
  /** May write authored files from what was loaded, and says whether it did. */
  beforeRendering?(codebase: Codebase): boolean;
  onProgress?(done: number, total: number): void;
}

export interface RefreshSummary {
  at: string;
  ms: number;
  /** Cache misses. */
  parsed: number;
  cacheHits: number;
  written: string[];
  removed: string[];
}

export interface RefreshResult extends RefreshSummary {
  /** An update becomes a build where there is nothing whole to update. */
  kind: RefreshOptions['kind'];
  commit: string;
  files: number;
  modules: number;
  features: number;
  /** Source files that did not parse, were too large or had no content. */
  problems: { path: string; line?: number; reason: string }[];
  /** What of the project profile could not be used, and which of a person's lines were moved. */
  warnings?: string[];
  backup?: BackupRecord;
}

export interface BackupRecord {
  folder: string;
  paths: string[];
}

export interface OutputRecord {
  sha256: string;
  /** Size, time and inode when it was written, so that an unchanged file need not be read. */
  stamp: string;
}

/** `<git dir>/ctxd/state.json`: what the last refresh of this worktree did. */
export interface RefreshState {
  version: 1;
  buildId: string;
  commit: string;
  branch?: string;
  authored: string;
  /** The revision of the prose store that it read, and the subjects that lacked current prose. */
  proseRevision?: string;
  proseWaiting?: string[];
  /** It ran with `--ignore`, `--focus`, `--base` or `--staged`, which the next refresh undoes. */
  oneOff?: boolean;
  /** The commit of the last full build. */
  builtAt: string;
  refreshes: number;
  lastRefresh: RefreshSummary;
  outputs: Record<string, OutputRecord>;
  lastBackup?: BackupRecord;
}
