import { baseName } from '../../../base/text/path.ts';
import type { Import } from '../../facts/types.ts';
import type { Declaration } from '../../lexing/skeleton.ts';
import { type Tokens, toCode, WORD } from '../../lexing/tokens.ts';
import { parameterNames, splitEntries } from './lexicon.ts';
import { isEmbedded, isExported, readReceiver } from './symbols.ts';

const PREDECLARED = new Set(
  `_ any append bool break byte cap case chan complex128 complex64 const continue default defer else error
  fallthrough false float32 float64 for func go goto if import int int16 int32 int64 int8 interface iota len
  make map nil package panic range recover return rune select string struct switch true type uint uint16
  uint32 uint64 uint8 uintptr var`
    .split(/\s+/)
    .map(toCode),
);

const DECLARING = new Set(['func', 'struct', 'interface', 'var', 'const', 'type'].map(toCode));

export interface Uses {
  /** The members used of each imported package, by the name that the file calls it. */
  members: Map<string, Set<string>>;
  /** `name` is a bare name, `.name` a method called on something, `T.name` one on a receiver of type T. */
  references: Set<string>;
  /** `x.Name` where nothing in the file says what `x` is. */
  qualified: Set<string>;
}

/** One declaration's local names. Blocks are not told apart: a name is local from its declaration on. */
class Scope {
  readonly locals = new Set<number>();
  /** Tokens that name a field or a method, and so refer to nothing. */
  readonly labels = new Set<number>();
  private readonly hidden: { code: number; start: number; end: number }[] = [];
  private readonly tokens: Tokens;

  constructor(tokens: Tokens) {
    this.tokens = tokens;
  }

  private declareList(first: number): void {
    const { tokens } = this;
    for (let index = first; index === first || tokens.is(index - 1, ','); index += 2)
      this.locals.add(tokens.code(index));
  }

  private declareParameters(keyword: number): void {
    const { tokens } = this;
    // The receiver, the name, type parameters, parameters and results, as far as each is there.
    for (let index = keyword + 1, part = 0; part < 5; index = tokens.after(index), part++) {
      if (tokens.line(index) !== tokens.line(index - 1)) return;
      if (tokens.is(index, '(') || (tokens.is(index, '[') && part === 1)) {
        for (const name of parameterNames(tokens, index)) {
          this.locals.add(tokens.code(name));
          this.hideInBody(name, index);
        }
      } else if (!tokens.isWord(index) || part > 1) return;
      else if (part === 0 || tokens.is(index + 1, '(')) this.labels.add(index);
    }
  }

  /** A parameter hides a package of its name in the function's body, which opens on the line that ends the list. */
  private hideInBody(name: number, list: number): void {
    const { tokens } = this;
    let start = tokens.after(list);
    const isOnLine = (): boolean => start < tokens.count && tokens.line(start) === tokens.line(start - 1);
    while (isOnLine() && !tokens.is(start, '{')) start = tokens.after(start);
    if (isOnLine()) this.hidden.push({ code: tokens.code(name), start, end: tokens.after(start) });
  }

  private declareMembers(keyword: number): void {
    const { tokens } = this;
    for (const entry of splitEntries(tokens, keyword + 1)) {
      const [from] = entry;
      if (isEmbedded(tokens, entry)) continue;
      if (tokens.is(from + 1, '(')) this.declareParameters(from);
      for (let index = from; index === from || tokens.is(index - 1, ','); index += 2) this.labels.add(index);
    }
  }

  readKeyword(index: number): void {
    const { tokens } = this;
    if (tokens.is(index, 'func')) this.declareParameters(index);
    else if (tokens.is(index, 'struct') || tokens.is(index, 'interface')) this.declareMembers(index);
    else if (tokens.is(index, 'var') || tokens.is(index, 'const') || tokens.is(index, 'type')) {
      const isGroup = tokens.is(index + 1, '(');
      for (const [from] of isGroup ? splitEntries(tokens, index + 1) : [[index + 1]])
        this.declareList(from as number);
    }
  }

  /** In `config := config.New()` the right side still means the package. It is hidden from then to the block's end. */
  hidePackage(name: number, block: number | undefined): void {
    const { tokens } = this;
    let start = name;
    while (start > 0 && tokens.line(start - 1) === tokens.line(name)) start--;
    // What `if` or `for` declares lasts only as long as that statement.
    if (!tokens.isWord(start) || (PREDECLARED.has(tokens.code(start)) && !tokens.is(start, '_'))) return;
    while (start < tokens.count && tokens.line(start) === tokens.line(name)) start = tokens.after(start);
    if (block !== undefined) this.hidden.push({ code: tokens.code(name), start, end: tokens.after(block) });
  }

