// Rust's items, with the paths and patterns in them, as the resolver of references needs them.
import type { Traits } from '../../uses/builder.ts';
import { isType } from '../../uses/kinds.ts';
import type { DefinitionKind, Term, UseKind } from '../../uses/types.ts';
import {
  child,
  type Description,
  each,
  field,
  type Handler,
  type Node,
  type Walker,
  withArguments,
} from '../../uses/walker.ts';

/** These pass calls on to what they hold. */
export const POINTER = /(?:^|::)(?:Box|A?[Rr]c|Pin|Cow|Ref|RefMut|ManuallyDrop|\w*Guard|Lazy\w*)$/;
export const isUpper = (text: string): boolean => /^\p{Lu}/u.test(text);

export function readSelfType(walker: Walker): Term {
  for (let at = walker.scope; at > 0; at = walker.file.scopes[at]?.parent ?? 0) {
    const alias = walker.findDefined('Self', at);
    if (alias !== undefined) return walker.get(alias).type ?? null;
  }
  return walker.self();
}

/** `self`, `super` or `crate`. An inline module's parent is the file, where there is only one around it. */
function readKeyword(node: Node, walker: Walker): Term {
  const inline = node.type === 'crate' ? undefined : walker.findEnclosing((kind) => kind === 'module');
  if (inline === undefined) return ['module', node.type];
  if (node.type === 'self') return ['definition', inline];
  const outer = walker.file.scopes[walker.get(inline).scope]?.definition;
  return outer === undefined ? ['module', 'self'] : ['definition', outer];
}

/** What a path names. `prefix` is that of the list of imports which holds it. */
export function readPath(
  node: Node | undefined,
  walker: Walker,
  kind: UseKind = 'read',
  prefix?: Term,
): Term {
  if (!node) return null;
  if (/^(?:self|super|crate)$/.test(node.type)) return prefix ?? readKeyword(node, walker);
  if (/^generic_/.test(node.type)) {
    const value = readPath(node.children[0], walker, kind, prefix);
    walker.read(field(node, 'type_arguments'));
    return value;
  }
  const inner = kind === 'import' ? kind : 'read';
  if (/^scoped_/.test(node.type)) {
    const [path, name] = [field(node, 'path'), field(node, 'name')];
    if (/^super(?:::super)+$/.test(walker.text(node)))
      return walker.findEnclosing((own) => own === 'module') === undefined
        ? ['module', walker.text(node)]
        : ['module', walker.text(path)];
    const owner = readPath(path, walker, inner, prefix);
    // A type parameter's functions take the receiver as an argument, which a look-up in its bound would not show.
    const isParameter =
      Array.isArray(owner) && owner[0] === 'definition' && walker.get(owner[1]).kind === 'typeParameter';
    return walker.readMember(isParameter ? null : owner, name, kind);
  }
  if (!node.type.endsWith('identifier'))
    return node.type === 'field_expression' ? walker.read(node) : ['class', walker.read(node)];
  if (walker.take(node) === 'Self') return ['class', readSelfType(walker)];
  if (prefix !== undefined) return walker.readMember(prefix, node, kind);
  return walker.readName(node, kind);
}

function readUse(node: Node | undefined, walker: Walker, prefix?: Term): void {
  if (!node) return;
  if (node.type === 'use_list') for (const part of node.children) readUse(part, walker, prefix);
  else if (node.type === 'scoped_use_list')
    readUse(field(node, 'list'), walker, readPath(field(node, 'path'), walker, 'import', prefix));
  else if (node.type === 'use_wildcard') {
    const module = node.children[0] ? readPath(node.children[0], walker, 'import', prefix) : (prefix ?? null);
    walker.file.opened.push(module);
    if (walker.scope === 0) walker.file.passedOn.push(module);
  } else {
    const type = readPath(
      node.type === 'use_as_clause' ? field(node, 'path') : node,
      walker,
      'import',
      prefix,
    );
    const name =
      walker.take(field(node, 'alias')) || (typeof type === 'number' && walker.file.uses[type]?.name);
    if (name) walker.define(name, 'import', node.start, { type, isReexported: true });
  }
}

