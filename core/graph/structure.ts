import { PATHS } from '../base/paths.ts';
import { sha256 } from '../base/text/hash.ts';
import type { Authored } from '../source/authored/read.ts';

/** The authored files that decide modules and edges; the others only change what the docs say. */
const STRUCTURAL_FILES = [PATHS.config, PATHS.ignore, PATHS.edcIgnore, PATHS.profile];

/** Equal for two sets of authored files and flags that link a tree alike. */
export function fingerprintStructure({ files, ignore }: Authored): string {
  return sha256(JSON.stringify([STRUCTURAL_FILES.map((path) => files.get(path)), ignore]));
}