  /** Whether a local hides the package that the word names. */
  hides(index: number): boolean {
    const code = this.tokens.code(index);
    return this.hidden.some((range) => range.code === code && range.start <= index && index < range.end);
  }

  /** Whether the word is one of the names before a `:=`. */
  isShortDeclaration(index: number): boolean {
    const { tokens } = this;
    let next = index + 1;
    while (next < index + 16 && tokens.is(next, ',') && tokens.isWord(next + 1)) next += 2;
    return tokens.isOperator(next, ':=');
  }
}

/** `Name:` in a composite literal is a field, unless the literal is a map or an array. */
function isFieldKey(tokens: Tokens, index: number, opener: number): boolean {
  if (!tokens.is(index + 1, ':') || !(tokens.is(index - 1, ',') || tokens.is(index - 1, '{'))) return false;
  let first = index;
  while (first > index - 40 && tokens.is(first - 1, ',') && tokens.isWord(first - 2)) first -= 2;
  if (tokens.is(first - 1, 'case')) return false;
  let type = opener - 1;
  while (type > opener - 6 && (tokens.isWord(type) || tokens.is(type, '.') || tokens.is(type, '*'))) type--;
  return !tokens.is(type, ']') || type === opener - 1;
}

function readDeclaration(tokens: Tokens, { type, from, to }: Declaration, uses: Uses): void {
  const scope = new Scope(tokens);
  const receiver = type === 'method_declaration' ? tokens.text(from + 2) : undefined;
  const braces: number[] = [];
  const { kinds, codes } = tokens;
  for (let index = from; index < to; index++) {
    const code = codes[index] as number;
    if (kinds[index] !== WORD) {
      if (code === 123) braces.push(index);
      else if (code === 125) braces.pop();
    } else if (codes[index - 1] === 46 && codes[index - 2] !== 46) {
      const owner = codes[index - 3] === 46 ? '' : tokens.text(index - 2);
      const isHidden = owner === receiver || scope.hides(index - 2);
      const members = isHidden ? undefined : uses.members.get(owner);
      const name = tokens.text(index);
      if (members && isExported(name)) members.add(name);
      else if (owner === receiver && codes[index + 1] !== 46)
        uses.references.add(`${readReceiver(tokens, from)}.${name}`);
      else if (codes[index + 1] === 40) uses.references.add(`.${name}`);
      if (!members && uses.references.has(owner) && isExported(name)) uses.qualified.add(`${owner}.${name}`);
    } else if (PREDECLARED.has(code)) {
      if (DECLARING.has(code)) scope.readKeyword(index);
    } else if (!scope.locals.has(code) && !scope.labels.has(index)) {
      const name = tokens.text(index);
      if (uses.members.has(name)) {
        if (scope.isShortDeclaration(index)) scope.hidePackage(index, braces.at(-1));
      } else if (scope.isShortDeclaration(index)) scope.locals.add(code);
      else if (!isFieldKey(tokens, index, braces.at(-1) ?? 0)) uses.references.add(name);
    }
  }
}

/** The name that an import most likely has in the file, which only the package itself can settle. */
export function guessLocalName({ specifier, form }: Import): string {
  if (form !== undefined) return form;
  const plain = baseName(specifier);
  if (/^[a-z]+$/.test(plain)) return plain;
  return baseName(specifier.replace(/[/.]v\d+$/, ''))
    .replace(/^go-|[-.]go$/, '')
    .replaceAll('-', '');
}

export function findUses(
  tokens: Tokens,
  declarations: readonly Declaration[],
  imports: readonly Import[],
): Uses {
  const members = new Map(imports.map((entry) => [guessLocalName(entry), new Set<string>()]));
  members.delete('.');
  const uses = { members, references: new Set<string>(), qualified: new Set<string>() };
  for (const declaration of declarations) readDeclaration(tokens, declaration, uses);
  for (const { type, from, to } of declarations) {
    if (type !== 'type_spec' || !tokens.is(to - 1, '}')) continue;
    // A receiver's fields are no methods.
    for (const [field] of splitEntries(tokens, tokens.partner(to - 1)))
      uses.references.delete(`${tokens.text(from)}.${tokens.text(field)}`);
  }
  return uses;
}
