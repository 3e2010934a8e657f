import { errorMessage } from '../../base/errors.ts';
import { countLines, decodeText } from '../../base/text/decode.ts';
import { sha256 } from '../../base/text/hash.ts';
import { redactCode, redactProse } from '../../base/text/secrets.ts';
import { languageOf } from '../languages/index.ts';
import type { Extractor, FileFacts, Language, ParsedFacts } from './types.ts';

export const MAX_SOURCE_BYTES = 1024 * 1024;
const MAX_NESTING = 1000;
const MINIFIED_LINE_LENGTH = 1000;

const GENERATED =
  /^\W{1,12}(?:Code generated .{1,200}DO NOT EDIT|@generated\b|<auto-?generated|(?:This (?:file|code) (?:is|was|has been) )?(?:auto-?|automatically )generated\b|This (?:file|code) (?:is|was|has been) generated (?:by|via|with|using)\b|(?:This (?:file|code) (?:is|was|has been) )?generated (?:by|from|automatically)\b.{0,200}(?:do not (?:edit|modify)|protoc))/im;

const extractors = new Map<Language, Promise<Extractor>>();

export function factsWithProblem(reason: string, digest = '', lines = 0): FileFacts {
  return {
    digest,
    lines,
    shape: digest,
    symbols: [],
    imports: [],
    env: [],
    remarks: [],
    problem: { reason },
  };
}

/** Searching is several times as fast as walking, and clears most files. */
function hasManyOpeners(source: string): boolean {
  let count = 0;
  for (const opener of ['(', '[', '{'])
    for (let at = source.indexOf(opener); at !== -1; at = source.indexOf(opener, at + 1))
      if (++count > MAX_NESTING) return true;
  return false;
}

/** Counts brackets in strings too, which is why the limit is far above any real code's depth. */
function nestsTooDeeply(source: string): boolean {
  if (!hasManyOpeners(source)) return false;
  let depth = 0;
  for (let at = 0; at < source.length && depth <= MAX_NESTING; at++) {
    const char = source.charCodeAt(at);
    if (char === 40 || char === 91 || char === 123) depth++;
    else if ((char === 41 || char === 93 || char === 125) && depth > 0) depth--;
  }
  return depth > MAX_NESTING;
}

function redact(facts: ParsedFacts): ParsedFacts {
  facts.doc &&= redactProse(facts.doc);
  for (const remark of facts.remarks) remark.text = redactProse(remark.text);
  for (const symbol of facts.symbols) {
    symbol.signature = redactCode(symbol.signature);
    symbol.doc &&= redactProse(symbol.doc);
  }
  return facts;
}

function obstacleIn(source: string, lines: number): string | undefined {
  if (source.startsWith('version https://git-lfs')) return 'is a Git LFS pointer';
  if (source.slice(0, 1024).includes('\0')) return 'is binary';
  if (nestsTooDeeply(source)) return `nests deeper than ${MAX_NESTING} levels`;
  if (source.length > 50_000 && source.length / lines > MINIFIED_LINE_LENGTH) return 'is minified';
  return undefined;
}

function extractorFor(extension: string): Promise<Extractor> {
  const language = languageOf(`file${extension}`);
  if (!language) throw new Error(`No language reads ${extension} files.`);
  const extractor = extractors.get(language) ?? language.loadExtractor();
  extractors.set(language, extractor);
  return extractor;
}

/** A native library is unloaded with the last thread that holds it, which is known to crash. */
export async function holdNativeParsers(extensions: Iterable<string>): Promise<void> {
  for (const extension of extensions)
    if (languageOf(`file${extension}`)?.isNative) await extractorFor(extension);
}

export async function extractFacts(bytes: Uint8Array, extension: string): Promise<FileFacts> {
  const source = decodeText(bytes);
  const digest = sha256(bytes);
  const lines = countLines(source);
  const obstacle = obstacleIn(source, lines);
  if (obstacle) return factsWithProblem(obstacle, digest, lines);
  const extract = await extractorFor(extension);
  try {
    const generated = GENERATED.test(source.slice(0, 1500)) || undefined;
    return { digest, lines, generated, ...redact(extract(source, extension)) };
  } catch (error) {
    return factsWithProblem(`could not be parsed (${errorMessage(error)})`, digest, lines);
  }
}
