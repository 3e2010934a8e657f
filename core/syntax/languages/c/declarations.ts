import type { SymbolKind } from '../../facts/types.ts';
import { NUMBER, type Tokens } from '../../lexing/tokens.ts';
import type { Named, Rule, Site } from '../braces/dialect.ts';
import { isDirective } from '../braces/directives.ts';
import { afterGroup, joined, lastOfName } from '../braces/header.ts';
import { hasWord, named, THROUGH } from '../braces/rules.ts';

const BEFORE_NAME = /^(?:[*&(^]|const|volatile|restrict|__\w+)$/;

/** Reads `*Outer<T>::~name(`, `(*name)(` or `operator==(` from the first token of a declarator. */
function readDeclarator({ tokens, to, scope }: Site, from: number): Named & { isFunction: boolean } {
  let at = from;
  let parent: string | undefined;
  const isMacroBeforeName = (): boolean =>
    /^[A-Z_]+$/.test(tokens.text(at)) && /^[\w*]/.test(tokens.text(at + 1));
  while (at < to && (BEFORE_NAME.test(tokens.text(at)) || isMacroBeforeName()) && !tokens.is(at + 1, ';')) {
    if (tokens.isWord(at) && tokens.is(at + 1, '(')) break;
    at++;
  }
  for (;;) {
    const next = tokens.is(at + 1, '<') && !tokens.is(at, 'operator') ? afterGroup(tokens, at + 1) : at + 1;
    if (!tokens.isOperator(next, '::')) break;
    parent = tokens.text(at);
    at = next + 2;
  }
  const found = { kind: 'function' as const, at, parent, isFunction: true };
  if (tokens.is(at, '~')) return { ...found, at: at + 1, name: 'destructor' };
  if (tokens.is(at, 'operator')) {
    const past = tokens.find('(', tokens.after(at + 1), to);
    return { ...found, past, name: `operator ${joined(tokens, at + 1, past)}` };
  }
  const isFunction = tokens.is(at + 1, '(') && tokens.kinds[at + 2] !== NUMBER && !tokens.isString(at + 2);
  const isConstructor = isFunction && tokens.text(at) === (parent ?? scope.owner?.name);
  return { ...found, isFunction, name: isConstructor ? 'constructor' : undefined };
}

function readDeclarators(site: Site): ReturnType<typeof readDeclarator>[] {
  return site.node
    .childrenForFieldName('declarator')
    .map((node) => readDeclarator(site, site.skeleton.first(node)));
}

function declaration(isHeader: boolean): Rule {
  return {
    ...THROUGH,
    declares: (site) =>
      readDeclarators(site).flatMap((declarator): Named[] => {
        // Outside a header, a prototype or an `extern` only repeats what is defined elsewhere.
        const isRepeat = !isHeader && !site.scope.owner;
        if (declarator.isFunction) return isRepeat ? [] : [declarator];
        if (isRepeat && hasWord(site, 'extern')) return [];
        const isConstant = hasWord(site, 'constexpr') || (hasWord(site, 'const') && !site.scope.owner);
        return [
          { ...declarator, kind: isConstant ? 'constant' : site.scope.owner ? 'property' : 'variable' },
        ];
      }),
  };
}

function typeWithBody(kind: SymbolKind): Rule {
  return {
    declares: ({ node, skeleton, tokens }) => {
      const name = node.childForFieldName('body') && node.childForFieldName('name');
      return name ? [{ kind, at: lastOfName(tokens, skeleton.first(name)) }] : [];
    },
  };
}

function enumerators(tokens: Tokens, opener: number): Named[] {
  return tokens.split(opener + 1, tokens.partner(opener)).flatMap(([from, to]): Named[] => {
    let at = from;
    while (at < to && isDirective(tokens, at)) at++;
    const isPlain = at + 1 === to || tokens.is(at + 1, '=');
    return isPlain ? [{ kind: 'constant', at, range: [at, to] }] : [];
  });
}

const ENUM: Rule = {
  declares: (site) => {
    const { tokens, from, to } = site;
    const opener = tokens.find('{', from, to);
    if (opener === to) return [];
    const type = typeWithBody('enum').declares?.(site) ?? [];
    // Only a scoped enum keeps its enumerators to itself.
    const isScoped = tokens.is(from + 1, 'class') || tokens.is(from + 1, 'struct');
    const parent = isScoped && type[0] ? tokens.text(type[0].at) : undefined;
    return [...type, ...enumerators(tokens, opener).map((entry) => ({ ...entry, parent }))];
  },
};

export function createRules(isHeader: boolean): Record<string, Rule> {
  return {
    namespace_definition: {
      enter: ({ tokens, from, scope }) => ({
        hidden: scope.hidden || (!isHeader && tokens.is(from + 1, '{')),
      }),
    },
    linkage_specification: THROUGH,
    declaration_list: THROUGH,
    template_declaration: { enter: ({ scope, from }) => ({ ...scope, from }) },
    field_declaration_list: { enter: ({ scope: { owner } }) => ({ owner, hidden: owner?.kind === 'class' }) },
    access_specifier: {
      read: ({ scope, tokens, from }) => {
        scope.hidden = tokens.is(from, 'private');
      },
    },
    class_specifier: typeWithBody('class'),
    struct_specifier: typeWithBody('struct'),
    union_specifier: typeWithBody('struct'),
    enum_specifier: ENUM,
    type_definition: {
      ...THROUGH,
      declares: (site) => readDeclarators(site).map(({ at }) => ({ kind: 'type', at })),
    },
    alias_declaration: named('type'),
    concept_definition: named('type'),
    function_definition: { declares: (site) => readDeclarators(site).filter(({ isFunction }) => isFunction) },
    declaration: declaration(isHeader),
    field_declaration: declaration(isHeader),
  };
}
