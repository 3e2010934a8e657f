import { readTextInside } from '../core/base/files/read.ts';
import type { Repository } from '../core/base/git/repository.ts';
import { PATHS } from '../core/base/paths.ts';
import { type Config, parseConfig } from '../core/source/authored/config.ts';
import { MAX_AUTHORED_BYTES } from '../core/source/authored/files.ts';

/** The work tree's config, or the defaults while it is broken; the refresh and doctor report that. */
export function readSettings(repo: Repository): Config {
  try {
    return parseConfig(readTextInside(repo.root, PATHS.config, MAX_AUTHORED_BYTES));
  } catch {
    return parseConfig(undefined);
  }
}
