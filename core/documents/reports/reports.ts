import { PATHS } from '../../base/paths.ts';
import type { Codebase } from '../../graph/types.ts';
import { renderDocument, type Section } from '../budget.ts';
import type { Document } from '../document.ts';
import type { Prose } from '../prose/current.ts';
import { findingsSection } from '../prose/lines.ts';
import { overAbstractedModules } from './abstraction.ts';
import { importCycles } from './cycles.ts';
import { duplicatedFunctions } from './duplicates.ts';
import { brokenImports, flaggedComments, unreadFiles } from './faults.ts';
import type { Inspection, Shortlist } from './finding.ts';
import { hotspots } from './hotspots.ts';
import { perFile } from './per-file.ts';
import { oversizedFiles, oversizedFunctions } from './size.ts';
import { unreadLanguages } from './unread.ts';
import { untestedCode } from './untested.ts';
import { unusedExports } from './unused.ts';
import { passThroughWrappers } from './wrappers.ts';

const BUDGET = 3000;

interface Kind {
  title: string;
  lead?: string;
  analyse: Inspection;
}

const ISSUES: readonly Kind[] = [
  { title: 'Broken imports', analyse: perFile('brokenImports', brokenImports) },
  {
    title: 'Files not fully read',
    lead: 'What these declare and import may be missing from every doc.',
    analyse: perFile('unreadFiles', unreadFiles),
  },
  {
    title: 'Languages that ctxd does not read',
    lead: 'Only the sizes and FIXMEs of these files are known. No doc has their symbols or their imports.',
    analyse: unreadLanguages,
  },
  {
    title: 'Import cycles',
    lead: 'These imports run at load time, so one file sees another half loaded.',
    analyse: importCycles,
  },
  { title: 'FIXME and HACK', analyse: perFile('flaggedComments', flaggedComments) },
  {
    title: 'Much-used code that no test reaches',
    lead: 'No test imports these, even through other files. A test that runs a built program is not seen.',
    analyse: untestedCode,
  },
];

const COMPLEXITY: readonly Kind[] = [
  { title: 'Oversized files', analyse: perFile('oversizedFiles', oversizedFiles) },
  { title: 'Oversized functions', analyse: perFile('oversizedFunctions', oversizedFunctions) },
  {
    title: 'Exports that nothing uses',
    lead: "No file imports these, and they are no package's public API. Search for the name before deleting.",
    analyse: perFile('unusedExports', unusedExports),
  },
  { title: 'Pass-through wrappers', analyse: perFile('passThroughWrappers', passThroughWrappers) },
  {
    title: 'Duplicated functions',
    lead: 'The bodies differ at most in layout and comments.',
    analyse: duplicatedFunctions,
  },
  { title: 'Over-abstracted modules', analyse: overAbstractedModules },
];

function buildSection({ title, lead }: Omit<Kind, 'analyse'>, { best, total }: Shortlist): Section {
  const lines = { length: total, at: (index: number) => best[index]?.render() };
  return { title, lead: lead && `${lead}\n`, lines, limit: best.length };
}

function report(path: string, title: string, sections: readonly Section[]): Document {
  const isEmpty = sections.every(({ lines }) => lines.length === 0);
  const intro = isEmpty
    ? 'Nothing found.'
    : 'Each list starts with what matters most. Vendored, generated and fixture files are left out.';
  return renderDocument({ path, title, intro: [intro], sections, budget: BUDGET });
}

/** `issues.md` and `complexity.md`. `churn` holds the paths that each recent commit changed. */
export function reportDocuments(codebase: Codebase, churn: readonly string[][], prose?: Prose): Document[] {
  const [issues = [], complexity = []] = [ISSUES, COMPLEXITY].map((kinds) =>
    kinds.map((kind) => buildSection(kind, kind.analyse(codebase))),
  );
  const complexityReport = report(PATHS.complexity, 'Complexity', complexity);
  const hot = buildSection({ title: 'Hotspots' }, hotspots(codebase, churn));
  return [report(PATHS.issues, 'Issues', [...issues, findingsSection(prose), hot]), complexityReport];
}
