import type { Codebase, ModuleView, RepoFile } from '../graph/types.ts';
import { UNWIRED } from '../graph/wiring.ts';

/** `before` is absent the first time that a file or a module is seen. */
interface Edit<T = RepoFile> {
  before?: T;
  after: T;
}

export interface Changes {
  modules: readonly Edit<ModuleView>[];
  edits: readonly Edit[];
  /** The edits that changed a file's role, or what it imports or uses. */
  rewired: readonly Edit[];
}

function wiringOf({ role, links, uses, facts }: RepoFile): string {
  const forms = facts?.imports.map(({ form }) => form);
  return JSON.stringify([role, facts?.inlineTests, forms, uses, links.map((link) => ({ ...link, line: 0 }))]);
}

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

/**
 * Tells what differs from the codebase last shown. Within one skeleton no module goes, so this
 * looks only into those that were replaced. Files of no module are left out.
 */
export function changeTracker(): (codebase: Codebase) => Changes {
  const last = new Map<string, ModuleView>();
  return (codebase) => {
    const modules = codebase.modules.flatMap((after) => {
      const before = last.get(after.spec.name);
      last.set(after.spec.name, after);
      return before === after ? [] : { before, after };
    });
    // Across modules, since a file may have gone from one to another.
    const edits = editsIn(
      modules.flatMap(({ before }) => before?.files ?? []),
      modules.flatMap(({ after }) => after.files),
    );
    const rewired = edits.filter(({ before, after }) => !before || wiringOf(before) !== wiringOf(after));
    return { modules, edits, rewired };
  };
}
