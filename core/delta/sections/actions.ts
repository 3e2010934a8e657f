import { type Line, lazily, type Section } from '../../documents/budget.ts';
import { testsReaching } from '../../graph/reach.ts';
import type { Codebase } from '../../graph/types.ts';
import { testCommandFor } from '../../project/index.ts';
import { code, pointer } from '../../text/markdown.ts';
import type { Analysis } from '../analysis.ts';
import { isRenamed } from '../change.ts';
import { type Impact, importersOfMissing } from '../impact.ts';
import { isLockFile, isMigration } from '../settings.ts';
import { bullet, some, symbol } from './phrases.ts';

const MAX_CHECKED_PATHS = 50;
const SEARCH = { limit: 1, maxDistance: 2, maxFiles: 300 };

/** The nearest test of each of the first few paths that have one. */
function runPhrase(codebase: Codebase, paths: readonly string[], limit: number): string | undefined {
  const tests = new Set<string>();
  for (const path of paths.slice(0, 3 * limit)) {
    if (tests.size < limit) for (const test of testsReaching(codebase, [path], SEARCH)) tests.add(test);
  }
  if (tests.size === 0) return undefined;
  const command = testCommandFor(codebase.frame, [...tests]);
  return command ? code(command) : some([...tests], limit, code);
}

function repairLine(codebase: Codebase, text: string, stale: readonly string[], source?: string): Line {
  const paths = source ? [...stale, source] : stale;
  const run = runPhrase(codebase, paths, 2);
  return bullet(codebase, `${text} ${some(stale, 3, code)}.${run ? ` Then run ${run}.` : ''}`, paths);
}

function staleLine(codebase: Codebase, { kind, name, from, file, after, before, stale }: Impact): Line {
  const where =
    after && file.after?.blob === codebase.files.get(file.path)?.blob
      ? ` (${pointer(file.path, after.line)})`
      : '';
  const text =
    kind === 'changed' && !from
      ? `${symbol(name)}${where} changed signature and these callers did not; check`
      : `${symbol(kind === 'renamed' ? (from ?? name) : name)} was ${from && kind !== 'renamed' ? 'moved' : kind} but is still ${before?.parent ? 'named; check' : 'imported; fix'}`;
  return repairLine(codebase, text, stale, file.after && file.path);
}

function upkeepLines({ codebase, files, settings }: Analysis): Line[] {
  const migrations = files.filter((change) => !change.before && isMigration(change)).map(({ path }) => path);
  const needsInstall =
    [...settings.values()].some(({ dependencies }) => dependencies.length > 0) ||
    files.some(({ path }) => isLockFile(path) && !path.includes('/'));
  return [
    ...(migrations.length > 0
      ? [bullet(codebase, `Apply the migration ${some(migrations, 1, code)}.`, migrations)]
      : []),
    ...(needsInstall ? ['- Reinstall the dependencies, which changed.'] : []),
  ];
}

export function actionsSection(analysis: Analysis): Section {
  const { codebase, impacts, notable } = analysis;
  const repairs: (() => Line)[] = impacts
    .filter(({ stale }) => stale.length > 0)
    .map((impact) => () => staleLine(codebase, impact));
  const vacated = notable.flatMap((change) =>
    change.before && (!change.after || isRenamed(change)) ? [change.before.path] : [],
  );
  for (const path of vacated.slice(0, MAX_CHECKED_PATHS)) {
    const importers = importersOfMissing(codebase, path);
    if (importers.length > 0)
      repairs.unshift(() => repairLine(codebase, `${code(path)} is gone but still imported; fix`, importers));
  }
  const edited = notable.filter(({ role, after }) => role === 'source' && after).map(({ path }) => path);
  const run = repairs.length === 0 && runPhrase(codebase, edited, 2);
  const others = [...upkeepLines(analysis), ...(run ? [`- Nearest tests: ${run}.`] : [])];
  const lines = [...repairs.slice(0, 1), ...others.map((line) => () => line), ...repairs.slice(1)];
  return { title: 'Agent Actions', weight: 3, lines: lazily(lines, (render) => render()) };
}
