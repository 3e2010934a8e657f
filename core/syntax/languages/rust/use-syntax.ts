// Rust's syntax, as the resolver of references needs it.
import type { Traits } from '../../uses/builder.ts';
import { isFunction, isType } from '../../uses/kinds.ts';
import type { DefinitionKind, Term, UseKind } from '../../uses/types.ts';
import {
  builtin,
  child,
  type Description,
  each,
  field,
  type Handler,
  LAST,
  NO_USE,
  type Node,
  RETURN,
  readClosure,
  type Walker,
  withArguments,
} from '../../uses/walker.ts';

/** These pass calls on to what they hold. */
const POINTER = /(?:^|::)(?:Box|A?[Rr]c|Pin|Cow|Ref|RefMut|ManuallyDrop|\w*Guard|Lazy\w*)$/;
/** The names that a format string takes from its scope: `{total}`, `{:width$}`. */
const CAPTURED = /\{\{\w*|(?<=\{(?=\w+[:}])|[:.<>^](?=\w+\$))([A-Za-z_]\w*)/g;
const isUpper = (text: string): boolean => /^\p{Lu}/u.test(text);

function readSelfType(walker: Walker): Term {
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
function readPath(node: Node | undefined, walker: Walker, kind: UseKind = 'read', prefix?: Term): Term {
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

/** A path that is not called and ends in lower case names a function, unless it is a local variable. */
function readValuePath(node: Node, walker: Walker): Term {
  const value = readPath(node, walker);
  const use = typeof value === 'number' ? walker.file.uses[value] : undefined;
  if (use && !isUpper(use.name)) use.call = { values: [], isSpread: true };
  return value;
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

function bind(pattern: Node | undefined, type: Term, walker: Walker): void {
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

const readCall: Handler = (node, walker) => {
  const written = field(node, 'function') as Node;
  const callee = /identifier$|^generic_/.test(written.type)
    ? readPath(written, walker)
    : walker.read(written);
  const passed = field(node, 'arguments')?.children.filter((part) => part.type !== 'attribute_item') ?? [];
  const use = typeof callee === 'number' ? walker.file.uses[callee] : undefined;
  if (!use || !isUpper(use.name))
    return walker.call(
      callee,
      node.start,
      passed.map((part) => walker.toArgument(part)),
    );
  // A tuple struct or a variant.
  walker.readAll(passed);
  return use.receiver === undefined ? ['instance', walker.mark(callee, 'new'), null] : ['union', callee];
};

/** A macro decides what its tokens mean, so each name among them is a possible use. */
const readTokens: Handler = (node, walker) => {
  walker.guessUnread(node, ['identifier']);
  readFormatStrings(node, walker);
};

function readFormatStrings(node: Node, walker: Walker): void {
  if (node.type.endsWith('string_literal')) walker.guessMatches(node, CAPTURED);
  else for (const inner of node.children) readFormatStrings(inner, walker);
}

export const RUST: Description = {
  grammar: 'rust',
  names: ['identifier', 'type_identifier', 'field_identifier'],
  handlers: {
    ...each('lifetime label visibility_modifier', NO_USE),
    ...each('token_tree attribute_item inner_attribute_item', readTokens),
    macro_definition(node, walker) {
      walker.declare(field(node, 'name'), 'macro', {
        scope: 0,
        owner: null,
        endLine: walker.findLine(node.end - 1),
      });
      readTokens(node, walker, null);
    },
    macro_invocation: readTokens,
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

    ...each('type_identifier scoped_type_identifier', (node, walker) => [
      'instance',
      readPath(node, walker, 'type'),
    ]),
    generic_type(node, walker) {
      const outer = walker.read(field(node, 'type'));
      const given = walker.readAll(
        field(node, 'type_arguments')?.children.filter((part) => part.type !== 'lifetime'),
      );
      return POINTER.test(walker.text(field(node, 'type')))
        ? ['intersection', outer, given[0] ?? null]
        : withArguments(outer, given);
    },
    ...each(
      'reference_type pointer_type dynamic_type abstract_type reference_expression await_expression type_cast_expression',
      LAST,
    ),
    array_type: (node, walker) => ['builtin', 'Vec', walker.readAll(node.children)[0] ?? null],
    primitive_type: (node, walker) => ['builtin', walker.text(node)],

    ...each('identifier scoped_identifier', readValuePath),
    self: (_, walker) => readSelfType(walker),
    field_expression: (node, walker) =>
      walker.readMember(walker.read(field(node, 'value')), field(node, 'field')),
    call_expression: readCall,
    struct_expression(node, walker) {
      const name = field(node, 'name');
      const value: Term = ['instance', readPath(name, walker, field(name, 'path') ? 'read' : 'new')];
      for (const part of field(node, 'body')?.children ?? []) {
        const isShorthand = part.type === 'shorthand_field_initializer';
        walker.readMember(value, isShorthand ? part.children.at(-1) : field(part, 'field'), 'write');
        walker.read(field(part, 'value') ?? part);
      }
      return value;
    },
    try_expression: (node, walker) => ['member', walker.read(node.children[0]), '$awaited'],
    closure_expression: (node, walker, expected) =>
      readClosure(node, walker, expected, () => {
        for (const part of field(node, 'parameters')?.children ?? [])
          bind(
            field(part, 'pattern') ?? part,
            part.type === 'parameter' ? walker.read(field(part, 'type')) : null,
            walker,
          );
        walker.readAll(node.children.slice(1));
      }),
    ...each('let_declaration let_condition', (node, walker) => {
      const [stated, value] = [walker.read(field(node, 'type')), walker.read(field(node, 'value'))];
      walker.read(field(node, 'alternative'));
      bind(field(node, 'pattern'), stated ?? value, walker);
    }),
    for_expression(node, walker) {
      const element: Term = ['member', walker.read(field(node, 'value')), '$element'];
      walker.inBlock(() => {
        bind(field(node, 'pattern'), element, walker);
        walker.read(field(node, 'body'));
      });
    },
    match_expression(node, walker) {
      const subject = walker.read(field(node, 'value'));
      for (const arm of field(node, 'body')?.children ?? [])
        walker.inBlock(() => {
          bind(field(arm, 'pattern'), subject, walker);
          walker.read(field(arm, 'value'));
        });
    },
    ...each('if_expression while_expression', (node, walker) => {
      walker.inBlock(() => walker.readAll(node.children.filter((part) => part.field !== 'alternative')));
      walker.read(field(node, 'alternative'));
    }),
    // A block's functions can be called above their declarations.
    block(node, walker) {
      const isItem = ({ type: own }: Node): boolean =>
        own === 'function_item' && walker.findEnclosing(isFunction) !== undefined;
      walker.inBlock(() =>
        walker.readAll([...node.children.filter(isItem), ...node.children.filter((part) => !isItem(part))]),
      );
    },
    assignment_expression(node, walker) {
      walker.mark(walker.read(field(node, 'left')), 'write');
      walker.read(field(node, 'right'));
    },
    parenthesized_expression: (node, walker) => ['union', walker.read(node.children[0])],
    string_literal: builtin('str'),
    return_expression: RETURN,
  },
};
