import { docSummary } from '../../facts/comments.ts';
import { commentAbove } from '../../lexing/mentions.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import type { FileState } from '../braces/dialect.ts';
import { isDirective } from '../braces/directives.ts';
import type { References } from '../braces/references.ts';

const INCLUDE = /^#\s*(?:include(?:_next)?|import)\s*(?:"([^"\n]+)"|<([^>\n]+)>)/;
const DEFINE = /^#\s*define\s+(\w+)(\([^)]*\))?/;
const NAME = /"(?:[^"\\\n]|\\.){0,500}"|\/\*[\s\S]*?(?:\*\/|$)|\b([A-Za-z_]\w*)(\s*\()?/g;

function readDefine(
  tokens: Tokens,
  at: number,
  match: RegExpExecArray,
  file: FileState,
  isHeader: boolean,
): void {
  const [head, name = '', parameters = ''] = match;
  const isGuard = at <= 2 && tokens.text(at - 1).includes(name) && tokens.text(at).length <= head.length + 2;
  if (isGuard || file.declared.get(name) === 'macro') return;
  file.declared.set(name, 'macro');
  const doc = docSummary(commentAbove(tokens, at));
  file.symbols.push({
    name,
    kind: 'macro',
    exported: isHeader,
    signature: `#define ${name}${parameters.replace(/[\s\\]+/g, '').replaceAll(',', ', ')}`,
    line: tokens.line(at),
    endLine: tokens.endLine(at),
    ...(doc && { doc }),
  });
}

/** Includes, macro definitions, and the names that directives use. */
export function readDirectives(
  tokens: Tokens,
  file: FileState,
  references: References,
  isHeader: boolean,
): void {
  let depth = 0;
  for (let at = 0; at < tokens.count; at++) {
    if (!isDirective(tokens, at)) continue;
    const text = tokens.text(at);
    const line = tokens.line(at);
    if (/^#\s*if/.test(text)) depth++;
    else if (/^#\s*endif/.test(text)) depth--;
    const include = INCLUDE.exec(text);
    const define = DEFINE.exec(text);
    if (include) {
      // The guard of a header is no condition.
      const form = `${include[1] ? 'quoted' : 'angled'}${depth > (isHeader ? 1 : 0) ? ' conditional' : ''}`;
      file.imports.push({ specifier: include[1] ?? include[2] ?? '', form, line, names: [] });
    } else if (define) readDefine(tokens, at, define, file, isHeader);
    if (!define && !/^#\s*(?:el)?if(?!\s+0)/.test(text)) continue;
    for (const [, name, call] of text.slice(define?.[0].length ?? 0).matchAll(NAME)) {
      if (name && name !== 'defined' && (call || /[A-Z_]/.test(name)) && !file.declared.has(name))
        references.add(name, line);
    }
  }
  file.symbols.sort((a, b) => a.line - b.line);
}
