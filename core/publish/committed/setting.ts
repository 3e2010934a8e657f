import { InputError } from '../../base/errors.ts';
import { readTextInside } from '../../base/files/read.ts';
import type { Repository } from '../../base/git/repository.ts';
import { PATHS } from '../../base/paths.ts';
import { parseJsonObject } from '../../base/text/json.ts';
import { MAX_AUTHORED_BYTES } from '../../source/authored/decode.ts';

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
