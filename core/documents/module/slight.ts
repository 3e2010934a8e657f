// Symbols that are worth their name in a module's API, and no line.
import { compose } from '../../base/text/compose.ts';
import { countEach } from '../../base/text/order.ts';
import { listMembers } from '../../graph/rank/members.ts';
import type { RankedSymbol } from '../../graph/rank/usage.ts';
import { isTooling } from '../../source/modules/roles.ts';
import { findTellingDoc, isExplained } from './code.ts';
import { countLines } from './highlights.ts';

const ACCESSOR = /(get|set|is|has)([A-Z]\w*)?/;
const HOOK = /render|process|perform|handle|call|invoke|state|jsonSerialize|component(Did|Will)\w+/;
const STOCK_MEMBER = compose()`^(${ACCESSOR}|${HOOK})$`;
/** A member that this many of a module's types have comes from their base. */
const MIN_INHERITING = 3;
/** A signature, a statement and a closing brace. */
const TINY_LINES = 3;
/** With one parameter at most, a function this short is told by its name. */
const SHORT_LINES = 10;
/** Getters that are this long on average compute or fetch something. */
const WORKING_LINES = 24;
/** A function that is used this much keeps its line, however short it is. */
const MOST_USED = 3;

/** As `NewStore` is. */
export const isConstructor = ({ symbol: { name, kind } }: RankedSymbol): boolean =>
  kind === 'function' && /^New([A-Z]|$)/.test(name);

/** The test for one of `api`. In a short API, a tiny function may be all that there is to show. */
export function createSlightTest(
  api: readonly RankedSymbol[],
  isShort: boolean,
): (own: RankedSymbol) => boolean {
  const owners = countEach(api.flatMap(listMembers));
  const isInherited = (name: string): boolean =>
    (owners.get(name) ?? 0) >= Math.max(MIN_INHERITING, api.length / 3);
  return (ranked) => {
    const { file, symbol, isPublic } = ranked;
    const members = listMembers(ranked);
    const lines = countLines(symbol);
    if (isConstructor(ranked)) return api.length > 1 && !isExplained(ranked);
    if (findTellingDoc(ranked)) return false;
    if (symbol.kind === 'function')
      return (
        (!isPublic && isTooling(file.path)) ||
        (!isShort &&
          lines <= (symbol.signature.includes(',') ? TINY_LINES : SHORT_LINES) &&
          api.indexOf(ranked) >= MOST_USED)
      );
    if (
      symbol.kind !== 'class' ||
      members.length === 0 ||
      (isPublic && lines > members.length * WORKING_LINES)
    )
      return false;
    return members.every((name) => STOCK_MEMBER.test(name) || isInherited(name));
  };
}
