// Ruby's syntax, as the resolver of references needs it.
import { NULL, type Traits } from '../../uses/builder.ts';
import { LINKED } from '../../uses/declarers.ts';
import { isFunction, isType } from '../../uses/kinds.ts';
import type { DefinitionKind, Term } from '../../uses/types.ts';
import {
  builtin,
  type Description,
  each,
  field,
  GROUP,
  type Handler,
  type Node,
  RETURN,
  type Walker,
} from '../../uses/walker.ts';

const CONSTANTS: Term = ['module', LINKED];
const ATTRIBUTE = /^attr_(?:reader|writer|accessor)$/;
const REBINDS_SELF = /^(?:(?:instance|class|module)_(?:eval|exec)|define_method|new)$/;

/** Stands for `self` among the locals. It is a keyword, so no variable has the name. */
function bindSelf(walker: Walker, type: Term): void {
  walker.define('self', 'variable', 0, { type, isImplicit: true });
}

function readSelf(walker: Walker): Term {
  const type = walker.findEnclosing(isType);
  if (type !== undefined && walker.isInType) return ['definition', type];
  const local = walker.findLocal('self');
  return local === undefined ? null : (walker.get(local).type ?? null);
}

function findVariable(name: string, walker: Walker): number | undefined {
  const local = walker.findLocal(name);
  return local !== undefined && /^(?:variable|parameter)$/.test(walker.get(local).kind) ? local : undefined;
}

function readBare(name: Node, walker: Walker): Term {
  const isOuter = walker.findEnclosing(isType) === undefined;
  return isOuter && walker.findDefined(walker.text(name), 0) !== undefined
    ? walker.readName(name, 'call')
    : walker.readMember(readSelf(walker), name);
}

const readIdentifier: Handler = (node, walker) => {
  const local = findVariable(walker.take(node), walker);
  return local === undefined ? walker.call(readBare(node, walker), node.start, []) : ['definition', local];
};

const type =
  (kind: DefinitionKind): Handler =>
  (node, walker) => {
    const path = field(node, 'name');
    walker.read(field(path, 'scope'));
    const parent = field(node, 'superclass')?.children[0];
    const base: Term[] = parent ? [['instance', walker.mark(walker.read(parent), 'extends')]] : [];
    // The unknown base stands for all that metaprogramming and other files add.
    const index = walker.declare(field(path, 'name') ?? path, kind, { scope: 0, bases: [...base, null] });
    walker.inside(index, node.end, () => walker.read(field(node, 'body')));
  };

function readMethod(node: Node, walker: Walker, isStatic?: true): void {
  const name = field(node, 'name');
  const owner = walker.isInType ? walker.findEnclosing(isType) : undefined;
  const member = walker.text(name) === 'initialize' ? 'constructor' : 'method';
  const index = walker.declare(name, owner === undefined ? 'function' : member, { isStatic });
  walker.inside(index, node.end, () => {
    bindSelf(walker, owner === undefined ? null : [isStatic ? 'definition' : 'self', owner]);
    declareParameters(field(node, 'parameters'), walker);
    walker.addResult(walker.read(field(node, 'body')));
  });
}

function declareParameters(list: Node | undefined, walker: Walker): void {
  for (const node of list?.children ?? []) {
    const name = node.type === 'identifier' ? node : field(node, 'name');
    const traits: Traits = {
      type: null,
      isOptional: field(node, 'value') && true,
      isVariadic: /splat|forward/.test(node.type) || undefined,
      passing: /keyword|hash/.test(node.type) ? 'namedOnly' : undefined,
    };
    walker.read(field(node, 'value'));
    if (node.type === 'destructured_parameter') declareParameters(node, walker);
    else walker.declare(name, node.type === 'block_parameter' ? 'variable' : 'parameter', traits, node);
  }
}

function readBlock(node: Node | undefined, walker: Walker, keepsSelf: boolean): void {
  if (!node) return;
  walker.inBlock(() => {
    if (!keepsSelf) bindSelf(walker, null);
    declareParameters(field(node, 'parameters'), walker);
    walker.read(field(node, 'body'));
  });
}

/** Whether it was a call in a type's body that adds members or bases. */
function readMacro(name: string, passed: readonly Node[], walker: Walker): boolean {
  if (ATTRIBUTE.test(name))
    for (const symbol of passed)
      walker.define(walker.text(symbol).slice(1), 'property', symbol.start, { type: null });
  else if (name === 'include')
    for (const mixin of passed)
      walker
        .get(walker.findEnclosing(isType) as number)
        .bases?.unshift(['instance', walker.mark(walker.read(mixin), 'extends')]);
  else return false;
  return true;
}

