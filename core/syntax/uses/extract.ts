import { errorMessage } from '../../base/errors.ts';
import { memoize } from '../../base/memo.ts';
import { countLines, decodeText } from '../../base/text/decode.ts';
import { findObstacle } from '../facts/extract.ts';
import type { Language } from '../facts/types.ts';
import { findByExtension } from '../languages/index.ts';
import { loadUseSyntax } from '../languages/use-syntaxes.ts';
import { addCompoundNames } from './compounds.ts';
import { encodeUses } from './encoding.ts';
import type { FileUses } from './types.ts';
import { readWords } from './words.ts';

const loadReader = memoize(async (language: Language) => (await loadUseSyntax(language))?.loadReader());

async function readUses(source: string, extension: string): Promise<FileUses> {
  const obstacle = findObstacle(source, countLines(source));
  const language = findByExtension(extension);
  // Only a native parser dies of depth, and brackets in strings count towards it.
  const isHarmless = obstacle?.startsWith('nests') && !language?.isNative;
  if (obstacle && !isHarmless) return readWords(obstacle.startsWith('nests') ? source : '', obstacle);
  const read = language && (await loadReader(language));
  if (!read) {
    const words = readWords(source, 'is in a language whose uses are found by name only');
    return language?.compoundName ? addCompoundNames(words, source, language.compoundName) : words;
  }
  try {
    return read(source, extension);
  } catch (error) {
    return readWords(source, `could not be parsed (${errorMessage(error)})`);
  }
}

/** A blob's uses, as the cache holds them. */
export async function extractUses(bytes: Uint8Array, extension: string): Promise<string> {
  return encodeUses(await readUses(decodeText(bytes), extension));
}
