// The manifest publishes each module's `match`, and other tools route with that alone.
import { escapeGlob } from '../../base/text/globs.ts';
import type { Draft } from './draft.ts';
import { createRouter } from './routing.ts';
import type { ModuleMatch, RoutedModule } from './types.ts';

const USUAL_PRIORITY = 100;
const PRIORITY_STEPS = 100;

export type NamedDraft = Draft & { name: string };

function buildMatch(lists: Required<ModuleMatch>): ModuleMatch {
  const filled = Object.entries(lists).filter(([, list]) => list.length > 0);
  return Object.fromEntries(filled.map(([kind, list]) => [kind, [...list].sort()]));
}

function byPrefixes({ name, exactFiles, prefixes }: NamedDraft): RoutedModule {
  return { name, priority: USUAL_PRIORITY, match: buildMatch({ exactFiles, prefixes, globs: [] }) };
}

/** Deeper folders rank higher, as longer prefixes would, and all rank below the listed modules. */
function byGlobs(drafts: readonly NamedDraft[], listed: readonly RoutedModule[]): RoutedModule[] {
  const floor = Math.min(...listed.map(({ priority }) => priority)) - PRIORITY_STEPS;
  const ranked = drafts.map(({ name, folder, prefixes, files }) => {
    const depth = Math.min(folder ? folder.split('/').length : 0, PRIORITY_STEPS - 1);
    const globs = prefixes.map((prefix) => `${escapeGlob(prefix)}*`);
    return { name, priority: floor + depth, match: { globs }, files };
  });
  const route = createRouter(ranked);
  return ranked.map(({ name, priority, match, files }) => {
    const exactFiles = files.filter((path) => route(path).join() !== name);
    return { name, priority, match: buildMatch({ exactFiles, prefixes: [], globs: match.globs }) };
  });
}

/**
 * The rules of the discovered modules, in their order. Any prefix beats any glob, so where a prefix would
 * take a file from a listed module, the folders are written as globs instead.
 */
export function deriveRules(
  drafts: readonly NamedDraft[],
  listed: readonly RoutedModule[],
  listedFiles: readonly string[],
): RoutedModule[] {
  const usual = drafts.map(byPrefixes);
  if (!listed.some(({ match }) => match.globs?.length)) return usual;
  const route = createRouter([...listed, ...usual]);
  const discovered = new Set(drafts.map(({ name }) => name));
  const takesFiles = listedFiles.some((path) => route(path).some((name) => discovered.has(name)));
  return takesFiles ? byGlobs(drafts, listed) : usual;
}
