import { NULL } from '../../../uses/builder.ts';
import type { Term } from '../../../uses/types.ts';
import { child, field, fields, type Node, type Walker } from '../../../uses/walker.ts';

/** Forms that say something of the type in their first argument, and are that type here. */
const WRAPPERS = /^(?:Optional|ClassVar|Final|Required|NotRequired|Awaitable|InitVar|Mapped)$/;
export const TYPE_FORMS =
  /^(?:\w+\.)?(?:Union|Optional|Callable|Annotated|List|Dict|Tuple|Type|Iterable|Sequence|list|dict|tuple|type)\[/;

/** The nodes that an annotation in quotes would have without them. */
function parseQuoted(content: Node, walker: Walker): Node | undefined {
  const tokens = [...walker.text(content).matchAll(/[\p{L}_][\p{L}\p{N}_]*|\.{3}|\S/gu)];
  let at = 0;
  const take = (mark: string): boolean => tokens[at]?.[0] === mark && ++at > 0;
  const join = (type: string, children: Node[]): Node => ({
    type,
    field: null,
    start: children[0]?.start ?? 0,
    end: children.at(-1)?.end ?? 0,
    children,
  });
  const readToken = (): Node => {
    const { 0: text = '', index = 0 } = tokens[at++] ?? {};
    const type = text === 'None' ? 'none' : /^[\p{L}_]/u.test(text) ? 'identifier' : 'ellipsis';
    return {
      type,
      field: null,
      start: content.start + index,
      end: content.start + index + text.length,
      children: [],
    };
  };
  const readList = (): Node[] => {
    const items: Node[] = [];
    while (at < tokens.length && !take(']')) if (!take(',')) items.push(readUnion());
    return items;
  };
  const readUnion = (): Node => {
    take('*');
    let node = take('[') ? join('list', readList()) : readToken();
    while (take('.'))
      node = join('attribute', [
        { ...node, field: 'object' },
        { ...readToken(), field: 'attribute' },
      ]);
    if (take('[')) node = join('generic_type', [node, join('type_parameter', readList())]);
    return take('|') ? join('union_type', [node, readUnion()]) : node;
  };
  return tokens.length > 0 ? readUnion() : undefined;
}

export const listTypeArguments = (node: Node): Node[] =>
  node.type === 'subscript' ? fields(node, 'subscript') : (child(node, 'type_parameter')?.children ?? []);

function readCallable(node: Node, [parameters, result]: Node[], walker: Walker): Term {
  const index = walker.define('', 'function', node.start);
  const list = parameters?.type === 'type' ? parameters.children[0] : parameters;
  const types = list?.type === 'list' ? list.children.map((type) => readAnnotation(type, walker)) : undefined;
  walker.get(index).type = readAnnotation(result, walker);
  if (!types) {
    // A `ParamSpec` or `Concatenate[…]` stands for the whole list.
    readAnnotation(list, walker);
    return ['definition', index];
  }
  return walker.inside(index, node.end, () => {
    for (const type of types) walker.define('', 'parameter', node.start, { type });
  });
}

function readGeneric(node: Node, walker: Walker): Term {
  const [head, given] = [node.children[0] as Node, listTypeArguments(node)];
  const name = walker.text(field(head, 'attribute') ?? head);
  if (name === 'Callable') return readCallable(node, given, walker);
  if (name === 'Literal' || name === 'Annotated') {
    const type: Term = name === 'Literal' ? ['builtin', 'str'] : readAnnotation(given.shift(), walker);
    walker.readAll(given);
    return type;
  }
  const types = given.map((type) => readAnnotation(type, walker));
  const [first = null] = types;
  if (name === 'Union') return ['union', ...types];
  if (WRAPPERS.test(name)) return first;
  if (name === 'Type' || name === 'type') return ['class', first];
  if (name === 'Tuple' || name === 'tuple')
    return walker.text(given[1]) === '...' ? ['builtin', 'list', first] : ['tuple', ...types];
  const generic = readAnnotation(head, walker);
  return Array.isArray(generic) && generic[0] === 'instance' ? ['instance', generic[1], ...types] : generic;
}

/** A value of the type that an annotation states. */
export function readAnnotation(node: Node | undefined, walker: Walker): Term {
  switch (node?.type) {
    case undefined:
      return null;
    case 'type':
    case 'parenthesized_expression':
      return readAnnotation(node.children[0], walker);
    case 'none':
      return NULL;
    case 'string': {
      const content = child(node, 'string_content');
      return readAnnotation(content && parseQuoted(content, walker), walker);
    }
    case 'union_type':
    case 'binary_operator':
      return ['union', ...node.children.map((part) => readAnnotation(part, walker))];
    case 'generic_type':
    case 'subscript':
      return readGeneric(node, walker);
    case 'identifier':
    case 'attribute': {
      const name = walker.text(field(node, 'attribute') ?? node);
      if (name === 'Self') return walker.self();
      return name === 'Any' || name === 'object'
        ? null
        : ['instance', walker.mark(walker.read(node), 'type')];
    }
    default:
      walker.read(node);
      return null;
  }
}