const readCall: Handler = (node, walker) => {
  const [object, method] = [field(node, 'receiver'), field(node, 'method')];
  const [name, passed] = [walker.take(method), field(node, 'arguments')?.children ?? []];
  if (!object && walker.isInType && readMacro(name, passed, walker)) return null;
  const receiver = walker.read(object);
  // Keywords may fill one positional parameter, so they leave the count open.
  const list = passed
    .filter((argument) => argument.type !== 'block_argument')
    .map((argument) => walker.toArgument(argument, { isSpread: /pair|splat|forward/.test(argument.type) }));
  walker.readAll(passed.filter((argument) => argument.type === 'block_argument'));
  let value: Term = null;
  if (!method || method.type === 'super') {
    walker.read(method);
    for (const argument of list) argument.read(null);
  } else if (name === 'new') {
    walker.guess(name, method.start);
    const isNamed = /^(?:constant|scope_resolution)$/.test(object?.type ?? '');
    const callee = isNamed
      ? receiver
      : walker.member(['instance', object ? receiver : readSelf(walker)], 'initialize', method.start);
    const result = walker.call(callee, method.start, list, 'new');
    value = isNamed ? result : ['instance', object ? receiver : readSelf(walker)];
  } else
    value = walker.call(
      object ? walker.readMember(receiver, method) : readBare(method, walker),
      method.start,
      list,
    );
  // Outside a method, a block belongs to a DSL that runs it on some other object.
  readBlock(
    field(node, 'block'),
    walker,
    walker.findEnclosing(isFunction) !== undefined && !REBINDS_SELF.test(name),
  );
  return value;
};

function assign(target: Node | undefined, value: Term, walker: Walker): void {
  if (!target) return;
  if (target.type === 'identifier') {
    const local = findVariable(walker.take(target), walker);
    // At the top of a file a variable is not in scope of any method.
    if (walker.scope > 0) walker.addValue(local ?? walker.declare(target, 'variable'), value);
  } else if (target.type === 'constant') walker.declare(target, 'constant', { scope: 0, values: [value] });
  else if (target.type === 'instance_variable') {
    const self = readSelf(walker);
    const scope = Array.isArray(self) && self[0] === 'self' ? walker.get(self[1]).inner : undefined;
    const name = walker.text(target);
    if (scope !== undefined)
      walker.addValue(
        walker.findDefined(name, scope) ?? walker.declare(target, 'property', { scope, isImplicit: true }),
        value,
      );
  } else if (target.type === 'call') {
    const method = field(target, 'method');
    walker.readMember(walker.read(field(target, 'receiver')), method, 'write');
    if (method) walker.guess(`${walker.text(method)}=`, method.start);
  } else if (/assignment/.test(target.type)) for (const part of target.children) assign(part, null, walker);
  else walker.read(target);
}

export const RUBY: Description = {
  grammar: 'ruby',
  names: ['identifier', 'constant'],
  handlers: {
    class: type('class'),
    module: type('trait'),
    method: (node, walker) => readMethod(node, walker),
    singleton_method: (node, walker) => readMethod(node, walker, true),
    singleton_class(node, walker) {
      for (const member of field(node, 'body')?.children ?? [])
        if (member.type === 'method') readMethod(member, walker, true);
        else readBlock({ ...member, children: [{ ...member, field: 'body' }] }, walker, false);
    },
    lambda: (node, walker) =>
      walker.inBlock(() => {
        if (walker.findEnclosing(isFunction) === undefined) bindSelf(walker, null);
        declareParameters(field(node, 'parameters'), walker);
        readBlock(field(node, 'body'), walker, true);
      }),
    call: readCall,
    identifier: readIdentifier,
    constant: (node, walker) => walker.readMember(CONSTANTS, node),
    scope_resolution(node, walker) {
      walker.read(field(node, 'scope'));
      return walker.readMember(CONSTANTS, field(node, 'name'));
    },
    self: (_, walker) => readSelf(walker),
    super(node, walker) {
      const method = walker.findEnclosing(isFunction);
      if (method === undefined) return;
      const { name, isStatic } = walker.get(method);
      const callee = walker.member(isStatic ? null : walker.self('super'), name, node.start);
      walker.call(callee, node.start, [walker.toArgument(undefined, { isSpread: true })]);
    },
    instance_variable: (node, walker) => ['member', readSelf(walker), walker.text(node)],
    ...each('assignment operator_assignment', (node, walker) => {
      const value = walker.read(field(node, 'right'));
      assign(field(node, 'left'), value, walker);
      return ['union', value];
    }),
    exception_variable: (node, walker) => assign(node.children[0], null, walker),
    // Callbacks, `send`, `delegate` and `&:name` all name methods by symbols.
    simple_symbol: (node, walker) => walker.guess(walker.text(node).slice(1), node.start + 1),
    pair(node, walker) {
      const key = field(node, 'key');
      if (key && !field(node, 'value')) readIdentifier(key, walker, null);
      else walker.readAll(node.children);
    },
    ...each('body_statement parenthesized_statements', GROUP),
    return: (node, walker, expected) => RETURN(node.children[0] ?? node, walker, expected),
    string: builtin('String'),
    array: builtin('Array'),
    hash: builtin('Hash'),
    nil: () => NULL,
  },
};
