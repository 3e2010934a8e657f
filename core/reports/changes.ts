import type { Codebase, ModuleView, RepoFile } from '../graph/types.ts';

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

/**
 * Tells what differs from the codebase last shown. Within one frame the modules and their files keep
 * their places, so this looks only into modules that were replaced. Files of no module are left out.
 */
export function changeTracker(): (codebase: Codebase) => Changes {
  let last: readonly ModuleView[] | undefined;
  return (codebase) => {
    const earlier = last;
    last = codebase.modules;
    const edits: Edit[] = [];
    codebase.modules.forEach((view, place) => {
      const old = earlier?.[place];
      if (old === view) return;
      view.files.forEach((after, index) => {
        if (old?.files[index] !== after) edits.push({ before: old?.files[index], after });
      });
    });
    const edited = edits.map(({ after }) => after);
    if (!earlier) return { edits, affected: edited, rewired: edits };
    const rewired = edits.filter(({ before, after }) => !before || wiringOf(before) !== wiringOf(after));
    const targets = rewired.flatMap(({ before, after }) => [...targetsOf(before), ...targetsOf(after)]);
    const affected = new Set([...edited, ...targets.flatMap((path) => codebase.files.get(path) ?? [])]);
    return { edits, affected: [...affected].filter(({ module }) => module !== undefined), rewired };
  };
}
