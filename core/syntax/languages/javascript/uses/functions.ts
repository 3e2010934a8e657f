// Functions, their parameters, and the patterns that bind names.
import type { ArrowFunctionExpression, Function as FunctionNode, Node } from 'oxc-parser';
import type { Traits } from '../../../uses/builder.ts';
import { isFunction } from '../../../uses/kinds.ts';
import { type DefinitionKind, type Term, WHOLE_MODULE } from '../../../uses/types.ts';
import type { ScriptWalker } from './walk.ts';

/** A function, or a signature in a type. */
export type Callable = Pick<FunctionNode, 'start' | 'end'> & {
  type: string;
  params: readonly Node[];
  typeParameters?: Node | null;
  returnType?: Node | null;
  body?: Node | null;
  async?: boolean;
  generator?: boolean;
};

export const isFunctionValue = (
  node: Node | null | undefined,
): node is FunctionNode | ArrowFunctionExpression =>
  node?.type === 'FunctionExpression' || node?.type === 'ArrowFunctionExpression';

/** Binds each name in a pattern to its part of the value. `kind` is that of a part which is taken by its name. */
export function bindPattern(
  walker: ScriptWalker,
  pattern: Node | null,
  value: Term,
  kind: 'variable' | 'import',
  scope?: number,
): void {
  const traits = scope === undefined ? {} : { scope };
  if (pattern?.type === 'Identifier') {
    walker.define(
      pattern.name,
      kind,
      pattern.start,
      kind === 'import' ? { ...traits, type: value } : { ...traits, values: [value] },
    );
  } else if (pattern?.type === 'AssignmentPattern') {
    const fallback = walker.read(pattern.right, value);
    bindPattern(walker, pattern.left, walker.isTyped ? value : ['union', value, fallback], 'variable', scope);
  } else if (pattern?.type === 'RestElement') bindPattern(walker, pattern.argument, value, 'variable', scope);
  else if (pattern?.type === 'ArrayPattern') {
    for (const [at, element] of pattern.elements.entries())
      bindPattern(
        walker,
        element,
        element?.type === 'RestElement' ? value : ['item', value, at],
        'variable',
        scope,
      );
  } else if (pattern?.type === 'ObjectPattern') {
    for (const property of pattern.properties) {
      if (property.type === 'RestElement') bindPattern(walker, property, value, 'variable', scope);
      else {
        const name = walker.readKey(property);
        const isImport = Array.isArray(value) && value[0] === 'member' && value[2] === WHOLE_MODULE;
        const member =
          name === undefined
            ? null
            : walker.member(value, name, property.key.start, isImport ? 'import' : 'read');
        bindPattern(walker, property.value, member, kind, scope);
      }
    }
  } else walker.read(pattern);
}

function readParameter(walker: ScriptWalker, node: Node, owner: number): void {
  if ('decorators' in node) walker.readAll(node.decorators);
  const whole = node.type === 'TSParameterProperty' ? node.parameter : node;
  const pattern =
    whole.type === 'AssignmentPattern' ? whole.left : whole.type === 'RestElement' ? whole.argument : whole;
  const annotated = (whole.type === 'RestElement' ? whole : pattern) as {
    typeAnnotation?: Node;
    optional?: boolean;
  };
  const type = walker.readAnnotation(annotated.typeAnnotation);
  const name = pattern.type === 'Identifier' ? pattern.name : '';
  if (name === 'this') {
    walker.receiver = type ?? null;
    return;
  }
  const fallback = whole.type === 'AssignmentPattern' ? walker.read(whole.right, type) : undefined;
  const index = walker.define(name, 'parameter', pattern.start, {
    type: type === undefined && walker.isTyped && !walker.get(owner).expected ? fallback : type,
    isOptional: fallback !== undefined || annotated.optional || undefined,
    isVariadic: whole.type === 'RestElement' || undefined,
  });
  if (!name) bindPattern(walker, pattern, ['definition', index], 'import');
  if (node.type === 'TSParameterProperty')
    walker.define(name, 'property', pattern.start, {
      scope: walker.get(owner).scope,
      type: ['definition', index],
    });
}

export function readFunction(
  walker: ScriptWalker,
  node: Callable,
  name: string,
  kind: DefinitionKind,
  offset: number,
  traits: Traits = {},
  receiver: Term = null,
): Term {
  const earlier = name ? walker.findDefined(name, traits.scope) : undefined;
  const followsOverloads =
    earlier !== undefined &&
    node.body &&
    isFunction(walker.get(earlier).kind) &&
    walker.get(earlier).values === undefined &&
    !walker.get(earlier).isGetter &&
    !traits.isGetter &&
    walker.get(earlier).isStatic === traits.isStatic;
  const index = walker.define(name, kind, offset, {
    ...traits,
    expected: traits.expected ?? undefined,
    isImplementation: (followsOverloads && walker.isTyped) || undefined,
  });
  const definition = walker.get(index);
  const readInside = (): void => {
    const ownName = node.type === 'FunctionExpression' ? (node as FunctionNode).id : undefined;
    if (ownName) walker.define(ownName.name, 'import', ownName.start, { type: ['definition', index] });
    walker.read(node.typeParameters);
    for (const parameter of node.params) readParameter(walker, parameter, index);
    definition.type = walker.readAnnotation(node.returnType);
    if (node.body) definition.values = node.generator ? [null] : [];
    if (node.async && definition.type === undefined) definition.isAsync = true;
    if (node.body?.type === 'BlockStatement') walker.readAll(node.body.body);
    else if (node.body) walker.addResult(walker.read(node.body, walker.expectedResult));
  };
  return walker.withReceiver(node.type === 'ArrowFunctionExpression' ? walker.receiver : receiver, () =>
    walker.inside(index, node.end, readInside),
  );
}
