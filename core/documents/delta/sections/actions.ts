import { code, plain, plural, pointer } from '../../../base/text/markdown.ts';
import { groupBy } from '../../../base/text/order.ts';
import type { Analysis } from '../../../changes/analysis.ts';
import type { Breaks } from '../../../changes/findings/breaks.ts';
import type { Finding } from '../../../changes/findings/finding.ts';
import { isLockFile, isMigration } from '../../../changes/settings.ts';
import { rankTests } from '../../../changes/tests/rank.ts';
import { createTestFilter, testsReaching } from '../../../graph/reach.ts';
import { buildTestCommands } from '../../../source/project/test-command.ts';
import { type Line, lazily, type Section } from '../../budget.ts';
import { bullet, some, takeTurns } from './phrases.ts';

const MAX_TESTS = 2;
const SEARCH = { limit: MAX_TESTS, maxDistance: 2, maxFiles: 300, maxSubjects: 6 };

/** Those of the broken files, or else the likeliest by names and imports. `ctxd check` weighs uses and history too. */
function testLines(analysis: Analysis, findings: readonly Finding[]): string[] {
  const { codebase, notable } = analysis;
  const broken = findings
    .flatMap(({ severity, file }) => (severity === 'error' ? file : []))
    .slice(0, MAX_TESTS);
  const isTest = createTestFilter(codebase);
  const hasCode = notable.some(({ role }) => role === 'source');
  const likeliest = hasCode ? rankTests(analysis, { isTest, limits: SEARCH }) : [];
  const tests = [...new Set([...testsReaching(codebase, broken, SEARCH).filter(isTest), ...likeliest])].slice(
    0,
    MAX_TESTS,
  );
  const commands = buildTestCommands(codebase.frame, tests);
  return tests.length > 0
    ? [`- Nearest tests: ${(commands.length > 0 ? commands : tests).map(code).join(', ')}.`]
    : [];
}

/** One line for all the places that one change broke in one way. */
function repairLine({ codebase }: Analysis, findings: readonly Finding[]): Line {
  const [first, ...others] = [...groupBy(findings, ({ file }) => file).values()].flatMap(
    ([finding]) => finding ?? [],
  );
  if (!first) return '';
  const also = others.length > 0 ? ` Also ${some(others, 2, ({ file, line }) => pointer(file, line))}.` : '';
  const text = `${first.severity === 'error' ? 'Fix' : 'Check'} ${pointer(first.file, first.line)}: ${first.message}${also}`;
  return bullet(
    codebase,
    text,
    findings.map(({ file }) => file),
  );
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

export function actionsSection(analysis: Analysis, { findings, skipped }: Breaks): Section {
  const groups = [
    ...groupBy(findings, ({ severity, code: kind, cause }) =>
      [severity, kind, cause.path, cause.symbol].join(),
    ).values(),
  ];
  const repairs = takeTurns(groups, ([first]) => first?.cause.path)
    .sort(([a], [b]) => Number(b?.severity === 'error') - Number(a?.severity === 'error'))
    .map((group) => () => repairLine(analysis, group));
  const unjudged =
    skipped.length > 0
      ? [`- The users of ${plural(skipped.length, 'more changed symbol')} were not looked at.`]
      : [];
  const others = [...unjudged, ...upkeepLines(analysis), ...testLines(analysis, findings)];
  const lines = [...repairs.slice(0, 2), ...others.map((line) => () => line), ...repairs.slice(2)];
  return { title: 'Agent Actions', weight: 3, lines: lazily(lines, (render) => render()) };
}
