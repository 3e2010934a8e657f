import { code, plain, pointer } from '../../../base/text/markdown.ts';
import type { Analysis } from '../../../changes/analysis.ts';
import { isRenamed } from '../../../changes/change.ts';
import { type ApiImpact, importersOfMissing } from '../../../changes/impact.ts';
import { isLockFile, isMigration } from '../../../changes/settings.ts';
import { testSubject, testsReaching } from '../../../graph/reach.ts';
import { buildTestCommand } from '../../../source/project/test-command.ts';
import { type Line, lazily, type Section } from '../../budget.ts';
import { bullet, some, symbol } from './phrases.ts';

const MAX_CHECKED_PATHS = 50;
const MAX_TESTS = 2;
const SEARCH = { limit: 50, maxDistance: 2, maxFiles: 300 };

/** One test for each of the first few paths: one that changed with it if there is one, or else the nearest. */
function runPhrase({ codebase, files }: Analysis, paths: readonly string[]): string | undefined {
  const changed = new Set(files.map(({ path }) => path));
  const tests = new Set<string>();
  for (const path of paths.slice(0, 3 * MAX_TESTS)) {
    const near = tests.size < MAX_TESTS ? testsReaching(codebase, [path], SEARCH) : [];
    const isOwn = near[0] && (near[0] === path || testSubject(near[0]) === testSubject(path));
    const test = (!isOwn && near.find((candidate) => changed.has(candidate))) || near[0];
    if (test) tests.add(test);
  }
  if (tests.size === 0) return undefined;
  const command = buildTestCommand(codebase.frame, [...tests]);
  return command ? code(command) : some([...tests], MAX_TESTS, code);
}

function repairLine(analysis: Analysis, text: string, stale: readonly string[], source?: string): Line {
  const paths = source ? [...stale, source] : stale;
  const run = runPhrase(analysis, paths);
  return bullet(
    analysis.codebase,
    `${text} ${some(stale, 3, code)}.${run ? ` Then run ${run}.` : ''}`,
    paths,
  );
}

function explainBreak({ kind, name, from, file, after, before }: ApiImpact): string {
  if (kind === 'changed' && !from) {
    return `${symbol(name)} (${pointer(file.path, after?.line)}) changed signature and these callers did not; check`;
  }
  const fate =
    kind === 'renamed'
      ? `${symbol(from ?? name)} was renamed`
      : `${symbol(name)} was ${from ? 'moved' : 'removed'}`;
  return `${fate} but is still ${before?.parent ? 'named; check' : 'imported; fix'}`;
}

/** These tools fetch what is missing as they build, so there is nothing to reinstall. */
const SELF_FETCHING =
  /(^|\/)(go\.(mod|sum)|Cargo\.(toml|lock)|pom\.xml|build\.gradle(\.kts)?)$|\.(cs|fs|vb)proj$/;

function dependencyLines({ files, settings }: Analysis): string[] {
  const changed = [...settings].flatMap(([{ path }, { dependencies }]) =>
    dependencies.map(({ name, dev }) => ({ name, path, dev })),
  );
  const lockFiles = files
    .filter(({ path }) => isLockFile(path) && !path.includes('/') && !SELF_FETCHING.test(path))
    .map(({ path }) => ({ name: path, path, dev: false }));
  const all = changed.length > 0 ? changed.sort((a, b) => Number(a.dev) - Number(b.dev)) : lockFiles;
  if (all.length === 0) return [];
  const names = some([...new Set(all.map(({ name }) => name))], 2, plain);
  const action = all.every(({ path }) => SELF_FETCHING.test(path)) ? 'Rebuild with the new' : 'Reinstall the';
  return [`- ${action} dependencies: ${names} changed.`];
}

function upkeepLines(analysis: Analysis): Line[] {
  const { codebase, files } = analysis;
  const migrations = files.filter((change) => !change.before && isMigration(change)).map(({ path }) => path);
  const apply = bullet(codebase, `Apply the migration ${some(migrations, 1, code)}.`, migrations);
  return [...(migrations.length > 0 ? [apply] : []), ...dependencyLines(analysis)];
}

export function actionsSection(analysis: Analysis): Section {
  const { codebase, impacts, notable } = analysis;
  const repairs: (() => Line)[] = impacts
    .filter(({ stale }) => stale.length > 0)
    .map((impact) => () => repairLine(analysis, explainBreak(impact), impact.stale, impact.file.after?.path));
  const vacated = notable.flatMap((change) =>
    change.before && (!change.after || isRenamed(change)) ? [change.before.path] : [],
  );
  for (const path of vacated.slice(0, MAX_CHECKED_PATHS)) {
    const importers = importersOfMissing(codebase, path);
    if (importers.length > 0)
      repairs.unshift(() => repairLine(analysis, `${code(path)} is gone but still imported; fix`, importers));
  }
  const edited = notable.filter(({ role, after }) => role === 'source' && after).map(({ path }) => path);
  const run = repairs.length === 0 && runPhrase(analysis, edited);
  const others = [...upkeepLines(analysis), ...(run ? [`- Nearest tests: ${run}.`] : [])];
  const lines = [...repairs.slice(0, 1), ...others.map((line) => () => line), ...repairs.slice(1)];
  return { title: 'Agent Actions', weight: 3, lines: lazily(lines, (render) => render()) };
}
