// A lexed file, with what its variables are bound to.

import { once } from '../../base/memo.ts';
import { append } from '../../base/text/order.ts';
import type { CodeSymbol } from '../facts/types.ts';
import { unquote } from '../lexing/literals.ts';
import type { Tokens } from '../lexing/tokens.ts';
import {
  findStatementEnd,
  indexParents,
  readChain,
  readLeadingChain,
  readLiteral,
  type Span,
  type Step,
  spell,
} from './code.ts';
import { joinRoute } from './routes/paths.ts';
import type { Reference } from './types.ts';

export interface Binding {
  name: string;
  /** The token of its name. */
  at: number;
  value: Span;
}

const MAX_DEPTH = 5;
const MAX_TYPE_TOKENS = 12;
const HOLE = /[$#]\{\s*([^{}]*?)\s*\}/g; // `${prefix}/users`, "#{prefix}/users"
const BARE_HOLE = /\{\{|\}\}|\{([^{}]*)\}/g; // f"{prefix}/users/{{id}}"
const NOT_NAMES = /^(async|function|func|fn|static|lambda|null|nil|None|true|false|undefined)$/;

const toHole = (name: string): string => `\${${name}}`;

/** The token after the `=` that gives the word at `at` its value, or -1. */
function findValueStart(tokens: Tokens, at: number): number {
  let next = at + 1;
  // Go's `value, err := …`, and a type as in `router: APIRouter = …`.
  if (tokens.is(next, ',') && tokens.isOperator(next + 2, ':=')) next += 2;
  if (tokens.is(next, ':')) {
    const isInType = (): boolean =>
      tokens.line(next) === tokens.line(at) && !/^[=,;)]$/.test(tokens.text(next));
    while (next < at + MAX_TYPE_TOKENS && isInType()) next = tokens.after(next);
  }
  const isAssignment =
    tokens.is(next, '=') && !tokens.isOperator(next, '==') && !tokens.isOperator(next, '=>');
  return isAssignment ? next + 1 : -1;
}

export class Source {
  readonly tokens: Tokens;
  readonly symbols: readonly CodeSymbol[];
  private readonly getParents: () => Int32Array;
  readonly getBindings: () => Map<string, Binding[]>;

  constructor(tokens: Tokens, symbols: readonly CodeSymbol[]) {
    this.tokens = tokens;
    this.symbols = symbols;
    this.getParents = once(() => indexParents(tokens));
    this.getBindings = once(() => this.indexBindings());
  }

  private indexBindings(): Map<string, Binding[]> {
    const { tokens } = this;
    const bindings = new Map<string, Binding[]>();
    for (let at = 0; at < tokens.count; at++) {
      const start = tokens.isWord(at) ? findValueStart(tokens, at) : -1;
      if (start === -1) continue;
      // In parentheses it is a keyword argument or a default, but for Go's `const (…)`.
      const parent = this.findParent(at);
      if (tokens.is(parent, '(') && !/^(const|var)$/.test(tokens.text(parent - 1))) continue;
      const end = tokens.find(',', start, findStatementEnd(tokens, start));
      append(bindings, tokens.text(at), { name: tokens.text(at), at, value: [start, end] });
    }
    return bindings;
  }

  findParent(at: number): number {
    return this.getParents()[at] ?? -1;
  }

  /** The function or method around a token, or the constant that holds one. */
  findFunction(at: number): CodeSymbol | undefined {
    const line = this.tokens.line(at);
    const isCallable = ({ kind }: CodeSymbol): boolean =>
      kind === 'function' || kind === 'method' || (/^(constant|variable)$/.test(kind) && this.isInBraces(at));
    return this.symbols.findLast(
      (symbol) => symbol.line <= line && line <= symbol.endLine && isCallable(symbol),
    );
  }

  private isInBraces(at: number): boolean {
    let parent = this.findParent(at);
    while (parent !== -1 && !this.tokens.is(parent, '{')) parent = this.findParent(parent);
    return parent !== -1;
  }

  /** The assignment that a name has at a token: the last before it that is in scope, or else a later one. */
  findBinding(name: string, at: number): Binding | undefined {
    const inScope = (this.getBindings().get(name) ?? []).filter((binding) => {
      if (binding.value[0] <= at && at < binding.value[1]) return false;
      const parent = this.findParent(binding.at);
      if (parent !== -1) return parent < at && at < this.tokens.partner(parent);
      const owner = this.findFunction(binding.at);
      return !owner || owner.name === name || owner === this.findFunction(at);
    });
    return inScope.findLast((binding) => binding.at < at) ?? inScope[0];
  }

  /** The variable that the expression starting at `from` is assigned to. */
  findAssigned(from: number): Binding | undefined {
    const start = /^(new|await)$/.test(this.tokens.text(from - 1)) ? from - 1 : from;
    if (!this.tokens.is(start - 1, '=')) return undefined;
    for (let at = Math.max(start - MAX_TYPE_TOKENS, 0); at < start; at++) {
      const own = this.getBindings().get(this.tokens.text(at));
      const found = own?.find(({ value }) => value[0] === start);
      if (found) return found;
    }
    return undefined;
  }

