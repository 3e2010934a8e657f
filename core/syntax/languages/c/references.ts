import type { Tokens } from '../../lexing/tokens.ts';
import type { FileState } from '../braces/dialect.ts';
import { References } from '../braces/references.ts';

const KEYWORD = new Set(
  `alignof auto bool break case catch char class const constexpr continue decltype default delete do double else enum
  explicit extern false final float for friend goto if inline int long namespace new noexcept NULL nullptr operator
  override private protected public return short signed sizeof static static_cast std struct switch template this throw
  true try typedef typename union unsigned using virtual void volatile while`.split(/\s+/),
);
const BEFORE_USE =
  /^(?:return|case|else|goto|new|delete|throw|struct|enum|union|class|const|public|typename)$/;

/** `Type name;` and `Type *name = …`: a local or a parameter, which hides any namesake in a header. */
function isBeingDeclared(tokens: Tokens, at: number): boolean {
  if (!/^[=;,)[:]$/.test(tokens.text(at + 1)) || tokens.isOperator(at + 1, '::')) return false;
  let before = at - 1;
  while (tokens.is(before, '*') || tokens.is(before, '&')) before--;
  // `a * LIMIT` and `flags & MASK` read like declarations.
  if (before < at - 1 && /^[A-Z]|^k[A-Z]/.test(tokens.text(at))) return false;
  return tokens.isWord(before) && !BEFORE_USE.test(tokens.text(before));
}

/** Every name that a header might declare. Those of `std` and of the file itself are left out. */
export function scanCReferences(tokens: Tokens, file: FileState): References {
  const references = new References();
  const locals = new Set<string>();
  for (let at = 0; at < tokens.count; at++) {
    if (!tokens.isWord(at) || file.inert[at]) continue;
    const word = tokens.text(at);
    if (KEYWORD.has(word) || word.length === 1) continue;
    const isCall = tokens.is(at + 1, '(');
    if (tokens.is(at - 1, '.') || tokens.isOperator(at - 2, '->')) {
      if (isCall) references.addMember(word);
    } else if (tokens.isOperator(at - 2, '::')) {
      if (tokens.is(at - 3, 'std')) continue;
      // The qualifier may be a class or a namespace.
      references.addMember(word);
      if (!/^[A-Z]/.test(tokens.text(at - 3))) references.add(word, tokens.line(at));
    } else if (isBeingDeclared(tokens, at)) locals.add(word);
    else if (!file.declared.has(word) && (isCall || !locals.has(word))) references.add(word, tokens.line(at));
  }
  return references;
}
