import { type Config, parseConfig } from '../core/authored/config.ts';
import { MAX_AUTHORED_BYTES } from '../core/authored/files.ts';
import { readTextInside } from '../core/files/read.ts';
import type { Repository } from '../core/git/repository.ts';
import { PATHS } from '../core/paths.ts';

/** The work tree's config, or the defaults while it is broken; the refresh and doctor report that. */
export function readSettings(repo: Repository): Config {
  try {
    return parseConfig(readTextInside(repo.root, PATHS.config, MAX_AUTHORED_BYTES));
  } catch {
    return parseConfig(undefined);
  }
}
