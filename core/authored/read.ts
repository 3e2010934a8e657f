import { PATHS } from '../paths.ts';
import { type Config, parseConfig } from './config.ts';
import { fingerprintOf } from './files.ts';

export interface IgnoreRules {
  /** The file that they came from, `--ignore`, or `none`. */
  source: string;
  patterns: readonly string[];
}

export interface Authored {
  /** Decoded text by path. The stage that uses a file parses it. */
  files: ReadonlyMap<string, string>;
  fingerprint: string;
  config: Config;
  ignore: IgnoreRules;
}

function ignoreRulesOf(files: ReadonlyMap<string, string>, flags: readonly string[]): IgnoreRules {
  if (flags.length > 0) return { source: '--ignore', patterns: flags };
  const source = [PATHS.ignore, PATHS.edcIgnore].find((path) => files.has(path));
  if (!source) return { source: 'none', patterns: [] };
  const lines = files.get(source)?.split('\n') ?? [];
  return { source, patterns: lines.filter((line) => line.trim() && !line.startsWith('#')) };
}

export function parseAuthored(
  files: ReadonlyMap<string, string>,
  ignoreFlags: readonly string[] = [],
): Authored {
  return {
    files,
    fingerprint: fingerprintOf(files),
    config: parseConfig(files.get(PATHS.config)),
    ignore: ignoreRulesOf(files, ignoreFlags),
  };
}
