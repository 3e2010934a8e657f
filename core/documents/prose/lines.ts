// Model text as lines of the docs. Each is marked, and ends with the code that it cites.

import { memoize } from '../../base/memo.ts';
import { plain, pointer } from '../../base/text/markdown.ts';
import { type Line, lazily, type Section } from '../budget.ts';
import { type Claim, MODULE_KINDS, type Placed } from './claim.ts';
import type { Prose } from './current.ts';

const MARK = '[model]';
const CAVEAT = `${MARK} marks model-written text: ctxd checked its citations, not its reasoning.`;
const MAX_FINDINGS = 20;

const LABELS: Partial<Record<Claim['kind'], string>> = {
  purpose: 'Purpose',
  invariant: 'Invariant',
  ordering: 'Order',
  trust: 'Trust boundary',
  pitfall: 'Pitfall',
  bug: 'Likely bug',
  actor: 'Actor',
};

/** Neither a link nor an image can come of it. */
export const claimText = memoize(({ text }: Claim): string => plain(text).replace(/(?<=\])(?=[([:])/g, ' '));

function renderClaim({ claim, places }: Placed, { labelled = false, numbered = true } = {}): Line {
  const pointers = places.map(({ path, line, endLine }) =>
    numbered ? pointer(path, line, endLine) : pointer(path),
  );
  const label = labelled ? `${LABELS[claim.kind]}: ` : '';
  return {
    text: `- ${MARK} ${label}${claimText(claim)} (${[...new Set(pointers)].join(', ')})`,
    cites: places.map(({ path }) => path),
  };
}

const ofKind = (placed: readonly Placed[] | undefined, kind: Claim['kind']): Placed[] =>
  placed?.filter(({ claim }) => claim.kind === kind) ?? [];

/** For the introduction of a doc that has any of these lines. */
export const renderCaveat = (...groups: (readonly Line[])[]): Line[] =>
  groups.some((lines) => lines.length > 0) ? [CAVEAT] : [];

/** For the overview's summaries: the best of each kind comes before the second of any. */
export function inTurns(placed: readonly Placed[]): Placed[] {
  const kinds = MODULE_KINDS.map((kind) => ofKind(placed, kind).slice(0, kind === 'purpose' ? 1 : undefined));
  return placed.flatMap((_, turn) => kinds.flatMap((claims) => claims[turn] ?? []));
}

/** The purpose, then the writer's own order, which is by importance. */
export function insightLines(placed: readonly Placed[] = []): Line[] {
  return [
    ...ofKind(placed, 'purpose').slice(0, 1),
    ...placed.filter(({ claim }) => claim.kind !== 'purpose'),
  ].map((found) => renderClaim(found, { labelled: true }));
}

export const insightSection = (lines: Line[]): Section => ({
  title: 'Insight',
  lead: `${CAVEAT}\n`,
  lines,
  weight: 7,
  more: (cut) => `… and ${cut} more: \`ctxd context FILE\` gives all that cite a file.`,
});

/** For BOOT and the index, which hold no line numbers. */
export function projectLines(prose: Prose | undefined, kind: 'actor' | 'flow' | 'invariant'): Line[] {
  return ofKind(prose?.project, kind).map((found) =>
    renderClaim(found, { labelled: kind === 'actor', numbered: false }),
  );
}

export function findingsSection(prose: Prose | undefined): Section {
  const byModule = [...(prose?.modules.values() ?? [])].map((placed) => ofKind(placed, 'bug'));
  const bugs = byModule
    .flatMap((found) => found.map((bug, turn) => ({ bug, turn })))
    .sort((a, b) => a.turn - b.turn);
  return {
    title: 'Likely bugs',
    lead: `${CAVEAT}\n`,
    lines: lazily(bugs, ({ bug }) => renderClaim(bug)),
    limit: MAX_FINDINGS,
  };
}

export const deltaLines = (placed: readonly Placed[], kind: 'behaviour' | 'implication'): Line[] =>
  ofKind(placed, kind).map((found) => renderClaim(found));

/** Weaves model lines into a section, each after one of its own, so that a cut spares some of both. */
export function wovenInto(section: Section, extra: readonly Line[]): Section {
  if (extra.length === 0) return section;
  const { lines, limit, more } = section;
  const head = extra.flatMap((line, at) => [...(at < lines.length ? [lines.at(at) as Line] : []), line]);
  const length = lines.length + extra.length;
  return {
    ...section,
    lines: { length, at: (index) => head[index] ?? lines.at(index - extra.length) },
    limit: limit && limit + extra.length,
    weight: (section.weight ?? 1) + 1,
    more: more && ((cut) => (length - cut < head.length ? `… and ${cut} more.` : more(cut))),
  };
}
