// Which stored claims hold at a commit. It asks no model, and depends only on the tree and the readings.

import type { Repository } from '../../base/git/repository.ts';
import { append, byText, sortedUnique } from '../../base/text/order.ts';
import type { Analysis } from '../../changes/analysis.ts';
import type { Loaded } from '../../knowledge/loader.ts';
import type { Document } from '../document.ts';
import { type Claim, type Content, DELTA, type Placed, PROJECT, type Reading, type Shelf } from './claim.ts';
import { deltaContent, listSubjects, moduleContent, projectContent, sourceChanges } from './content.ts';
import { placeClaims } from './place.ts';
import { proseRevision } from './revision.ts';
import { ownShelf } from './store.ts';
import { proseFile, trackedShelf } from './tracked.ts';

export interface Prose {
  /** Of the store, when this was read from it. */
  revision?: string;
  /** By the module that holds the cited code now. */
  modules: ReadonlyMap<string, readonly Placed[]>;
  project: readonly Placed[];
  delta(analysis: Analysis): Placed[];
  /** The subjects whose code, as it is now, no model has read in full. */
  waiting: string[];
  /** The reading in use for a subject, and whether it came with the tree. */
  findReading(subject: string): { reading: Reading; tracked: boolean } | undefined;
  /** Under `commitDocs`, the files from which another clone gets the same stable docs. */
  files: Document[];
}

const NOTHING: Shelf = new Map();

/** The same order in every clone, so that teammates do not undo each other's choice. */
function nearest(readings: readonly Reading[], now: Content | undefined): Reading | undefined {
  if (readings.length < 2) return readings[0];
  const exact = readings.filter(({ content }) => content === now?.content);
  const pieces = new Set(exact.length > 0 ? [] : now?.pieces);
  const score = (reading: Reading): number =>
    reading.pieces.filter((piece) => pieces.has(piece)).length - (reading.incomplete ? 0.5 : 0);
  return (exact.length > 0 ? exact : readings)
    .map((reading) => ({ reading, score: score(reading) }))
    .sort((a, b) => b.score - a.score || byText(b.reading.at, a.reading.at))[0]?.reading;
}

/** Two parts of a module, or two sides of a merge, may say the same. */
function distinct(placed: readonly Placed[]): Placed[] {
  const said = new Set<string>();
  return placed.filter(({ claim }) => {
    const words = `${claim.kind} ${claim.text}`;
    return !said.has(words) && said.add(words);
  });
}

function deltaClaims(repo: Repository, readings: readonly Reading[], analysis: Analysis): Placed[] {
  const now = readings.length > 0 ? deltaContent(analysis) : undefined;
  const reading = nearest(readings, now);
  if (!reading || !now) return [];
  const started = new Set(reading.pieces);
  const paths = new Set(
    sourceChanges(analysis).flatMap(({ path }, at) => (started.has(now.pieces[at] ?? '') ? [path] : [])),
  );
  const claims = reading.claims.filter(({ pins }) => pins.every(({ path }) => paths.has(path)));
  return [...placeClaims(repo, analysis.codebase, claims).values()];
}

/**
 * Undefined where there is no prose. With `trackedOnly` it reads what the tree itself holds, which is
 * all that a check of committed docs may use.
 */
export function currentProse(
  repo: Repository,
  loaded: Pick<Loaded, 'codebase' | 'snapshot'>,
  { trackedOnly = false } = {},
): Prose | undefined {
  const { codebase, snapshot } = loaded;
  const { commitDocs } = snapshot.authored.config;
  const revision = trackedOnly ? undefined : proseRevision(repo);
  const tracked = commitDocs ? trackedShelf(repo, snapshot.entries) : NOTHING;
  if (revision === undefined && tracked.size === 0) return undefined;
  const own = revision === undefined ? NOTHING : ownShelf(repo);

  const contents = new Map(listSubjects(codebase).map((view) => [view.spec.name, moduleContent(view)]));
  if (contents.size > 0) contents.set(PROJECT, projectContent(codebase));
  const chosen = new Map<string, Reading>();
  for (const subject of sortedUnique([...tracked.keys(), ...own.keys()])) {
    const reading = nearest(
      [...(tracked.get(subject) ?? []), ...(own.get(subject) ?? [])],
      contents.get(subject),
    );
    if (reading && subject !== DELTA) chosen.set(subject, reading);
  }
  const isRead = (subject: string): boolean => {
    const reading = chosen.get(subject);
    return reading !== undefined && reading.content === contents.get(subject)?.content && !reading.incomplete;
  };
  const placed = placeClaims(
    repo,
    codebase,
    [...chosen.values()].flatMap(({ claims }): Claim[] => claims),
  );

  const modules = new Map<string, Placed[]>();
  const used = new Set(contents.keys());
  for (const [subject, { claims }] of chosen) {
    for (const found of subject === PROJECT ? [] : claims.flatMap((claim) => placed.get(claim) ?? [])) {
      const module = codebase.files.get(found.places[0]?.path ?? '')?.module;
      // Claims follow their code into another module until that one is read afresh, but a purpose stays behind.
      const staysBehind = found.claim.kind === 'purpose' && contents.has(subject);
      if (!module || (module !== subject && (isRead(module) || staysBehind))) continue;
      append(modules, module, found);
      used.add(subject);
    }
  }
  return {
    revision,
    modules: new Map(Array.from(modules, ([module, found]) => [module, distinct(found)])),
    project: distinct(chosen.get(PROJECT)?.claims.flatMap((claim) => placed.get(claim) ?? []) ?? []),
    delta: (analysis) => deltaClaims(repo, own.get(DELTA) ?? [], analysis),
    waiting: [...contents.keys()].filter((subject) => !isRead(subject)),
    findReading(subject) {
      const reading = chosen.get(subject);
      return reading && { reading, tracked: tracked.get(subject)?.includes(reading) ?? false };
    },
    files: commitDocs
      ? [...chosen].filter(([subject]) => used.has(subject)).map((entry) => proseFile(...entry))
      : [],
  };
}
