// Collects a file's scopes, definitions and uses, as a language's description meets them.
import { firstWhere } from '../../base/text/order.ts';
import { isFunction, isType, isVariable } from './kinds.ts';
import type {
  Call,
  Definition,
  DefinitionKind,
  FileUses,
  NameRules,
  NameUse,
  Term,
  UseKind,
} from './types.ts';

export const NULL: Term = ['union'];

export type Traits = Partial<Omit<Definition, 'name' | 'kind' | 'line'>>;

export interface Argument {
  /** Reads it, given what the callee expects there. */
  read(expected: Term): Term;
  name?: string;
  isSpread?: boolean;
}

export class UseBuilder {
  readonly file: FileUses = { scopes: [{ parent: -1 }], definitions: [], uses: [], opened: [], passedOn: [] };
  readonly source: string;
  scope = 0;
  private readonly rules: NameRules;
  private readonly lineStarts = [0];
  private readonly names: (Map<string, number> | undefined)[] = [];

  constructor(source: string, rules: NameRules) {
    this.source = source;
    this.rules = rules;
    for (let at = source.indexOf('\n'); at !== -1; at = source.indexOf('\n', at + 1))
      this.lineStarts.push(at + 1);
  }

  findLine(offset: number): number {
    return firstWhere(this.lineStarts.length, (at) => (this.lineStarts[at] as number) > offset);
  }

  get(index: number): Definition {
    return this.file.definitions[index] as Definition;
  }

  /** `offset` is that of the name. It goes into the current scope, unless its traits give another. */
  define(name: string, kind: DefinitionKind, offset: number, traits?: Traits): number {
    const definition = { name, kind, line: this.findLine(offset), scope: this.scope, ...traits };
    const index = this.file.definitions.push(definition) - 1;
    if (name && definition.owner === undefined) {
      const names = this.names[definition.scope] ?? new Map();
      this.names[definition.scope] = names.set(name, index);
    }
    return index;
  }

  /** Reads a block in a scope of its own. */
  inBlock<T>(read: () => T, definition?: number): T {
    const parent = this.scope;
    this.scope = this.file.scopes.push({ parent, definition }) - 1;
    if (definition !== undefined) this.get(definition).inner = this.scope;
    const result = read();
    this.scope = parent;
    return result;
  }

  /** Reads a function's parameters and body, or a type's members, which end at the offset. */
  inside(definition: number, end: number, read: () => void): Term {
    this.get(definition).endLine = this.findLine(end - 1);
    this.inBlock(read, definition);
    return ['definition', definition];
  }

  /** The innermost function or type around the current scope whose kind passes. */
  findEnclosing(passes: (kind: DefinitionKind) => boolean): number | undefined {
    for (let scope = this.file.scopes[this.scope]; scope; scope = this.file.scopes[scope.parent])
      if (scope.definition !== undefined && passes(this.get(scope.definition).kind)) return scope.definition;
    return undefined;
  }

  /** Whether what is defined now is a member of a type. */
  get isInType(): boolean {
    return this.isTypeScope(this.scope);
  }

  private isTypeScope(scope: number): boolean {
    const owner = this.file.scopes[scope]?.definition;
    return owner !== undefined && isType(this.get(owner).kind);
  }

  /** What one scope has defined under the name so far. */
  findDefined(name: string, scope = this.scope): number | undefined {
    return this.names[scope]?.get(name);
  }

  /** What the enclosing functions and blocks have defined under the name so far. */
  findLocal(name: string): number | undefined {
    for (let scope = this.scope; scope > 0; scope = this.file.scopes[scope]?.parent ?? 0) {
      const found = this.findDefined(name, scope);
      if (found === undefined) continue;
      if (!this.isTypeScope(scope)) return found;
      if (this.rules.hasImplicitSelf || scope === this.scope) return undefined;
    }
    return undefined;
  }

