import { type Config, MAX_AUTHORED_BYTES, parseConfig } from '../core/api/config.ts';
import { readTextInside } from '../core/api/files.ts';
import type { Repository } from '../core/api/git.ts';
import { PATHS } from '../core/api/paths.ts';

/** The work tree's config, or the defaults while it is broken; the refresh and doctor report that. */
export function readSettings(repo: Repository): Config {
  try {
    return parseConfig(readTextInside(repo.root, PATHS.config, MAX_AUTHORED_BYTES));
  } catch {
    return parseConfig(undefined);
  }
}
