import { compose } from '../../../base/text/compose.ts';
import type { CodeSymbol, FileFacts, ResolveContext } from '../../facts/types.ts';
import { findNamespace, typeMembers, typeWithMembers, type Usage } from '../braces/links.ts';
import { qualify } from '../qualified-name.ts';

const EDITS = /Add(?:Range)?|Append|Clear|Insert|Remove(?:All)?|TryAdd/;
const LOOKS_UP = /Contains(?:Key)?|Find|Get(?:Value(?:OrDefault)?)?|IndexOf|TryGetValue/;
const REDUCES = /All|Any|Count|Equals|First(?:OrDefault)?|ForEach|Last|Max|Min|Single|Sum/;
const QUERIES = /Concat|Distinct|Except|GroupBy|Join|OrderBy|Select(?:Many)?|Skip|Take|Union|Where/;
const CONVERTS = /Cast|To(?:Array|Dictionary|HashSet|List|String)/;
const ON_TEXT = /IsNullOr\w+|Replace|Split|Trim|Write(?:Line)?/;
// Calls of these methods nearly always mean .NET's own, whatever a repository adds under the same name.
export const BUILT_IN_METHOD = compose()`^(?:${EDITS}|${LOOKS_UP}|${REDUCES}|${QUERIES}|${CONVERTS}|${ON_TEXT})(?:Async)?$`;

export const isPartial = (symbol: CodeSymbol): boolean =>
  /\bpartial (?:class|struct|interface|record)/.test(symbol.signature);

/** The type that an extension method extends, without namespace or type arguments. */
export function extendedType({ kind, signature, receiver }: CodeSymbol): string | undefined {
  if (receiver) return receiver;
  return kind === 'method' ? /\(this (?:(?:in|ref|scoped) )*(?:\w+\.)*(\w*)/.exec(signature)?.[1] : undefined;
}

/** A namespace and those around it, innermost first. */
export function enclosing(namespace: string): string[] {
  const parts = namespace ? namespace.split('.') : [];
  return [...parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('.')), ''];
}

/**
 * The keys of a file: `T A.B.Type`, `N A.B` for a namespace, and `X Name` for an extension method. `S Type`
 * answers in one look-up that the repository has no type of a simple name, which is the usual answer.
 */
export function declaredKeys(facts: FileFacts): string[] {
  const keys = new Set<string>();
  for (const symbol of facts.symbols) {
    if (!symbol.exported) continue;
    if (extendedType(symbol) !== undefined) keys.add(`X ${symbol.name}`);
    if (symbol.parent) continue;
    const namespace = findNamespace(facts, symbol.line);
    keys.add(`S ${symbol.name}`).add(`T ${qualify(namespace, symbol.name)}`);
    for (const outer of enclosing(namespace).slice(0, -1)) keys.add(`N ${outer}`);
  }
  return [...keys];
}

/**
 * Whether `Type.member` can mean the type. It cannot where the member belongs to an instance: then `Type`
 * is a property, perhaps an inherited one, that has its type's name.
 */
export function hasStaticMember(
  context: ResolveContext,
  files: readonly string[],
  type: string,
  member: string,
  depth = 0,
): boolean {
  const all = files.map((file) => context.facts(file));
  const found = all.flatMap((facts) => typeMembers(facts, type)).filter(({ name }) => name === member);
  if (found.length > 0) {
    return found.some(
      ({ kind, signature }) => !/^(?:method|property)$/.test(kind) || /\bstatic\b/.test(signature),
    );
  }
  const bases = all.flatMap((facts) =>
    typeMembers(facts, '').flatMap(({ name, bases }) => (name === type && bases) || []),
  );
  return (
    depth < 4 &&
    bases.some(
      (base) =>
        base !== type &&
        hasStaticMember(context, context.declarers(`S ${base}`).slice(0, 4), base, member, depth + 1),
    )
  );
}

/** The names that `Type.Nested.Member` takes from one file, which may hold only a part of the type. */
export function namesAlong(facts: FileFacts | undefined, path: readonly string[], usage: Usage): string[] {
  const missing = path.findIndex(
    (part, at) => at > 0 && !typeMembers(facts, path[at - 1] ?? '').some(({ name }) => name === part),
  );
  const found = missing === -1 ? path : path.slice(0, missing);
  return found.flatMap((type, at) =>
    at === 0 && path.length > 1 ? [type] : typeWithMembers(facts, type, usage),
  );
}
