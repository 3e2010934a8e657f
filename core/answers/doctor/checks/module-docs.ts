import { PATHS } from '../../../base/paths.ts';
import type { Problem } from '../../../base/problem.ts';
import { joinPath } from '../../../base/text/path.ts';
import { getBuilt } from '../built.ts';
import type { Subject } from '../subject.ts';

/** Checks that each module has one doc, and that no other module docs exist. */
export function checkModuleDocs(subject: Subject): Problem[] {
  const { manifest, repair: fix } = getBuilt(subject);
  if (!manifest) return [];
  // Committed docs lag behind a merge or a rebase until the next commit.
  const lagging = subject.freshness && subject.authored?.config.commitDocs;
  const pickSeverity = (path: string, tracked: boolean): Problem['severity'] =>
    lagging && subject.tree.has(path) === tracked ? 'warning' : 'error';
  const docs = new Set(manifest.modules.map(({ doc }) => doc));
  const missing = manifest.modules
    .filter(({ doc }) => joinPath('', doc) !== doc || !subject.has(doc))
    .map(({ name, doc }) => ({
      code: 'module-doc-missing',
      severity: pickSeverity(doc, false),
      file: doc,
      message: `is missing; it is the doc of module "${name}"`,
      fix,
    }));
  const orphans = subject
    .listNames(PATHS.moduleDocs)
    .map((name) => `${PATHS.moduleDocs}/${name}`)
    .filter((path) => path.endsWith('.md') && !docs.has(path))
    .map((file) => ({
      code: 'module-doc-orphan',
      severity: pickSeverity(file, true),
      file,
      message: 'belongs to no module of the manifest',
      fix,
    }));
  return [...missing, ...orphans];
}
