import { baseName } from '../../../base/text/path.ts';
import type { Import } from '../../facts/types.ts';
import { unquote } from '../../lexing/literals.ts';
import { forEachWord } from '../../lexing/mentions.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import type { FileState, Rule } from '../braces/dialect.ts';
import { joined, lastOfName } from '../braces/header.ts';
import { findNamespace } from '../braces/links.ts';
import { References, startsUpper } from '../braces/references.ts';
import { markInert } from '../braces/rules.ts';

const KEYWORD = new Set(
  `array catch class declare die echo elseif empty exit fn for foreach function if include include_once isset list match
  parent print require require_once return self static switch unset use while and or`.split(/\s+/),
);

const lastPart = (name: string): string => name.slice(name.lastIndexOf('\\') + 1);

export const USE: Rule = {
  read: (site) => {
    const { tokens, from, file } = site;
    markInert(site);
    const end = tokens.find(';', from, site.to);
    const readForm = (at: number): string | undefined => /^(?:function|const)$/.exec(tokens.text(at))?.[0];
    const start = from + (readForm(from + 1) ? 2 : 1);
    const group = tokens.find('{', start, end);
    const prefix = group < end ? joined(tokens, start, group) : '';
    for (const [first, past] of group < end
      ? tokens.split(group + 1, tokens.partner(group))
      : tokens.split(start, end)) {
      const alias = tokens.find('as', first, past);
      const specifier = (prefix + joined(tokens, readForm(first) ? first + 1 : first, alias)).replace(
        /^\\/,
        '',
      );
      const form = readForm(first) ?? readForm(from + 1);
      const names = [{ name: lastPart(specifier), ...(alias < past && { as: tokens.text(alias + 1) }) }];
      file.imports.push({ specifier, names, line: tokens.line(first), ...(form && { form }) });
    }
  },
};

/** The path of a `require`, if it is a literal, perhaps after `__DIR__` or `dirname(__DIR__, n)`. */
function requiredPath(tokens: Tokens, keyword: number): Pick<Import, 'specifier' | 'form'> | undefined {
  const from = keyword + (tokens.is(keyword + 1, '(') ? 2 : 1);
  let at = from;
  while (at < from + 20 && !tokens.isString(at) && !tokens.is(at, ';')) at++;
  if (!tokens.isString(at) || tokens.is(at + 1, '.') || /^\?|\$/.test(tokens.text(at))) return undefined;
  const path = unquote(tokens.text(at));
  const base = joined(tokens, from, at).replaceAll('\\', '');
  if (base === '') return { specifier: path, form: 'require' };
  const anchor = /^((?:dirname\()*)__(DIR|FILE)__(?:,(\d))?\)*\.$/.exec(base);
  if (!anchor)
    return /^[A-Z_]+\.$/.test(base) ? { specifier: path.replace(/^\//, ''), form: 'require' } : undefined;
  const levels = (anchor[1]?.length ?? 0) / 8 + Number(anchor[3] ?? 1) - (anchor[2] === 'FILE' ? 2 : 1);
  return {
    specifier: `./${'../'.repeat(Math.max(levels, 0))}${path.replace(/^\//, '')}`,
    form: 'require-relative',
  };
}

export function readRequires(tokens: Tokens, file: FileState): void {
  const checked = new Set<string>();
  forEachWord(tokens, ['file_exists', 'is_file', 'is_readable'], (at) => {
    for (let inner = at + 2; inner < tokens.partner(at + 1); inner++)
      if (tokens.isString(inner)) checked.add(baseName(unquote(tokens.text(inner))));
  });
  forEachWord(tokens, ['require', 'require_once', 'include', 'include_once'], (at) => {
    const path = /^(?:[>:$]|function)$/.test(tokens.text(at - 1)) ? undefined : requiredPath(tokens, at);
    if (!path) return;
    // Code that first looks for the file, or silences the error, expects that it may be missing.
    const isOptional = checked.has(baseName(path.specifier)) || tokens.is(at - 1, '@');
    const form = isOptional && path.form === 'require-relative' ? 'require-optional' : path.form;
    file.imports.push({ ...path, form, line: tokens.line(at), names: [] });
  });
}

/** Whether a bare name is a class or a function, by the tokens around `at..past`. */
function classifyName(tokens: Tokens, at: number, past: number): 'class' | 'function' | undefined {
  if (/^(?:new|instanceof|extends|implements)$/.test(tokens.text(at - 1))) return 'class';
  if (tokens.isOperator(past, '::')) return 'class';
  const name = tokens.text(past - 1);
  if (tokens.is(past, '('))
    return tokens.isOperator(at - 2, '@[') || (startsUpper(name) && tokens.is(at - 1, ','))
      ? 'class'
      : 'function';
  if (tokens.is(past, '$') && startsUpper(name)) return 'class';
  const isLabel = tokens.is(past, ':') || tokens.is(past, '=');
  return startsUpper(name) && /[a-z]/.test(name) && !isLabel ? 'class' : undefined;
}

/** Classes as written, `A\B` or `\A\B`; functions as `f()`; members as `.m`. */
export function scanPhpReferences(tokens: Tokens, file: FileState): References {
  const references = new References();
  const hasSeveralNamespaces = file.imports.some(({ form }) => form === 'namespace');
  for (let at = 0; at < tokens.count; at++) {
    if (!tokens.isWord(at) || file.inert[at] || tokens.is(at - 1, '$')) continue;
    if (tokens.isOperator(at - 2, '->') || tokens.isOperator(at - 2, '::')) {
      if (tokens.is(at + 1, '(') || tokens.is(at - 1, ':')) references.addMember(tokens.text(at));
      continue;
    }
    const start = tokens.is(at - 1, '\\') ? at - 1 : at;
    // `lastOfName` would read on through the `.` that joins strings, and through `::`.
    while (tokens.is(at + 1, '\\') && tokens.end(at) === tokens.start(at + 1) && lastOfName(tokens, at) > at)
      at += 2;
    const name = joined(tokens, start, at + 1);
    const role =
      KEYWORD.has(name) || tokens.is(start - 1, 'function') ? undefined : classifyName(tokens, start, at + 1);
    const line = tokens.line(at);
    if (role)
      references.add(
        role === 'class' ? name : `${name}()`,
        line,
        hasSeveralNamespaces ? findNamespace(file, line) : '',
      );
  }
  return references;
}
