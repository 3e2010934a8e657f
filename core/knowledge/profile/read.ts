import { parse as parseLeniently } from 'jsonc-parser';
import { InputError } from '../../base/errors.ts';
import { memoize } from '../../base/memo.ts';
import { PATHS } from '../../base/paths.ts';
import { parseJson } from '../../base/text/json.ts';
import { isRecord } from '../../base/text/json-value.ts';
import { PROFILE_KEYS } from '../../source/authored/decode.ts';
import type { Authored } from '../../source/authored/read.ts';
import { type Defect, isError } from './findings.ts';
import { isProfileLike, isRemark } from './recognize.ts';
import type { Profile } from './schema.ts';
import { validateProfile } from './validate.ts';

export type ProfileFile =
  /** `blank` holds nothing yet, and `foreign` is some other tool's. */
  | { kind: 'blank' | 'foreign' }
  | { kind: 'unparsable'; error: InputError }
  | { kind: 'profile'; value: Record<string, unknown>; findings: Defect[] };

export const FOREIGN = 'is not a project profile: it has no framework or designSystem section of that format';

const READABLE_HEAD = 4000;

const isBlank = (value: unknown): boolean => isRecord(value) && Object.keys(value).every(isRemark);

/** Whether a file that does not parse still looks like a profile rather than another tool's file. */
function wasProfile(text: string): boolean {
  if (PROFILE_KEYS.test(text)) return true;
  const remains: unknown = parseLeniently(text.slice(0, READABLE_HEAD));
  return isBlank(remains) || isProfileLike(remains);
}

export function readProfile(text: string): ProfileFile {
  let value: unknown;
  try {
    value = text.trim() ? parseJson(text, PATHS.profile) : {};
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return wasProfile(text) ? { kind: 'unparsable', error } : { kind: 'foreign' };
  }
  if (isBlank(value)) return { kind: 'blank' };
  if (!isRecord(value) || !isProfileLike(value)) return { kind: 'foreign' };
  return { kind: 'profile', value, findings: validateProfile(value) };
}

export function validProfile(file: ProfileFile | undefined): Profile | undefined {
  return file?.kind === 'profile' && !file.findings.some(isError) ? (file.value as Profile) : undefined;
}

let last: { text: string; file: ProfileFile } | undefined;

/** The same object for as long as the text stays, whatever happens to other authored files. */
export const getProfileFile = memoize(({ files }: Pick<Authored, 'files'>): ProfileFile | undefined => {
  const text = files.get(PATHS.profile);
  if (text === undefined) return undefined;
  if (last?.text !== text) last = { text, file: readProfile(text) };
  return last.file;
});

/** A profile with an error is not used at all; doctor says what is wrong with it. */
export const getProfile = (authored: Pick<Authored, 'files'>): Profile | undefined =>
  validProfile(getProfileFile(authored));
