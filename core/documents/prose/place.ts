import type { Repository } from '../../base/git/repository.ts';
import { memoize } from '../../base/memo.ts';
import { append } from '../../base/text/order.ts';
import type { Codebase, ModuleView, RepoFile } from '../../graph/types.ts';
import { qualifiedName } from '../../syntax/languages/qualified-name.ts';
import type { Claim, Pin, Place, Placed } from './claim.ts';
import { getSources, hashShape } from './content.ts';
import { findPin, type Opened } from './pin.ts';
import type { Span } from './quote.ts';
import { readSources } from './texts.ts';

const MAX_CANDIDATES = 20;

/** A module's files by what they declare, and by their shape. */
const getDeclarers = memoize((view: ModuleView): Map<string, RepoFile[]> => {
  const index = new Map<string, RepoFile[]>();
  for (const file of getSources(view)) {
    append(index, `=${hashShape(file) ?? file.blob}`, file);
    for (const name of new Set(file.facts?.symbols.map(qualifiedName))) append(index, name, file);
  }
  return index;
});

/** Its own file, and where it may have gone. Code that is still declared there was edited, not moved. */
function listCandidates(codebase: Codebase, pin: Pin): RepoFile[] {
  const home = codebase.files.get(pin.path);
  if (home?.blob === pin.blob) return [home];
  if (home?.facts?.symbols.some((symbol) => qualifiedName(symbol) === pin.symbol)) return [home];
  const key = pin.symbol ?? `=${pin.shape ?? pin.blob}`;
  const elsewhere = codebase.modules.flatMap((view) => getDeclarers(view).get(key) ?? []);
  const isCopy = (file: RepoFile): number =>
    Number((hashShape(file) ?? file.blob) === (pin.shape ?? pin.blob));
  if (home && !pin.symbol) return [home];
  return elsewhere.sort((a, b) => isCopy(b) - isCopy(a)).slice(0, MAX_CANDIDATES);
}

/** What each pin came to in a file, for as long as both live. */
const getSearches = memoize((_: RepoFile) => new WeakMap<Pin, Span | undefined>());

function search(repo: Repository, wanted: readonly (readonly [Pin, RepoFile])[]): void {
  const texts = readSources(
    repo,
    wanted.map(([, { blob }]) => blob),
  );
  const open = memoize(
    (file: RepoFile): Opened => ({ file, lines: texts.get(file.blob ?? '')?.split('\n') ?? [] }),
  );
  for (const [pin, file] of wanted) getSearches(file).set(pin, findPin(open(file), pin));
}

/** The claims all of whose pinned code still stands. Only files that changed since the pinning are read. */
export function placeClaims(
  repo: Repository,
  codebase: Codebase,
  claims: readonly Claim[],
): Map<Claim, Placed> {
  const candidates = new Map(
    claims.flatMap(({ pins }) => pins).map((pin) => [pin, listCandidates(codebase, pin)]),
  );
  const isUntouched = (pin: Pin, { blob, facts }: RepoFile): boolean =>
    blob === pin.blob && pin.line <= pin.endLine && pin.endLine <= (facts?.lines ?? 0);
  search(
    repo,
    [...candidates].flatMap(([pin, files]) =>
      files
        .filter((file) => !isUntouched(pin, file) && !getSearches(file).has(pin))
        .map((file) => [pin, file] as const),
    ),
  );
  const locatePin = (pin: Pin): Place[] => {
    for (const file of candidates.get(pin) ?? []) {
      const span = isUntouched(pin, file) ? pin : getSearches(file).get(pin);
      if (span) return [{ path: file.path, line: span.line, endLine: span.endLine }];
    }
    return [];
  };
  const placed = new Map<Claim, Placed>();
  for (const claim of claims) {
    const places = claim.pins.flatMap(locatePin);
    if (places.length === claim.pins.length) placed.set(claim, { claim, places });
  }
  return placed;
}
