import type { Codebase, ModuleView, RepoFile } from '../graph/types.ts';
import { UNWIRED } from '../graph/wiring.ts';

interface Edit {
  /** Absent the first time that a file is seen. */
  before?: RepoFile;
  after: RepoFile;
}

export interface Changes {
  edits: readonly Edit[];
  /** The edited files, and those whose dependents changed with them. */
  affected: readonly RepoFile[];
  /** The edits that changed a file's role, or what it imports or uses. */
  rewired: readonly Edit[];
}

function wiringOf({ role, links, uses, facts }: RepoFile): string {
  const forms = facts?.imports.map(({ form }) => form);
  return JSON.stringify([role, facts?.inlineTests, forms, uses, links.map((link) => ({ ...link, line: 0 }))]);
}

const targetsOf = (file: RepoFile | undefined): string[] =>
  file ? [...file.links.map(({ to }) => to), ...file.uses.map(({ path }) => path)] : [];

/** Stands for a file that is gone, and shows no analysis anything. */
const remainsOf = ({ path, module, language }: RepoFile): RepoFile => ({
  path,
  module,
  language,
  role: 'vendored',
  ...UNWIRED,
});

function editsIn(earlier: readonly RepoFile[], files: readonly RepoFile[]): Edit[] {
  const left = new Map(earlier.map((file) => [file.path, file]));
  const edits: Edit[] = [];
  for (const after of files) {
    const before = left.get(after.path);
    left.delete(after.path);
    if (before !== after) edits.push({ before, after });
  }
  for (const before of left.values()) edits.push({ before, after: remainsOf(before) });
  return edits;
}

/** The files that gained or lost an edge, which may come from a file of no module. */
function retargeted(old: ModuleView, view: ModuleView): string[] {
  const [before, after] = [new Set(old.dependents), new Set(view.dependents)];
  const differing = [
    ...old.dependents.filter((edge) => !after.has(edge)),
    ...view.dependents.filter((edge) => !before.has(edge)),
  ];
  return differing.map(({ target }) => target);
}

/**
 * Tells what differs from the codebase last shown. Within one frame the modules keep their places, so this
 * looks only into those that were replaced. Files of no module are left out.
 */
export function changeTracker(): (codebase: Codebase) => Changes {
  let last: readonly ModuleView[] | undefined;
  return (codebase) => {
    const earlier = last;
    last = codebase.modules;
    if (!earlier) {
      const files = last.flatMap((view) => view.files);
      const edits = files.map((after) => ({ after }));
      return { edits, affected: files, rewired: edits };
    }
    const replaced = last.flatMap((view, place) =>
      earlier[place] === view ? [] : { old: earlier[place] as ModuleView, view },
    );
    const edits = replaced.flatMap(({ old, view }) => editsIn(old.files, view.files));
    const rewired = edits.filter(({ before, after }) => !before || wiringOf(before) !== wiringOf(after));
    const targets = [
      ...rewired.flatMap(({ before, after }) => [...targetsOf(before), ...targetsOf(after)]),
      ...replaced.flatMap(({ old, view }) => retargeted(old, view)),
    ];
    const edited = edits.map(({ after }) => after);
    const affected = new Set([...edited, ...targets.flatMap((path) => codebase.files.get(path) ?? [])]);
    return { edits, affected: [...affected].filter(({ module }) => module !== undefined), rewired };
  };
}
