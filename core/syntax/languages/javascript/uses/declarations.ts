// Classes, object literals and variables.
import type { Class, Node, ObjectExpression } from 'oxc-parser';
import type { Traits } from '../../../uses/builder.ts';
import { isFunction } from '../../../uses/kinds.ts';
import type { Term } from '../../../uses/types.ts';
import { bindPattern, isFunctionValue, readFunction } from './functions.ts';
import type { Handlers, ScriptWalker } from './walk.ts';

function readClassMember(walker: ScriptWalker, member: Class['body']['body'][number], type: number): void {
  if (member.type === 'TSIndexSignature') return void walker.read(member);
  const isStatic = member.type === 'StaticBlock' || member.static || undefined;
  const receiver: Term = isStatic ? ['definition', type] : ['self', type];
  if (member.type === 'StaticBlock')
    return void walker.withReceiver(receiver, () => walker.inBlock(() => walker.readAll(member.body)));
  walker.readAll(member.decorators);
  const name = walker.readKey(member) ?? '';
  const offset = member.key.start;
  const traits: Traits = {
    isStatic,
    isAbstract: member.type.startsWith('TSAbstract') || undefined,
    isDecorated: member.decorators.length > 0 || undefined,
  };
  if ('kind' in member) {
    const kind = member.kind === 'constructor' ? 'constructor' : 'method';
    return void readFunction(
      walker,
      member.value,
      name,
      kind,
      offset,
      { ...traits, isGetter: member.kind === 'get' || undefined },
      receiver,
    );
  }
  walker.withReceiver(receiver, () => {
    const stated = walker.readAnnotation(member.typeAnnotation);
    if (isFunctionValue(member.value) && stated === undefined)
      return void readFunction(walker, member.value, name, 'method', offset, traits, receiver);
    const index = walker.define(name, 'property', offset, {
      ...traits,
      type: stated,
      endLine: walker.findLine(member.end),
    });
    if (member.value) walker.addValue(index, walker.read(member.value, stated));
  });
}

export function readClass(walker: ScriptWalker, node: Class, name: string, offset: number): Term {
  walker.readAll(node.decorators);
  const index = walker.define(name, 'class', offset, {
    isAbstract: node.abstract || undefined,
    isDecorated: node.decorators.length > 0 || undefined,
  });
  return walker.inside(index, node.end, () => {
    walker.read(node.typeParameters);
    const bases = walker.readAll(node.implements);
    if (node.superClass)
      bases.unshift([
        'instance',
        walker.mark(walker.read(node.superClass), 'extends'),
        ...walker.readAll(node.superTypeArguments?.params),
      ]);
    if (bases.length > 0) walker.get(index).bases = bases;
    for (const member of node.body.body) readClassMember(walker, member, index);
  });
}

function readObject(node: ObjectExpression, walker: ScriptWalker, expected: Term): Term {
  if (
    node.properties.every(
      (property) => property.type === 'Property' && !property.computed && property.value.type === 'Literal',
    )
  )
    return ['builtin', 'Object'];
  const hasMethods = node.properties.some(
    (property) => property.type === 'Property' && isFunctionValue(property.value),
  );
  const index = walker.define('', 'class', node.start, { expected: (hasMethods && expected) || undefined });
  const bases: Term[] = [];
  walker.inside(index, node.end, () => {
    for (const property of node.properties) {
      if (property.type === 'SpreadElement') {
        bases.unshift(walker.read(property.argument));
        continue;
      }
      const name = walker.readKey(property) ?? '';
      const { key, value } = property;
      const wanted: Term = expected && ['member', expected, name];
      if (isFunctionValue(value))
        readFunction(
          walker,
          value,
          name,
          'method',
          key.start,
          { expected: wanted, isGetter: property.kind === 'get' || undefined },
          expected ? ['intersection', expected, ['self', index]] : ['self', index],
        );
      else if (value.type !== 'Literal') {
        const term = walker.read(value, wanted);
        // `{ add }` holds the function itself, so a call through the object is a call of that.
        const isAlias = value.type === 'Identifier' && value.name === name;
        walker.define(name, isAlias ? 'import' : 'property', key.start, { type: term });
      }
    }
  });
  if (bases.length > 0) walker.get(index).bases = bases;
  return ['instance', ['definition', index]];
}

/** Defines a name for a value. A function or a class takes the name as its own. */
export function defineValue(
  walker: ScriptWalker,
  name: string,
  offset: number,
  value: Node | null,
  traits: Traits = {},
  receiver: Term = null,
): Term {
  const isMember = traits.owner !== undefined;
  if (isFunctionValue(value) && traits.type === undefined)
    return readFunction(walker, value, name, isMember ? 'method' : 'function', offset, traits, receiver);
  if (value?.type === 'ClassExpression' && traits.type === undefined && !isMember)
    return readClass(walker, value, name, offset);
  const endLine = isFunctionValue(value) ? walker.findLine(value.end) : undefined;
  const index = walker.define(name, isMember ? 'property' : 'variable', offset, { ...traits, endLine });
  if (value) walker.addValue(index, walker.read(value, traits.type));
  return ['definition', index];
}

const isLoad = (node: Node | null): boolean =>
  node?.type === 'AwaitExpression'
    ? node.argument.type === 'ImportExpression'
    : node?.type === 'MemberExpression'
      ? isLoad(node.object)
      : node?.type === 'CallExpression' &&
        node.callee.type === 'Identifier' &&
        node.callee.name === 'require';

export const DECLARATIONS: Handlers = {
  FunctionDeclaration: (node, walker) =>
    readFunction(walker, node, node.id?.name ?? 'default', 'function', (node.id ?? node).start),
  TSDeclareFunction: (node, walker) =>
    readFunction(walker, node, node.id?.name ?? 'default', 'function', (node.id ?? node).start),
  FunctionExpression: (node, walker, expected) =>
    readFunction(walker, node, '', 'function', node.start, { expected }),
  ArrowFunctionExpression: (node, walker, expected) =>
    readFunction(walker, node, '', 'function', node.start, { expected }),
  ClassDeclaration: (node, walker) =>
    readClass(walker, node, node.id?.name ?? 'default', (node.id ?? node).start),
  ClassExpression: (node, walker) =>
    walker.inBlock(() => readClass(walker, node, node.id?.name ?? '', (node.id ?? node).start)),
  ObjectExpression: readObject,
  VariableDeclaration({ kind, declarations }, walker) {
    const enclosing =
      kind === 'var' ? walker.findEnclosing((other) => isFunction(other) || other === 'module') : undefined;
    const scope = kind === 'var' ? (enclosing === undefined ? 0 : walker.get(enclosing).inner) : walker.scope;
    for (const { id, init } of declarations) {
      const type = walker.readAnnotation(id.typeAnnotation);
      if (isLoad(init)) bindPattern(walker, id, walker.read(init), 'import', scope);
      else if (id.type === 'Identifier') defineValue(walker, id.name, id.start, init, { type, scope });
      else {
        const value = walker.read(init, type);
        bindPattern(
          walker,
          id,
          type === undefined ? value : type,
          kind === 'const' && scope !== 0 ? 'import' : 'variable',
          scope,
        );
      }
    }
  },
};
