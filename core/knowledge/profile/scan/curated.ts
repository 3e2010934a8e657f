import { join } from 'node:path';
import { visit } from 'jsonc-parser';
import { InputError } from '../../../base/errors.ts';
import { readInside, tryStat } from '../../../base/files/read.ts';
import type { Repository } from '../../../base/git/repository.ts';
import { PATHS } from '../../../base/paths.ts';
import { decodeWithEncoding } from '../../../base/text/decode.ts';
import { parseJson } from '../../../base/text/json.ts';
import { dirName } from '../../../base/text/path.ts';
import { MAX_AUTHORED_BYTES } from '../../../source/authored/decode.ts';
import { asProblems, type Defect, isError } from '../findings.ts';
import { FOREIGN, readProfile } from '../read.ts';
import { isRemark } from '../recognize.ts';
import type { Profile } from '../schema.ts';
import { validateProfile } from '../validate.ts';

const UNTOUCHED =
  'It was left as it is. Correct it (`ctxd project validate` lists every fault), then scan again.';

/** The profile on disk. It may still lack the required sections, which a scan adds. */
export interface Curated {
  bytes?: Buffer;
  /** The file's text, with its line ends unchanged. */
  text: string;
  value: Partial<Profile>;
}

export function requireNoError(findings: readonly Defect[], text: string): void {
  const [problem] = asProblems(findings.filter(isError).slice(0, 1), text);
  if (problem) throw new InputError(PATHS.profile, problem.line, problem.message, UNTOUCHED);
}

/** Refuses duplicate keys: an edit would change the first, while JSON parsers keep the second. */
function requireDistinctKeys(text: string): void {
  const open: Set<string>[] = [];
  visit(text, {
    onObjectBegin: () => void open.push(new Set()),
    onObjectEnd: () => void open.pop(),
    onObjectProperty(key, _offset, _length, line) {
      if (open.at(-1)?.has(key) && !isRemark(key))
        throw new InputError(
          PATHS.profile,
          line + 1,
          `has "${key}" twice in one object`,
          'Merge the two, then scan again.',
        );
      open.at(-1)?.add(key);
    },
  });
}

/** Throws for a file that a scan must not write to. */
export function readCurated(repo: Repository): Curated {
  if (tryStat(join(repo.root, PATHS.profile))?.isDirectory())
    throw new InputError(PATHS.profile, undefined, 'is a folder', 'Rename it, then scan again.');
  if (tryStat(join(repo.root, dirName(PATHS.profile)))?.isFile())
    throw new InputError(
      dirName(PATHS.profile),
      undefined,
      'is a file, and the profile needs a folder there',
      'Rename it.',
    );
  const bytes = readInside(repo.root, PATHS.profile, MAX_AUTHORED_BYTES);
  const saved = bytes ? decodeWithEncoding(bytes).text : '';
  const text = saved.trim() ? saved : '{}\n';
  const file = readProfile(text);
  if (file.kind === 'foreign')
    throw new InputError(PATHS.profile, undefined, FOREIGN, 'It was left as it is. Move it away to scan.');
  if (file.kind === 'unparsable')
    throw new InputError(PATHS.profile, file.error.line, file.error.reason, UNTOUCHED);
  requireDistinctKeys(text);
  const value = parseJson(text, PATHS.profile) as Partial<Profile>;
  const required = { framework: { name: '' }, designSystem: { docsPath: '', appMappings: [] } };
  requireNoError(validateProfile({ ...required, ...value }), text);
  return { bytes, text, value };
}
