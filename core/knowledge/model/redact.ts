import { once } from '../../base/memo.ts';
import { compose } from '../../base/text/compose.ts';
import { REDACTED, redactCode, redactProse } from '../../base/text/secrets.ts';
import { apiKey } from './settings.ts';

/** Text that may leave the machine. It has the lines of its original. */
export interface Redacted {
  text: string;
  /** The lines, from 1, on which something was withheld. */
  withheld: number[];
}

const KEY_START = /-----BEGIN [A-Z ]{0,30}PRIVATE KEY[A-Z ]{0,10}-----/;
const KEY_BODY = /[\s\S]{0,12000}?-----END [A-Z ]{0,45}-----/;
const CUT_KEY_BODY = /(?:[\s"'+,\\]*[A-Za-z0-9+/=]{40,})+/; // Lines of Base64 with no END after them.
const PRIVATE_KEY = compose('g')`${KEY_START}(?:${KEY_BODY}|${CUT_KEY_BODY})`;
const COMMENT = /^\s*(?:\/\/|\/\*|\*|#|--)|\s(?:\/\/|#) /;
const MIN_KEY_LENGTH = 8;

const blankOut = (secret: string): string => secret.replace(/[^\r\n]+/g, REDACTED);

const loadScanner = once(async () => {
  const [{ lintSource }, { secretLintProfiler }, preset] = await Promise.all([
    import('@secretlint/core'),
    import('@secretlint/profiler'),
    import('@secretlint/secretlint-rule-preset-recommend'),
  ]);
  // The profiler cannot be switched off, keeps every mark, and searches them all at each new one.
  secretLintProfiler.mark = (): void => {};
  // The preset's rules, less the one that lets a comment in the text switch the others off.
  const rules = preset.rules
    .filter(({ meta }) => !meta.id.endsWith('filter-comments'))
    .map((rule) => ({ id: rule.meta.id, rule }));
  return { lintSource, rules };
});

async function withoutKnownSecrets(text: string): Promise<string> {
  const { lintSource, rules } = await loadScanner();
  const { messages } = await lintSource({
    source: { content: text, filePath: 'text', contentType: 'text' },
    options: { config: { rules }, noPhysicFilePath: true },
  });
  let clean = '';
  let done = 0;
  for (const [start, end] of messages.map(({ range }) => range).sort((a, b) => a[0] - b[0])) {
    if (end <= done) continue;
    clean += text.slice(done, Math.max(start, done)) + blankOut(text.slice(Math.max(start, done), end));
    done = end;
  }
  return clean + text.slice(done);
}

/** Withholds credentials by their content. In `code`, an unquoted word is a variable and stays. */
export async function redact(original: string, kind: 'code' | 'prose'): Promise<Redacted> {
  const key = apiKey() ?? '';
  const keyless = key.length < MIN_KEY_LENGTH ? original : original.replaceAll(key, REDACTED);
  const lines = (await withoutKnownSecrets(keyless.replace(PRIVATE_KEY, blankOut)))
    .split('\n')
    .map((line) => (kind === 'prose' || COMMENT.test(line) ? redactProse(line) : redactCode(line)));
  const originals = original.split('\n');
  const withheld = lines.flatMap((line, index) => (line === originals[index] ? [] : [index + 1]));
  return { text: lines.join('\n'), withheld };
}
