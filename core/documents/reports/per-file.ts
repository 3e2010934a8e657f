import { carry } from '../../base/carry.ts';
import type { Codebase, Dependent, ModuleView, RepoFile } from '../../graph/types.ts';
import type { Skeleton } from '../../source/snapshot/types.ts';
import { type Finding, MAX_FINDINGS, merged, type Ranked, type Shortlist, shortlist } from './finding.ts';

/** Findings that a file shows by itself, or with its dependents. */
export type Finder = (
  file: RepoFile,
  dependents: readonly Dependent[],
  skeleton: Skeleton,
) => readonly Finding[];

/** A finding as plain data: its place among those of its file, and its text once that was asked for. */
interface Noted extends Ranked {
  path: string;
  place: number;
  rendered?: ReturnType<Finding['render']>;
}

/** Each module carries its best findings, so only the files of a module that changed are read again. */
export function perFile(name: string, find: Finder, limit = MAX_FINDINGS): (codebase: Codebase) => Shortlist {
  return ({ modules, files, skeleton, dependentsOf }) => {
    const findIn = (file: RepoFile): readonly Finding[] => find(file, dependentsOf(file.path), skeleton);
    const noted = (view: ModuleView): Noted[] => {
      const found: Noted[] = [];
      for (const file of view.files) {
        const { path } = file;
        let place = 0;
        for (const { score, key } of findIn(file)) found.push({ score, key, path, place: place++ });
      }
      return found;
    };
    const restored = (note: Noted): Finding => ({
      ...note,
      render() {
        note.rendered ??= (findIn(files.get(note.path) as RepoFile)[note.place] as Finding).render();
        return note.rendered;
      },
    });
    const lists = modules.map((view) =>
      carry<Shortlist<Noted>>(view, name, [], () => shortlist(noted(view), limit)),
    );
    const { best, total } = merged(lists, limit);
    return { best: best.map(restored), total };
  };
}