  addValue(definition: number | undefined, value: Term): void {
    if (definition === undefined || this.get(definition).type !== undefined) return;
    const target = this.get(definition);
    if (target.values) target.values.push(value);
    else target.values = [value];
  }

  /** Notes that a value has to be of a type. One of the language's own is left out: it never lacks a method. */
  addAssignment(value: Term | undefined, expected: Term | undefined, offset: number): void {
    const isTelling = (term: Term | undefined): term is Term =>
      term !== undefined && term !== null && term !== NULL && !(Array.isArray(term) && term[0] === 'builtin');
    if (!isTelling(value) || !isTelling(expected)) return;
    this.file.assignments ??= [];
    this.file.assignments.push([value, expected, this.findLine(offset)]);
  }

  /** Notes a value that the enclosing function returns. */
  addResult(value: Term): void {
    this.addValue(this.findEnclosing(isFunction), value);
  }

  /** The type that the enclosing function says it returns. */
  get expectedResult(): Term {
    const enclosing = this.findEnclosing(isFunction);
    return enclosing === undefined ? null : (this.get(enclosing).type ?? null);
  }

  /** `this` or `super` in the innermost type. */
  self(which: 'self' | 'super' = 'self'): Term {
    const type = this.findEnclosing(isType);
    return type === undefined ? null : [which, type];
  }

  private add(name: string, kind: UseKind, offset: number, receiver?: Term, local?: number): number {
    const line = this.findLine(offset);
    const column = offset - (this.lineStarts[line - 1] as number) + 1;
    return this.file.uses.push({ name, kind, line, column, scope: this.scope, receiver, local }) - 1;
  }

  /** A bare name. A local variable's leaves no use, since no other file can ask about it. */
  name(name: string, offset: number, kind: UseKind = 'read'): Term {
    const local = this.findLocal(name);
    if (local === undefined) return this.add(name, kind, offset);
    const found = this.get(local).kind;
    if (found === 'typeParameter') return ['definition', local];
    if (!isVariable(found) || this.get(local).endLine) return this.add(name, kind, offset, undefined, local);
    const meansOther = kind === 'type' || (kind === 'call' && this.rules.separatesMethods);
    return meansOther ? this.add(name, kind, offset) : ['definition', local];
  }

  /** A name that may mean anything. */
  guess(name: string, offset: number): void {
    const kind = this.source[offset + name.length] === '(' ? 'call' : 'read';
    (this.file.uses[this.add(name, kind, offset)] as NameUse).isGuess = true;
  }

  member(receiver: Term, name: string, offset: number, kind: UseKind = 'read'): number {
    return this.add(name, kind, offset, receiver);
  }

  /** Changes the kind of the use that a term is, if it is one. */
  mark(term: Term, kind: UseKind): Term {
    if (typeof term === 'number') (this.file.uses[term] as NameUse).kind = kind;
    return term;
  }

  /** Makes a call of the name or the member that was just read, or of any other value. */
  call(
    callee: Term,
    offset: number,
    passed: readonly Argument[],
    kind: UseKind = 'call',
    typeArguments: Term[] = [],
  ): Term {
    const index = typeof callee === 'number' ? callee : this.add('', kind, offset, callee);
    const call: Call = { values: [] };
    Object.assign(this.file.uses[index] as NameUse, { kind, call });
    if (typeArguments.length > 0) call.typeArguments = typeArguments;
    for (const { read, name, isSpread } of passed) {
      const value = read(['argument', index, name ?? call.values.length]);
      if (isSpread) call.isSpread = true;
      else if (name === undefined) call.values.push(value);
      else call.named = [...(call.named ?? []), name];
    }
    return ['result', index];
  }

  /** Binds `local` to a module's member, whose name stands at the offset. */
  importName(module: Term, name: string, offset: number, local = name, traits?: Traits): number {
    return this.define(local, 'import', offset, {
      ...traits,
      type: this.member(module, name, offset, 'import'),
    });
  }
}
