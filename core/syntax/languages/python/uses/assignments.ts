// Each assignment in a function makes a new variable, so that a use sees only the values that can reach it.
import { memoize } from '../../../../base/memo.ts';
import { isFunction, isVariable } from '../../../uses/kinds.ts';
import type { Term } from '../../../uses/types.ts';
import { field, type Handler, type Node, type Walker } from '../../../uses/walker.ts';
import { readAnnotation, TYPE_FORMS } from './annotations.ts';

/** For each branch that is being read: the variables that it has replaced, by name. */
const getBranches = memoize((_walker: Walker): { scope: number; replaced: Map<string, number> }[] => []);

/** The variables that a call of `isinstance` has tested, with the type. */
export const TESTED = new WeakMap<Node, [name: Node, type: Term]>();

const isInFunction = (walker: Walker): boolean => walker.scope > 0 && !walker.isInType;

function replace(walker: Walker, name: string, offset: number, value: Term): void {
  const [earlier, branch] = [walker.findDefined(name), getBranches(walker).at(-1)];
  if (earlier !== undefined && branch?.scope === walker.scope && !branch.replaced.has(name))
    branch.replaced.set(name, earlier);
  walker.define(name, 'variable', offset, { values: [value] });
}

export function narrow(test: Node | undefined, walker: Walker): void {
  if (
    test?.type === 'boolean_operator' &&
    /^\s*and\b/.test(walker.source.slice(test.children[0]?.end, test.end))
  )
    for (const part of test.children) narrow(part, walker);
  const [name, type] = (test && TESTED.get(test)) ?? [];
  if (name && isInFunction(walker) && walker.findDefined(walker.text(name)) !== undefined)
    replace(walker, walker.text(name), name.start, type ?? null);
}

/** Reads code that may not run, in which `test` holds. After it, a variable has either value. */
export function readBranch(node: Node | undefined, walker: Walker, test?: Node): Term {
  const replaced = new Map<string, number>();
  getBranches(walker).push({ scope: walker.scope, replaced });
  narrow(test, walker);
  const narrowed = walker.file.definitions.length;
  const value = walker.read(node);
  getBranches(walker).pop();
  const leaves = /^(?:return|raise)_statement$/.test(node?.children.at(-1)?.type ?? '');
  for (const [name, earlier] of replaced) {
    const later = walker.findDefined(name) as number;
    replace(
      walker,
      name,
      node?.start ?? 0,
      leaves || later < narrowed
        ? ['definition', earlier]
        : ['union', ['definition', earlier], ['definition', later]],
    );
    const outer = getBranches(walker).at(-1)?.replaced;
    if (outer?.get(name) === later) outer.set(name, earlier);
  }
  return value;
}

function bindName(name: Node, walker: Walker, value: Term, type?: Term): void {
  const earlier = walker.findDefined(walker.text(name));
  const kind = earlier === undefined ? undefined : walker.get(earlier).kind;
  if (earlier === undefined || (type !== undefined && isInFunction(walker)))
    walker.declare(
      name,
      walker.isInType ? 'property' : 'variable',
      type === undefined ? { values: [value] } : { type },
    );
  else if (isInFunction(walker) && isVariable(kind)) {
    const stated = walker.get(earlier).type;
    if (stated === undefined || stated === null) replace(walker, walker.text(name), name.start, value);
  } else {
    walker.readName(name, 'write');
    if (isVariable(kind)) walker.addValue(earlier, value);
  }
}

/** The first assignment to an attribute of `self` declares it. */
function bindAttribute(target: Node, walker: Walker, value: Term, type?: Term): void {
  const [object, name] = [walker.read(field(target, 'object')), field(target, 'attribute')];
  const receiver = Array.isArray(object) && object[0] === 'definition' ? walker.get(object[1]) : undefined;
  const own =
    receiver?.isReceiver && Array.isArray(receiver.type) && receiver.type[0] === 'self'
      ? walker.get(receiver.type[1])
      : undefined;
  const earlier = own && walker.findDefined(walker.text(name), own.inner);
  if (own && earlier === undefined)
    walker.declare(name, 'property', {
      scope: own.inner,
      ...(type === undefined ? { values: [value] } : { type }),
    });
  else walker.readMember(object, name, 'write');
  if (earlier !== undefined && !isFunction(walker.get(earlier).kind)) walker.addValue(earlier, type ?? value);
}

export function bindTarget(target: Node | undefined, walker: Walker, value: Term, type?: Term): void {
  if (target?.type === 'identifier') bindName(target, walker, value, type);
  else if (target?.type === 'attribute') bindAttribute(target, walker, value, type);
  else if (target?.type === 'as_pattern_target') bindTarget(target.children[0], walker, value);
  else if (target?.type === 'list_splat_pattern') bindTarget(target.children[0], walker, null);
  else if (target && /^(?:pattern_list|(?:tuple|list)(?:_pattern)?)$/.test(target.type))
    for (const [at, part] of target.children.entries()) bindTarget(part, walker, ['item', value, at]);
  else walker.read(target);
}

/** `T = TypeVar("T", bound=Base)` and `Alias = Union[A, B]` define types. Gives whether it was one of those. */
function declareType(name: Node, value: Node, stated: string, walker: Walker): boolean {
  if (value.type === 'call' && /^(?:\w+\.)?TypeVar$/.test(walker.text(field(value, 'function')))) {
    let bound: Term | undefined;
    // After its name come its constraints, its bound and its default, which may be another type variable.
    for (const argument of field(value, 'arguments')?.children.slice(1) ?? []) {
      const type = readAnnotation(field(argument, 'value') ?? argument, walker);
      if (walker.text(field(argument, 'name')) === 'bound') bound = type;
    }
    walker.declare(name, 'typeParameter', { type: bound, isStandalone: true });
  } else if (
    stated.endsWith('TypeAlias') ||
    (value.type === 'subscript' && TYPE_FORMS.test(walker.text(value)))
  )
    walker.declare(name, 'type', { type: readAnnotation(value, walker) });
  else return false;
  return true;
}

export const readAssignment: Handler = (node, walker) => {
  const [left, stated, right] = [field(node, 'left'), field(node, 'type'), field(node, 'right')];
  if (
    walker.scope === 0 &&
    left?.type === 'identifier' &&
    right &&
    declareType(left, right, walker.text(stated), walker)
  )
    return null;
  const isStated = stated !== undefined && !/^(?:\w+\.)?(?:Final|ClassVar)$/.test(walker.text(stated));
  const type = isStated ? readAnnotation(stated, walker) : undefined;
  const value = walker.read(right, type);
  bindTarget(left, walker, value, type);
  return value;
};