  /** A name's first value in its function or else the file, so that a default wins over what a condition may put in its place. */
  private readConstant(name: string, at: number, depth: number): string {
    const own = /^(?:this\.|self(?:\.|::)|\$)?(\w+)$/.exec(name)?.[1];
    const all = (depth < MAX_DEPTH && own && this.getBindings().get(own)) || [];
    const owner = all.length > 1 && this.findFunction(at);
    const binding =
      (owner && all.find((one) => one.at < at && this.findFunction(one.at) === owner)) || all[0];
    const text = binding && this.readText(binding.value, depth + 1);
    return text !== undefined && !/^\$\{[^}]*\}$/.test(text) ? text : toHole(name);
  }

  private readTerm(span: Span, depth: number): string | undefined {
    const { tokens } = this;
    const written = spell(tokens, span);
    if (tokens.isString(span[1] - 1) && /^[a-zA-Z$@]{0,2}["'`]/.test(written)) {
      const content = unquote(written);
      if (/^(r?f|fr|\$@?)["']/.test(written))
        return content.replace(BARE_HOLE, (all, name) =>
          name ? this.readConstant(name, span[0], depth) : all.charAt(0),
        );
      return content.replace(HOLE, (_, name) => this.readConstant(name, span[0], depth));
    }
    if (/^\$?[A-Za-z_][\w.:]*$/.test(written)) return this.readConstant(written, span[0], depth);
    const last = readLeadingChain(tokens, span).at(-1);
    if (!last?.args || last.end !== span[1] || NOT_NAMES.test(last.name)) return undefined;
    if (/^[jJ]oin(Path)?$/.test(last.name) && last.args.length > 1)
      return last.args.map((arg) => this.readText(arg, depth) ?? '').reduce(joinRoute);
    const key = readLiteral(tokens, last.args[0]);
    return last.name === 'nameof'
      ? tokens.text(span[1] - 2)
      : toHole(key && /^[\w.]+$/.test(key) ? key : `${last.name}()`);
  }

  /** The text that strings and constants add up to. Undefined for what cannot be text, such as a function. */
  readText(span: Span | undefined, depth = 0): string | undefined {
    if (!span) return undefined;
    const { tokens } = this;
    const isJoint = (at: number): boolean =>
      tokens.is(at, '+') ||
      (tokens.is(at, '.') &&
        (tokens.isString(at + 1) || (tokens.isString(at - 1) && tokens.is(at + 1, '$'))));
    let text = '';
    for (let from = span[0], at = from; from < span[1]; at = tokens.after(at)) {
      if (at < span[1] && !isJoint(at)) continue;
      const term = this.readTerm([from, Math.min(at, span[1])], depth);
      if (term === undefined) return undefined;
      text += term;
      from = at + 1;
    }
    return text;
  }

  /** What JavaScript's `import * as name` loads. A file's facts keep only the members that it uses. */
  findNamespace(name: string): string | undefined {
    const { source } = this.tokens;
    const statement = `import * as ${name} from `;
    const at = source.indexOf(statement);
    return at === -1 ? undefined : /^['"]([^'"]+)/.exec(source.slice(at + statement.length))?.[1];
  }

  /** What an expression names or calls; undefined for an inline function or a literal. */
  readReference(span: Span | undefined): Reference | undefined {
    const { tokens } = this;
    const steps = span ? readLeadingChain(tokens, span).filter(({ at }) => at < span[1]) : [];
    const [head] = steps;
    if (!head || NOT_NAMES.test(head.name) || tokens.isOperator(head.end, '=>')) return undefined;
    // Go's `todos{}.Routes()`.
    const literal = steps.at(-1) as Step;
    const afterLiteral = tokens.after(literal.end);
    if (tokens.is(literal.end, '{') && tokens.is(afterLiteral, '.') && afterLiteral < (span?.[1] ?? 0))
      steps.push(...readChain(tokens, afterLiteral + 1));
    const names = steps.map(({ name }) => name);
    const value = head.args ? span : this.findBinding(head.name, head.at)?.value;
    const made = value ? readLeadingChain(tokens, value) : [];
    const specifier =
      /^(require|import)$/.test(made[0]?.name ?? '') && readLiteral(tokens, made[0]?.args?.[0]);
    if (specifier) return { name: names.slice(1).join('.'), specifier };
    const hints =
      names.length > 1
        ? [...(head.args ? [] : made.map(({ name }) => name)), ...this.findTypes(names.at(-2) ?? '')]
        : [];
    return { name: names.join('.'), ...(hints.length > 0 && { hints }) };
  }

  /** The type that Go or TypeScript writes after a name: `users *UserAPI`, `users: UserApi`. */
  private findTypes(name: string): string[] {
    const [, space, type] =
      new RegExp(String.raw`\b${name}(?::\s*|[ \t]+\*?)(?:(\w+)\.)?([A-Z]\w*|\w+(?=\) \w+\())`).exec(
        this.tokens.source,
      ) ?? [];
    return [space, type].filter((word) => word !== undefined);
  }
}
