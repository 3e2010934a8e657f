import { memoize } from '../../../base/memo.ts';
import { escapeRegex } from '../../../base/text/compose.ts';
import { countEach, ranked } from '../../../base/text/order.ts';

/** What shows that a technology is in use. */
export interface Signs {
  /** Dependencies and imports, in lower case. */
  names: ReadonlySet<string>;
  paths: readonly string[];
}

/** A technology, the dependencies or imports that show it (`*` is a wildcard), and files that do. */
export type Marker<Name extends string = string> = readonly [
  name: Name,
  dependencies: string,
  files?: RegExp,
];

const getPattern = memoize(([, dependencies]: Marker): RegExp => {
  const names = dependencies
    .trim()
    .split(/\s+/)
    .map((name) => name.split('*').map(escapeRegex).join('.*'));
  return new RegExp(`^(?:${names.join('|')})$`);
});

/** The names of the markers that apply, in the table's order. */
export function detect<Name extends string>(markers: readonly Marker<Name>[], signs: Signs): Name[] {
  const names = [...signs.names].filter(Boolean);
  const applies = (marker: Marker): boolean =>
    names.some((name) => getPattern(marker).test(name)) || signs.paths.some((path) => marker[2]?.test(path));
  return [...new Set(markers.filter(applies).map(([name]) => name))];
}

/** The distinct values, the commonest first, without those seen fewer than `minimum` times. */
export function byFrequency(values: readonly string[], minimum = 1): string[] {
  const counts = countEach(values);
  const often = [...counts].filter(([, count]) => count >= minimum);
  return ranked(
    often,
    ([, count]) => count,
    ([value]) => value,
  ).map(([value]) => value);
}
