import { append } from '../../../base/text/order.ts';
import type { Import, ImportedName } from '../../facts/types.ts';
import { unquote } from '../../lexing/literals.ts';
import { forEachWord } from '../../lexing/mentions.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import { joined } from '../braces/header.ts';
import type { Statement } from './statements.ts';

type Traits = Pick<Import, 'line' | 'typeOnly' | 'lazy' | 'form'>;

const MAX_CHAIN = 6;

function readNames(tokens: Tokens, from: number, to: number): ImportedName[] {
  const parts = tokens.is(from, '(') ? tokens.split(from + 1, tokens.partner(from)) : tokens.split(from, to);
  return parts.map(([start, end]) =>
    end - start > 2 && tokens.is(end - 2, 'as')
      ? { name: joined(tokens, start, end - 2), as: tokens.text(end - 1) }
      : { name: joined(tokens, start, end) },
  );
}

function isTypeCheckingGuard(tokens: Tokens, { keyword, from, to }: Statement): boolean {
  if (keyword !== 'if' && keyword !== 'elif') return false;
  return /^\(?(\w+\.)?TYPE_CHECKING\)?:$/.test(
    tokens.source.slice(tokens.start(from + 1), tokens.end(to - 1)),
  );
}

/** An import's traits. The form `optional` marks an import that the code expects may fail. */
function readTraits(tokens: Tokens, statement: Statement): Traits {
  const traits: Traits = { line: tokens.line(statement.from) };
  if (statement.inFunction) traits.lazy = true;
  for (let block = statement.parent; block; block = block.parent) {
    if (isTypeCheckingGuard(tokens, block)) traits.typeOnly = true;
    if (block.keyword === 'try' || block.keyword === 'except' || block.keyword === 'with')
      traits.form = 'optional';
  }
  return traits;
}

/** Calls `visit` with each use of one of these names, as far as it is dotted: `np.linalg.norm`. */
function forEachChain(
  tokens: Tokens,
  names: Set<string>,
  inImport: Uint8Array,
  visit: (chain: string) => void,
): void {
  forEachWord(tokens, names, (index, name) => {
    if (inImport[index] || tokens.is(index - 1, '.')) return;
    let end = index + 1;
    while (end < index + 2 * MAX_CHAIN && tokens.is(end, '.') && tokens.isWord(end + 1)) end += 2;
    visit(end === index + 1 ? name : joined(tokens, index, end));
  });
}

function dynamicImports(tokens: Tokens): Import[] {
  const imports: Import[] = [];
  forEachWord(tokens, ['import_module', '__import__'], (index) => {
    if (!tokens.is(index + 1, '(') || !tokens.isString(index + 2) || !/^[,)]$/.test(tokens.text(index + 3)))
      return;
    const specifier = unquote(tokens.text(index + 2));
    if (!/^[A-Za-z_][\w.]*$/.test(specifier)) return;
    imports.push({ specifier, names: [], line: tokens.line(index), lazy: true, form: 'optional' });
  });
  return imports;
}

interface ModuleImport {
  /** How the code spells the module: its alias, or its dotted name. */
  spelling: string;
  entry: Import;
}

/** Assigns a dotted name to the import that matches most of it. `import a.b` also binds `a`. */
function addMember(modules: ModuleImport[], chain: string, imports: Import[]): void {
  let best: ModuleImport | undefined;
  for (const module of modules) {
    const matches = `${chain}.`.startsWith(`${module.spelling}.`);
    if (matches && module.spelling.length > (best?.spelling.length ?? 0)) best = module;
  }
  if (!best) {
    const [root = ''] = chain.split('.');
    best = { spelling: root, entry: { ...(modules[0] as ModuleImport).entry, specifier: root, names: [] } };
    modules.push(best);
    imports.push(best.entry);
  }
  const name = chain.slice(best.spelling.length + 1);
  if (name) best.entry.names.push({ name });
}

/** Splits off the names that a module imports only for others to take. */
function withReexports(entry: Import, isPassedOn: (name: ImportedName) => boolean): Import[] {
  const passedOn = entry.lazy || entry.specifier === '__future__' ? [] : entry.names.filter(isPassedOn);
  if (passedOn.length === 0) return [entry];
  const reexport = { ...entry, names: passedOn, reexport: true };
  const names = entry.names.filter((name) => !isPassedOn(name));
  return names.length === 0 ? [reexport] : [{ ...entry, names }, reexport];
}

function readImportStatements(tokens: Tokens, statements: readonly Statement[]) {
  const fromImports: Import[] = [];
  const modules = new Map<string, ModuleImport[]>();
  const inImport = new Uint8Array(tokens.count);
  for (const statement of statements) {
    const { from, to } = statement;
    if (!tokens.is(from, 'from') && !tokens.is(from, 'import')) continue;
    inImport.fill(1, from, to);
    const keyword = tokens.find('import', from, to);
    const names = readNames(tokens, keyword + 1, to);
    const traits = readTraits(tokens, statement);
    if (keyword > from) fromImports.push({ specifier: joined(tokens, from + 1, keyword), names, ...traits });
    else {
      for (const { name, as } of names) {
        const entry = {
          specifier: name,
          names: [],
          ...traits,
          form: traits.form ? 'optional module' : 'module',
        };
        append(modules, as ?? name.split('.')[0] ?? '', { spelling: as ?? name, entry });
      }
    }
  }
  return { fromImports, modules, inImport };
}

/**
 * `import a` has the form `module`, and the dotted members used as its names. A name taken by `from` may
 * be a submodule too, so its dotted uses are `members`.
 */
export function readPythonImports(
  tokens: Tokens,
  statements: readonly Statement[],
  listed: ReadonlySet<string>,
): { imports: Import[]; members: string[] } {
  const { fromImports, modules, inImport } = readImportStatements(tokens, statements);
  const imports = [...modules.values()].flat().map(({ entry }) => entry);
  const bound = new Set(modules.keys());
  for (const { names } of fromImports) for (const { name, as } of names) bound.add(as ?? name);
  const chains = new Set<string>();
  forEachChain(tokens, bound, inImport, (chain) => chains.add(chain));
  const used = new Set<string>();
  const members: string[] = [];
  for (const chain of chains) {
    const [root = ''] = chain.split('.', 1);
    const candidates = modules.get(root);
    used.add(root);
    if (candidates) addMember(candidates, chain, imports);
    else if (chain !== root && /^[a-z_]/.test(root)) members.push(chain);
  }
  for (const entry of fromImports) {
    const isPassedOn = ({ name, as = name }: ImportedName): boolean =>
      listed.has(as) || (!entry.typeOnly && !used.has(as));
    imports.push(...withReexports(entry, (name) => name.as === name.name || isPassedOn(name)));
  }
  return { imports: [...imports, ...dynamicImports(tokens)].sort((a, b) => a.line - b.line), members };
}
