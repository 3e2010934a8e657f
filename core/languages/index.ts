import type { Language } from '../facts/types.ts';
import { extensionOf } from '../text/path.ts';
import { go } from './go/language.ts';
import { javascriptLanguages } from './javascript/language.ts';
import { python } from './python/language.ts';
import { rust } from './rust/language.ts';

const LANGUAGES: readonly Language[] = [...javascriptLanguages, python, go, rust];

const byExtension = new Map(
  LANGUAGES.flatMap((language) => language.extensions.map((extension) => [extension, language] as const)),
);

export function languageOf(path: string): Language | undefined {
  return byExtension.get(extensionOf(path));
}
