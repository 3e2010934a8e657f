// Types that fill in one base, such as an application's jobs. What they share is said once.
import { compose } from '../../base/text/compose.ts';
import { plain, pointer } from '../../base/text/markdown.ts';
import { groupBy } from '../../base/text/order.ts';
import { baseName } from '../../base/text/path.ts';
import { listMembers } from '../../graph/rank/members.ts';
import { getCodeFiles, type RankedSymbol } from '../../graph/rank/usage.ts';
import type { ModuleView } from '../../graph/types.ts';
import type { Line } from '../budget.ts';
import { markCut, nameList } from '../phrases.ts';

const MIN_SIBLINGS = 3;
const MARKER = /Serializable|Sendable|Codable|Equatable|Hashable|Comparable|(Auto)?Closeable|I?Disposable/;
const DERIVED = /Debug|Display|Default|Clone|From|Drop/;
/** Bases that say nothing of what a type is for. */
const EMPTY_BASE = compose()`^(${MARKER}|${DERIVED}|[Oo]bject|ABC|Generic|Protocol|Enum|str|String|Int)$`;

export interface Siblings {
  base: string;
  /** The most used first. */
  types: RankedSymbol[];
  /** The members that most of them have. */
  shared: string[];
}

/** The project declares it, and the type's own declaration names it: no framework's base, and no mixin. */
function isOwnBase({ file, symbol }: RankedSymbol, base: string): boolean {
  const isMixin = symbol.kind === 'class' && !symbol.signature.includes(base);
  const isOwn =
    file.uses.some((use) => use.symbol === base) || file.facts?.symbols.some(({ name }) => name === base);
  return !EMPTY_BASE.test(base) && !isMixin && isOwn === true;
}

export function findSiblings(api: readonly RankedSymbol[]): Siblings[] {
  const byBase = groupBy(api, (type) => type.symbol.bases?.find((base) => isOwnBase(type, base)));
  return [...byBase].flatMap(([base, types]) => {
    if (!base || types.length < MIN_SIBLINGS) return [];
    const shared = [...groupBy(types.flatMap(listMembers), String)]
      .filter(([, same]) => same.length > types.length / 2)
      .map(([name]) => name);
    return [{ base, types, shared }];
  });
}

/** Whether the module has further subtypes of their base, or subtypes of these. */
export function hasMoreSubtypes(view: ModuleView, { base, types }: Siblings): boolean {
  const shown = new Set(types.map(({ symbol }) => symbol.name));
  return getCodeFiles(view).some(({ facts }) =>
    facts?.symbols.some(
      ({ name, bases }) => !shown.has(name) && bases?.some((own) => own === base || shown.has(own)),
    ),
  );
}

export function renderSiblings(view: ModuleView, siblings: Siblings): Line {
  const { base, types, shared } = siblings;
  const [{ file, symbol }] = types as [RankedSymbol];
  // Some frameworks give them all one name.
  const isOneName = types.every((type) => type.symbol.name === symbol.name);
  const names = types.map((type) => (isOneName ? baseName(type.file.path) : type.symbol.name));
  const common = shared.length > 0 ? `, most with ${nameList(shared, 5)}` : '';
  const list = markCut(nameList([...new Set(names)], 14), hasMoreSubtypes(view, siblings));
  const example = pointer(file.path, symbol.line, symbol.endLine);
  return {
    text: `- Subtypes of ${plain(base)}${common}: ${list} — the first is at ${example}`,
    cites: [file.path],
  };
}
