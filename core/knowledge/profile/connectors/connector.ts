import { globMatcher } from '../../../base/text/globs.ts';
import { isInside, joinPath } from '../../../base/text/path.ts';
import type { Codebase, Connection } from '../../../graph/types.ts';
import type { Role } from '../../../source/modules/types.ts';
import type { Frame } from '../../../source/snapshot/types.ts';
import type { JsonPath } from '../fields.ts';
import type { Scanner, Scans } from './scanner.ts';

/** One end of a connector, and where the profile states it. */
export interface End<T = unknown> extends Scanner<T> {
  at: JsonPath;
  /** The profile's own regex, if that is what it runs. */
  regex?: string;
}

export interface Connector {
  name: string;
  ends: readonly End[];
  join(scans: Scans, codebase: Codebase): Connection[];
}

const NOT_OWN_CODE: readonly Role[] = ['vendored', 'fixture'];

/** Takes folders, files and globs, however their separators are written. */
export function placeMatcher(places: readonly string[]): (path: string) => boolean {
  const spelled = places.flatMap((place) => joinPath('', place.trim()) ?? []);
  const globs = spelled.filter((place) => place.includes('*'));
  const matchesGlob = globMatcher(globs.flatMap((glob) => [glob, `${glob}/*`]));
  return (path) => spelled.some((place) => place === path || isInside(place, path)) || matchesGlob(path);
}

/** The project's own files in these places. */
export function filesUnder({ tree, map }: Frame, places: readonly string[]): string[] {
  return tree.paths.filter(placeMatcher(places)).filter((path) => !NOT_OWN_CODE.includes(map.getRole(path)));
}
