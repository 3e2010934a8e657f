import { PATHS } from '../../base/paths.ts';
import { type Config, parseConfig } from './config.ts';
import type { OtherNotes } from './elsewhere.ts';
import { hashAuthored } from './files.ts';

export interface IgnoreRules {
  /** The file that they came from, `--ignore`, or `none`. */
  source: string;
  patterns: readonly string[];
}

export interface Authored {
  /** Decoded text by path. The stage that uses a file parses it. */
  files: ReadonlyMap<string, string>;
  /** The notes of other worktrees. No stable doc may read them. */
  elsewhere: readonly OtherNotes[];
  fingerprint: string;
  config: Config;
  ignore: IgnoreRules;
}

/** To git, `./dist` and `dist\old` match nothing. `\*` may be a literal star or a wildcard, and counts as both. */
function listSpellings(pattern: string): string[] {
  const meant = pattern
    .replace(/(?<=[\p{L}\p{N}_.*-])\\(?=[\p{L}\p{N}_.*]|$)/gu, '/')
    .replace(/^(!?)\.\//, '$1/');
  if (meant === pattern) return [pattern];
  return pattern.includes('\\*') ? [pattern, meant] : [meant];
}

function readIgnoreRules(files: ReadonlyMap<string, string>, flags: readonly string[]): IgnoreRules {
  if (flags.length > 0) return { source: '--ignore', patterns: flags.flatMap(listSpellings) };
  const source = [PATHS.ignore, PATHS.edcIgnore].find((path) => files.has(path));
  if (!source) return { source: 'none', patterns: [] };
  const lines = files.get(source)?.split('\n') ?? [];
  return {
    source,
    patterns: lines.filter((line) => line.trim() && !line.startsWith('#')).flatMap(listSpellings),
  };
}

export function parseAuthored(
  files: ReadonlyMap<string, string>,
  ignoreFlags: readonly string[] = [],
  elsewhere: readonly OtherNotes[] = [],
): Authored {
  return {
    files,
    elsewhere,
    fingerprint: hashAuthored(files, elsewhere),
    config: parseConfig(files.get(PATHS.config)),
    ignore: readIgnoreRules(files, ignoreFlags),
  };
}
