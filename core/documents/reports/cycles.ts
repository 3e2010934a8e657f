import { perPath } from '../../base/memo.ts';
import { query } from '../../base/query/query.ts';
import { plural, pointer } from '../../base/text/markdown.ts';
import { increment, ranked } from '../../base/text/order.ts';
import { loopingGroups, shortestLoop } from '../../graph/components.ts';
import { buildLoadGraph, loadTimeLinks } from '../../graph/load-time.ts';
import { CODEBASE, type Codebase, type RepoFile } from '../../graph/types.ts';
import { moduleNames } from '../../graph/views.ts';
import { type Finding, type Ranked, type Shortlist, shortlist } from './finding.ts';

const MAX_STEPS_SHOWN = 6;

/** Its score is the number of files that import each other. */
interface Cycle extends Ranked {
  loop: string[];
}

/** The tightest loop through the file that the group imports most. */
function findLoop(members: readonly string[], getTargets: (path: string) => string[]): string[] {
  const imported = new Map(members.map((path) => [path, 0]));
  const inner = new Map(members.map((path) => [path, getTargets(path).filter((to) => imported.has(to))]));
  for (const to of [...inner.values()].flat()) increment(imported, to);
  const [hub = ''] = ranked(members, (path) => imported.get(path) ?? 0, String);
  return shortestLoop(hub, (path) => inner.get(path) ?? []);
}

const findCycles = query(CODEBASE, 'cycles', (codebase): Shortlist<Cycle> => {
  const paths: string[] = [];
  const toId = perPath((path) => paths.push(path) - 1);
  const loads = moduleNames(codebase).flatMap((module) =>
    buildLoadGraph(codebase, module).map((row) => row.map(toId)),
  );
  const targets = new Array<readonly number[]>(paths.length).fill([]);
  for (const [id = 0, ...loaded] of loads) targets[id] = loaded;
  const toPaths = (ids: readonly number[] = []): string[] => ids.map((id) => paths[id] as string);
  const groups = loopingGroups(targets).map((group) => toPaths(group).sort());
  const { best, total } = shortlist(
    groups.map((members) => ({ score: members.length, key: members[0] ?? '', members })),
  );
  const getTargets = (path: string): string[] => toPaths(targets[toId(path)]);
  return {
    total,
    best: best.map(({ members, ...rank }) => ({ ...rank, loop: findLoop(members, getTargets) })),
  };
});

function toFinding(codebase: Codebase, { score, key, loop }: Cycle): Finding {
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
  const { best, total } = findCycles(codebase);
  return { best: best.map((cycle) => toFinding(codebase, cycle)), total };
}