export function bind(pattern: Node | undefined, type: Term, walker: Walker): void {
  if (!pattern) return;
  const text = walker.text(pattern);
  if (/^(?:identifier|shorthand_field_identifier)$/.test(pattern.type) && !isUpper(text))
    walker.declare(pattern, 'variable', { type });
  else if (pattern.type.endsWith('identifier')) readPath(pattern, walker);
  else if (pattern.type.endsWith('struct_pattern')) {
    const owner: Term = ['instance', readPath(field(pattern, 'type'), walker)];
    for (const part of pattern.children.slice(1)) {
      const name = field(part, 'name');
      if (part.type === 'field_pattern')
        bind(field(part, 'pattern') ?? name, walker.readMember(owner, name), walker);
      else bind(part, /^(?:Some|Ok)\(/.test(text) ? ['member', type, '$awaited'] : null, walker);
    }
  } else
    for (const part of pattern.children)
      if (part.field === 'condition') walker.read(part);
      else bind(part, /^(?:mut|ref|reference|match)_pattern$/.test(pattern.type) ? type : null, walker);
}

function readGenerics(node: Node, walker: Walker): void {
  const predicates = child(node, 'where_clause')?.children ?? [];
  for (const parameter of field(node, 'type_parameters')?.children ?? [])
    if (parameter.type === 'type_parameter')
      walker.declare(field(parameter, 'name'), 'typeParameter', { type: null });
  for (const part of [...(field(node, 'type_parameters')?.children ?? []), ...predicates]) {
    const bounds = walker.readAll(field(part, 'bounds')?.children);
    const index = walker.findDefined(walker.take(part.children[0]));
    if (index !== undefined && bounds.length > 0)
      walker.get(index).type = ['intersection', walker.get(index).type ?? null, ...bounds];
  }
}

const type =
  (kind: DefinitionKind): Handler =>
  (node, walker) => {
    // The unknown base stands for derives, `Deref` and the traits that other files implement.
    const index = walker.declare(field(node, 'name'), kind, { bases: [null] });
    walker.inside(index, node.end, () => {
      readGenerics(node, walker);
      for (const base of field(node, 'bounds')?.children ?? [])
        walker.get(index).bases?.unshift(walker.readTypeAs(base, 'extends'));
      if (kind === 'type') walker.get(index).type = walker.read(field(node, 'type'));
      walker.readAll(field(node, 'body')?.children);
    });
  };

function readFunction(node: Node, walker: Walker, traits: Traits = {}): void {
  const parameters = field(node, 'parameters')?.children ?? [];
  const isReceiver = (part: Node): boolean =>
    part.type === 'self_parameter' || field(part, 'pattern')?.type === 'self';
  const isMethod = walker.isInType || traits.owner !== undefined;
  const index = walker.declare(field(node, 'name'), isMethod ? 'method' : 'function', {
    isExtension: walker.isInType || undefined,
    isStatic: !parameters.some(isReceiver) || undefined,
    isAbstract: !field(node, 'body') || undefined,
    ...traits,
  });
  walker.inside(index, node.end, () => {
    readGenerics(node, walker);
    for (const part of parameters.filter((other) => !isReceiver(other) && other.type !== 'attribute_item')) {
      const stated = walker.read(field(part, 'type'));
      const name = walker.text(field(part, 'pattern')).replace(/^mut /, '');
      walker.define(name, 'parameter', part.start, {
        type: stated,
        isVariadic: part.type === 'variadic_parameter' || undefined,
      });
      bind(field(part, 'pattern'), stated, walker);
    }
    const result = walker.read(field(node, 'return_type'));
    // An `async fn` gives a future, and awaiting is read as giving the same value.
    walker.get(index).type = result;
    walker.read(field(node, 'body'));
  });
}

function readConstant(node: Node, walker: Walker, traits?: Traits): void {
  const stated = walker.read(field(node, 'type'));
  walker.declare(field(node, 'name'), 'constant', {
    ...traits,
    type: stated,
    endLine: walker.findLine(node.end - 1),
  });
  walker.read(field(node, 'value'));
}

const readImpl: Handler = (node, walker) =>
  void walker.inBlock(() => {
    readGenerics(node, walker);
    const trait = field(node, 'trait') && walker.readTypeAs(field(node, 'trait'), 'extends');
    const target = field(node, 'type');
    const own = walker.read(target);
    const name = walker.text(field(target, 'type') ?? target);
    // What is implemented for `&T` or `Box<T>` is no member of `T`.
    const isPlain =
      /^(?:type_identifier|scoped_type_identifier|generic_type)$/.test(target?.type ?? '') &&
      !POINTER.test(name);
    const owner = isPlain && Array.isArray(own) && own[0] === 'instance' ? withArguments(own, []) : null;
    const declared = walker.findLocal(name) ?? walker.findDefined(name, 0);
    if (trait && declared !== undefined && isType(walker.get(declared).kind))
      walker.get(declared).bases?.unshift(trait);
    walker.define('Self', 'type', node.start, { type: own, isImplicit: true });
    const traits = { owner, isExtension: trait === undefined ? undefined : true };
    for (const member of field(node, 'body')?.children ?? [])
      if (member.type === 'function_item')
        readFunction(member, walker, { ...traits, isOverride: traits.isExtension });
      else if (member.type === 'const_item') readConstant(member, walker, traits);
      else if (member.type === 'type_item')
        walker.declare(field(member, 'name'), 'type', { owner, type: walker.read(field(member, 'type')) });
      else walker.read(member);
  });

export const ITEMS: Description['handlers'] = {
  use_declaration: (node, walker) => readUse(field(node, 'argument'), walker),
  mod_item(node, walker) {
    const [name, body] = [field(node, 'name'), field(node, 'body')];
    if (body) walker.inside(walker.declare(name, 'module'), node.end, () => walker.readAll(body.children));
    else
      walker.declare(name, 'import', {
        type: ['module', `self::${walker.text(name)}`],
        isReexported: true,
      });
  },
  ...each('struct_item union_item', type('struct')),
  enum_item: type('enum'),
  trait_item: type('trait'),
  ...each('type_item associated_type', type('type')),
  impl_item: readImpl,
  ...each('function_item function_signature_item', (node, walker) => readFunction(node, walker)),
  ...each('const_item static_item', (node, walker) => readConstant(node, walker)),
  field_declaration: (node, walker) =>
    void walker.declare(field(node, 'name'), 'property', { type: walker.read(field(node, 'type')) }),
  enum_variant(node, walker) {
    walker.declare(field(node, 'name'), 'constant', { type: walker.self(), isStatic: true });
    walker.inBlock(() => walker.readAll(node.children.filter((part) => part.field !== 'name')));
  },
};
