// What a symbol is made of: a type's members, and a component's props.
import { memoize } from '../../base/memo.ts';
import { compose } from '../../base/text/compose.ts';
import { groupBy } from '../../base/text/order.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';
import type { RepoFile } from '../types.ts';
import type { RankedSymbol } from './usage.ts';

const LIFE_CYCLE = /constructor|destructor|initialize|init|deinit|ng[A-Z]\w+|(dis)?connectedCallback/;
const OBJECT_PROTOCOL = /toString|to_s|equals|hashCode|serialVersionUID|ToString|Equals|GetHashCode/;
const CEREMONY = compose()`^(${LIFE_CYCLE}|${OBJECT_PROTOCOL}|String|fmt|operator\W.*|TEST_.*|_.*|\W.*)$`;
const ACCESSOR = /^([Gg]et|[Ss]et|is)[A-Z]/;
/** A body of one line, between its signature and its closing brace. */
const ACCESSOR_LINES = 3;
const STOCK_PROP = /^(children|className|style|ref|key)$/;

const getMembers = memoize((file: RepoFile) =>
  groupBy(
    (file.facts?.symbols ?? []).filter(
      ({ parent, name }) => parent && name !== parent && !CEREMONY.test(name),
    ),
    ({ parent }) => parent,
  ),
);

const doesWork = ({ name, kind, body, line, endLine }: CodeSymbol): boolean =>
  kind === 'method' && !(body && ACCESSOR.test(name) && endLine - line <= ACCESSOR_LINES);

/**
 * The most used first, where a language shows that; then methods before accessors and fields, and documented ones.
 * A getter stands for its setter. An enum's values keep their order, which is often their meaning.
 */
export function listMembers({ file, symbol: owner, scoreUse }: RankedSymbol): string[] {
  const worth = (member: CodeSymbol): number =>
    (doesWork(member) ? scoreUse(member.name) + 2 : scoreUse(member.name) / 2) + (member.doc ? 1 : 0);
  const members = (getMembers(file).get(owner.name) ?? []).filter(({ exported }) => exported);
  if (owner.kind === 'enum')
    members.sort((a, b) => Number(a.kind === 'method') - Number(b.kind === 'method'));
  else members.sort((a, b) => worth(b) - worth(a));
  const names = new Set(members.map(({ name }) => name));
  return [...names].filter((name) => !(/^set[A-Z]/.test(name) && names.has(`g${name.slice(1)}`)));
}

export function isComponent({ file, symbol: { name, kind, signature } }: RankedSymbol): boolean {
  if (file.language?.hasTemplate) return signature === name;
  return kind === 'function' && /^[A-Z]\w*[a-z]/.test(name) && /\.[jt]sx$/.test(file.path);
}

/** Those of a component, from the type that its file declares for them or else from its parameter. */
export function listProps(ranked: RankedSymbol): string[] {
  if (!isComponent(ranked)) return [];
  const { file, symbol } = ranked;
  const declared = getMembers(file).get(/\b\w*Props\b/.exec(symbol.signature)?.[0] ?? '');
  const pattern = /\(\{ ([^{}()[\]]+) \}/.exec(symbol.signature)?.[1] ?? '';
  const names = declared?.map(({ name }) => name) ?? pattern.match(/(?<=^|, )\w+/g) ?? [];
  return names.filter((name) => !STOCK_PROP.test(name));
}
