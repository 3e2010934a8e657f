import { extName } from '../../base/text/path.ts';
import { isBareScript } from '../../source/modules/roles.ts';
import type { Language } from '../facts/types.ts';
import { cAndCpp } from './c/language.ts';
import { csharp, razor } from './csharp/language.ts';
import { go } from './go/language.ts';
import { javascriptLanguages } from './javascript/language.ts';
import { java, kotlin } from './jvm/language.ts';
import { lightLanguages } from './light/language.ts';
import { php } from './php/language.ts';
import { python } from './python/language.ts';
import { ruby } from './ruby/language.ts';
import { rust } from './rust/language.ts';
import { unreadLanguages } from './unread/language.ts';

export const LANGUAGES: readonly Language[] = [
  ...javascriptLanguages,
  python,
  go,
  rust,
  java,
  kotlin,
  csharp,
  razor,
  cAndCpp,
  ruby,
  php,
  ...lightLanguages,
  ...unreadLanguages,
];

const byExtension = new Map(
  LANGUAGES.flatMap((language) => language.extensions.map((extension) => [extension, language] as const)),
);

/** With no extension it is a script, which is read as shell if its first line agrees. */
export const findByExtension = (extension: string): Language | undefined =>
  byExtension.get(extension || '.sh');

export function findLanguage(path: string): Language | undefined {
  const extension = extName(path);
  return extension || isBareScript(path) ? findByExtension(extension) : undefined;
}

/** Whether one file could use what the other declares, as Kotlin can Java's. */
export const sharesNames = (a: string, b: string): boolean =>
  findLanguage(a)?.family === findLanguage(b)?.family;

/** What people call a file's language. It is for showing; code that differs by language asks for a trait. */
export const labelLanguage = (path: string): string => findLanguage(path)?.name ?? '';
