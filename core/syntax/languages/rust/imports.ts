import type { Import, ParsedFacts } from '../../facts/types.ts';
import { unquote } from '../../lexing/literals.ts';
import { type Tokens, WORD } from '../../lexing/tokens.ts';
import { isForTests, type Preamble, readPreamble } from './lexicon.ts';

// The forms of an import. `mod`: the specifier is the module's path within the file, and the name `*`
// is `#[macro_use]`. `mod path`: it is a `#[path]`, and the one name is the module's. `inline`: paths written
// out in code, with imported names expanded. No form: a `use` or an `extern crate`.

const STANDARD = /^(?:std|core|alloc|proc_macro|Self|[iuf]\d+|[iu]size|str|char|clippy|rustfmt)$/;
const MAX_USE_DEPTH = 32;

interface Leaf {
  path: string[];
  as?: string;
}

function readLeaves(tokens: Tokens, from: number, to: number, prefix: string[], depth = 0): Leaf[] {
  const path = [...prefix];
  for (let index = from; index < to; index++) {
    if (tokens.is(index, '{')) {
      const parts = depth < MAX_USE_DEPTH ? tokens.split(index + 1, tokens.partner(index)) : [];
      return parts.flatMap(([start, end]) => readLeaves(tokens, start, end, path, depth + 1));
    }
    if (tokens.is(index, 'as')) return [{ path, as: tokens.text(index + 1) }];
    if (tokens.is(index, 'self') && path.length > 0) continue;
    if ((tokens.isWord(index) && !tokens.is(index + 1, '#')) || tokens.is(index, '*'))
      path.push(tokens.text(index));
  }
  return [{ path }];
}

const isOpen = ({ isPublic, attributes }: Preamble): boolean =>
  isPublic && !attributes.includes('doc(hidden)');

export class ImportReader {
  readonly imports: Import[] = [];
  readonly macros = new Set<string>();
  /** Each `use`, `mod` and `extern crate` in a form that their order does not change. */
  readonly headers: string[] = [];
  readonly surface: NonNullable<ParsedFacts['surface']> = { closed: [], offered: [] };
  hasTests = false;
  private readonly tokens: Tokens;
  private readonly aliases = new Map<string, string[]>();
  private readonly inlinePaths = new Map<string, { path: string[]; line: number; lazy: boolean }>();
  private readonly modules: { name: string; to: number; isOpen: boolean }[] = [];
  private readonly grouped = new Map<string, Import>();
  private testsEnd = 0;
  private macroEnd = 0;

  constructor(tokens: Tokens) {
    this.tokens = tokens;
    for (let index = 0; index < tokens.count; index++) {
      if (tokens.kinds[index] === WORD) index = this.readWord(index);
    }
    this.addInlinePaths();
    this.imports.sort((a, b) => a.line - b.line);
  }

  /** Returns the last token that it consumed. */
  private readWord(index: number): number {
    const { tokens, modules } = this;
    while (index >= (modules.at(-1)?.to ?? Infinity)) modules.pop();
    if (tokens.isOperator(index + 1, '::') && !tokens.is(index, 'use')) return this.readPath(index);
    if (tokens.is(index + 1, '!')) {
      if (tokens.is(index, 'macro_rules')) this.macroEnd = Math.max(this.macroEnd, tokens.after(index + 3));
      else if (tokens.partner(index + 2) > index + 2) this.macros.add(tokens.text(index));
    } else if (tokens.is(index, 'use') && !tokens.is(index + 1, '<')) return this.readUse(index, index + 1);
    else if (tokens.is(index, 'extern') && tokens.is(index + 1, 'crate'))
      return this.readUse(index, index + 2);
    else if (tokens.is(index, 'mod') && tokens.isWord(index + 1) && index >= this.macroEnd)
      return this.readMod(index);
    else if (tokens.is(index, 'test') && tokens.is(index - 1, '[') && tokens.is(index - 2, '#'))
      this.hasTests = true;
    return index;
  }

  /** Inline modules are flattened, so a `super` that stays within the file is `self`. */
  private withinFile(path: string[]): string[] {
    let supers = 0;
    while (path[supers] === 'super' && supers < this.modules.length) supers++;
    if (supers === 0) return path;
    return path[supers] === 'super' ? path.slice(supers) : ['self', ...path.slice(supers)];
  }

