import { carry } from '../../base/carry.ts';
import { memoize, perPath } from '../../base/memo.ts';
import { plural, pointer } from '../../base/text/markdown.ts';
import { ranked } from '../../base/text/order.ts';
import type { Codebase, RepoFile } from '../../graph/types.ts';
import type { Skeleton } from '../../source/snapshot/types.ts';
import { loopingGroups, shortestLoop } from './components.ts';
import { type Finding, type Ranked, type Shortlist, shortlist } from './finding.ts';
import { type LoadGraph, loadGraphOf, loadTimeLinks } from './load-time.ts';

const MAX_STEPS_SHOWN = 6;

/** Its score is the number of files that import each other. */
interface Cycle extends Ranked {
  loop: string[];
}

/** The tightest loop through the file that the group imports most. */
function loopOf(members: readonly string[], targetsOf: (path: string) => string[]): string[] {
  const imported = new Map(members.map((path) => [path, 0]));
  const inner = new Map(members.map((path) => [path, targetsOf(path).filter((to) => imported.has(to))]));
  for (const to of [...inner.values()].flat()) imported.set(to, (imported.get(to) ?? 0) + 1);
  const [hub = ''] = ranked(members, (path) => imported.get(path) ?? 0, String);
  return shortestLoop(hub, (path) => inner.get(path) ?? []);
}

/** Numbers for paths, which stay for as long as the skeleton does, so that a module's part is numbered once. */
const numberingOf = memoize((_: Skeleton) => {
  const paths: string[] = [];
  const idOf = perPath((path) => paths.push(path) - 1);
  const numbered = memoize(({ loads }: LoadGraph) =>
    loads.map(([path = '', ...targets]) => ({ id: idOf(path), targets: targets.map(idOf) })),
  );
  return { paths, idOf, numbered };
});

function cyclesIn(skeleton: Skeleton, graphs: readonly LoadGraph[]): Shortlist<Cycle> {
  const { paths, idOf, numbered } = numberingOf(skeleton);
  const parts = graphs.map(numbered);
  const targets = new Array<readonly number[]>(paths.length).fill([]);
  for (const part of parts) for (const file of part) targets[file.id] = file.targets;
  const pathsOf = (ids: readonly number[] = []): string[] => ids.map((id) => paths[id] as string);
  const groups = loopingGroups(targets).map((group) => pathsOf(group).sort());
  const { best, total } = shortlist(
    groups.map((members) => ({ score: members.length, key: members[0] ?? '', members })),
  );
  const targetsOf = (path: string): string[] => pathsOf(targets[idOf(path)]);
  return { total, best: best.map(({ members, ...rank }) => ({ ...rank, loop: loopOf(members, targetsOf) })) };
}

function findingOf(codebase: Codebase, { score, key, loop }: Cycle): Finding {
  const render: Finding['render'] = () => {
    const shown = loop.slice(0, MAX_STEPS_SHOWN);
    const steps = shown.map((path, index) => {
      const links = loadTimeLinks(codebase, codebase.files.get(path) as RepoFile);
      return pointer(path, links.find(({ to }) => to === loop[(index + 1) % loop.length])?.line);
    });
    if (loop.length > shown.length) steps.push(plural(loop.length - shown.length, 'more file'));
    const group = score > loop.length ? `${score} files import each other; one loop is ` : '';
    return { text: `- ${group}${steps.join(' → ')} → back.`, cites: shown };
  };
  return { score, key, render };
}

export function importCycles(codebase: Codebase): Shortlist {
  const { skeleton, modules } = codebase;
  const graphs = modules.map((view) => loadGraphOf(codebase, view));
  const hashes = graphs.map(({ hash }) => hash);
  const { best, total } = carry<Shortlist<Cycle>>(skeleton, 'cycles', hashes, () =>
    cyclesIn(skeleton, graphs),
  );
  return { best: best.map((cycle) => findingOf(codebase, cycle)), total };
}
