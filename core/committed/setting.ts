import { MAX_AUTHORED_BYTES } from '../authored/files.ts';
import { InputError } from '../errors.ts';
import { readTextInside } from '../files/read.ts';
import type { Repository } from '../git/repository.ts';
import { PATHS } from '../paths.ts';
import { parseJsonObject } from '../text/json.ts';

/** `commitDocs` in the work tree's config; undefined when it is not set or cannot be read. It loads no validator. */
export function commitDocsSetting(repo: Repository): boolean | undefined {
  try {
    const value = parseJsonObject(readTextInside(repo.root, PATHS.config, MAX_AUTHORED_BYTES))?.commitDocs;
    return typeof value === 'boolean' ? value : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
