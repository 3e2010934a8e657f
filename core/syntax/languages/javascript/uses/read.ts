import type { Program } from 'oxc-parser';
import { parseSync } from 'oxc-parser/src-js/bindings';
import type { FileUses, NameRules, UseReader } from '../../../uses/types.ts';
import { findWords, readWords } from '../../../uses/words.ts';
import { chainsTooDeeply } from '../chains.ts';
import { splitComponent } from '../component.ts';
import type { OxcLanguage } from '../outline.ts';
import { scan } from '../scanner.ts';
import { DECLARATIONS } from './declarations.ts';
import { EXPRESSIONS } from './expressions.ts';
import { MODULES } from './modules.ts';
import { TYPES } from './types.ts';
import { type Handlers, ScriptWalker } from './walk.ts';

const HANDLERS: Handlers = { ...DECLARATIONS, ...EXPRESSIONS, ...MODULES, ...TYPES };
/** No shorter text holds a chain that overflows the parser's stack. */
const SAFE_LENGTH = 2000;

function readScript(source: string, lang: OxcLanguage, rules: NameRules): FileUses {
  if (source.length > SAFE_LENGTH && chainsTooDeeply(scan(source, lang !== 'ts').tokens))
    return readWords(source, 'has an expression too long to parse');
  const parsed = parseSync('source', source, { lang, sourceType: 'unambiguous', preserveParens: false });
  const { body }: Program = JSON.parse(parsed.program).node;
  if (body.length === 0 && parsed.errors.length > 0) return readWords(source, 'has a syntax error');
  const walker = new ScriptWalker(source, rules, HANDLERS, lang !== 'jsx');
  walker.readAll(body);
  return walker.isModule ? { ...walker.file, exports: walker.exports } : { ...walker.file, isGlobal: true };
}

/** A component is its file's default export, and its markup is searched for names. */
function readComponent(source: string, extension: string, rules: NameRules): FileUses {
  const { script, dialect } = splitComponent(source, extension === '.astro');
  const file = readScript(script, dialect, rules);
  if (file.problem) return readWords(source, file.problem);
  const markup = Array.from(source.split(''), (char, at) =>
    char === '\n' || script[at] !== char ? char : ' ',
  ).join('');
  const exports = file.exports ?? [];
  if (!exports.some(([name]) => name === 'default')) {
    file.definitions.push({ name: 'default', kind: 'class', line: 1, scope: 0, bases: [null] });
    exports.push(['default', ['name', 'default']]);
  }
  return { ...file, uses: [...file.uses, ...findWords(markup)], exports, isGlobal: undefined };
}

export function createReader(rules: NameRules): UseReader {
  return (source, extension) => {
    if (!/^\.[cm]?[jt]sx?$/.test(extension)) return readComponent(source, extension, rules);
    return readScript(source, extension === '.tsx' ? 'tsx' : extension.endsWith('ts') ? 'ts' : 'jsx', rules);
  };
}
