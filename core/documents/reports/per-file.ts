import { query } from '../../base/query/query.ts';
import { CODEBASE, type Codebase, type Dependent, type RepoFile } from '../../graph/types.ts';
import { moduleNames } from '../../graph/views.ts';
import type { Frame } from '../../source/snapshot/types.ts';
import { type Finding, type Inspection, MAX_FINDINGS, merged, shortlist } from './finding.ts';

/** Findings that a file shows by itself, or with its dependents. */
export type Finder = (
  file: RepoFile,
  dependents: readonly Dependent[],
  frame: Frame,
  codebase: Codebase,
) => readonly Finding[];

/** Each module keeps the ranks of its best findings, and only the few that are shown get a text. */
export function perFile(name: string, find: Finder, limit = MAX_FINDINGS): Inspection {
  const ranks = query(CODEBASE, name, (codebase, module) =>
    shortlist(
      codebase.findFiles(module).flatMap((file) =>
        find(file, codebase.getDependents(file.path), codebase.frame, codebase).map(
          ({ score, key }, place) => ({
            score,
            key,
            id: `${place} ${file.path}`,
          }),
        ),
      ),
      limit,
    ),
  );
  const line = query(CODEBASE, `${name}Line`, (codebase, id) => {
    const { files, getDependents, frame } = codebase;
    const path = id.slice(id.indexOf(' ') + 1);
    const findings = find(files.get(path) as RepoFile, getDependents(path), frame, codebase);
    return (findings[Number.parseInt(id, 10)] as Finding).render();
  });
  return (codebase) => {
    const lists = moduleNames(codebase).map((module) => ranks(codebase, module));
    const { best, total } = merged(lists, limit);
    return { best: best.map(({ id, ...rank }) => ({ ...rank, render: () => line(codebase, id) })), total };
  };
}