  private readPath(first: number): number {
    const { tokens } = this;
    const words = [tokens.text(first)];
    let last = first;
    for (; tokens.isOperator(last + 1, '::') && tokens.isWord(last + 3); last += 3)
      words.push(tokens.text(last + 3));
    const isTail =
      tokens.is(first - 1, '.') || (tokens.isOperator(first - 2, '::') && tokens.is(first - 3, '>'));
    if (words.length === 1 || isTail) return last;
    if (words.at(-1) === 'test' && tokens.is(first - 2, '#')) this.hasTests = true;
    const path = this.withinFile(words);
    const key = path.join('::');
    const lazy = first < this.testsEnd;
    if (!this.inlinePaths.has(key) || (!lazy && this.inlinePaths.get(key)?.lazy)) {
      this.inlinePaths.set(key, { path, line: tokens.line(first), lazy });
    }
    return last;
  }

  private setAside(preamble: Preamble, last: number, items: string[]): void {
    this.headers.push(...items.map((item) => `${preamble.attributes} ${preamble.isPublic} ${item}`));
    this.tokens.ignored.fill(1, preamble.from, last + 1);
  }

  private readUse(keyword: number, from: number): number {
    const { tokens } = this;
    let end = from;
    while (end < tokens.count && tokens.partner(end) >= end && !tokens.is(end, ';')) end = tokens.after(end);
    const preamble = readPreamble(tokens, keyword);
    const leaves = readLeaves(tokens, from, end, []).filter(({ path }) => path.length > 0);
    const lazy = keyword < this.testsEnd || isForTests(preamble);
    if (isOpen(preamble) && this.modules.every((module) => module.isOpen))
      this.surface.offered.push(...leaves.flatMap(({ path }) => path.slice(-1)));
    for (const leaf of leaves) {
      const path = this.withinFile(leaf.path);
      const name = leaf.as ?? (path.at(-1) as string);
      if (path[0] !== 'self' || !this.aliases.has(name)) this.aliases.set(name, path);
      if (STANDARD.test(path[0] ?? '') || path.join() === 'self,*') continue;
      this.add(
        { ...leaf, path },
        { line: tokens.line(keyword), ...(lazy && { lazy }), ...(preamble.isPublic && { reexport: true }) },
      );
    }
    this.setAside(
      preamble,
      end,
      leaves.map(({ path, as }) => `${path} ${as}`),
    );
    return end;
  }

  private readMod(keyword: number): number {
    const { tokens } = this;
    const at = tokens.is(keyword + 2, '#') ? keyword + 3 : keyword + 1;
    const name = tokens.text(at);
    const preamble = readPreamble(tokens, keyword);
    if (tokens.is(at + 1, '{')) {
      this.modules.push({ name, to: tokens.after(at + 1), isOpen: isOpen(preamble) });
      if (isForTests(preamble)) this.testsEnd = Math.max(this.testsEnd, tokens.after(at + 1));
    }
    if (!tokens.is(at + 1, ';')) return at;
    if (!isOpen(preamble)) this.surface.closed.push(name);
    const line = tokens.line(keyword);
    const specifier = [...this.modules.map((module) => module.name), name].join('::');
    const paths = preamble.attributes.flatMap(
      (text) => text.match(/^(?:cfg_attr\(.*,)?path=(r?#*"[^"]*")/)?.[1] ?? [],
    );
    for (const path of paths)
      this.imports.push({ specifier: unquote(path), form: 'mod path', names: [{ name: specifier }], line });
    const names = preamble.attributes.includes('macro_use') ? [{ name: '*' }] : [];
    if (paths.length === 0) this.imports.push({ specifier, form: 'mod', names, line });
    this.setAside(preamble, at + 1, [`mod ${specifier}`]);
    return at + 1;
  }

  private add({ path, as }: Leaf, traits: Omit<Import, 'specifier' | 'names'>): void {
    const specifier = path.slice(0, -1).join('::');
    const key = `${specifier} ${traits.form ?? traits.line} ${traits.lazy} ${traits.reexport}`;
    let entry = this.grouped.get(key);
    if (!entry) {
      entry = { specifier, names: [], ...traits };
      this.grouped.set(key, entry);
      this.imports.push(entry);
    }
    entry.names.push({ name: path.at(-1) as string, ...(as && { as }) });
  }

  private addInlinePaths(): void {
    for (const { path: written, line, lazy } of this.inlinePaths.values()) {
      const [root = '', ...rest] = written;
      const alias = this.aliases.get(root);
      // In `use parse::parse` and `use anyhow::anyhow` the path's root is not the name imported.
      const path = alias && alias[0] !== root ? [...alias, ...rest] : written;
      if (STANDARD.test(path[0] ?? '') || /^[A-Z]/.test(path[0] ?? '')) continue;
      this.add({ path }, { form: 'inline', line, ...(lazy && { lazy }) });
    }
  }
}
