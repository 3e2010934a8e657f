import { code, pointer } from '../../base/text/markdown.ts';
import { ranked } from '../../base/text/order.ts';
import { packageFolder } from '../../graph/rank/entries.ts';
import { rankByUse } from '../../graph/rank/usage.ts';
import { isRunnable, testSubject } from '../../graph/reach.ts';
import type { Dependent, Scope } from '../../graph/types.ts';
import { findEndToEndNeeds } from '../../source/project/prerequisites.ts';
import { buildTestCommand } from '../../source/project/test-command.ts';
import { isBrowserJob } from '../../source/project/toolchains/playwright.ts';
import type { Frame } from '../../source/snapshot/types.ts';
import { findLanguage } from '../../syntax/languages/index.ts';
import type { Line } from '../budget.ts';
import { listed } from '../phrases.ts';

const SHOWN = 4;
const MAX_COMMAND = 240;
/** Named like a test, but only sets tests up. */
const SUPPORT = /(^|\/)((test|spec)_helper\.(rb|exs)$|test-(db|setup|utils?|helpers?)\.|TestCase\.)/;

export interface Tests {
  toRun: string[];
  groups: { label: string; paths: string[] }[];
}

/** Those named after its most used files come first. */
function byRelevance(scope: Scope, tests: Iterable<string>): string[] {
  const scores = new Map<string, number>();
  for (const { file, score } of rankByUse(scope).toReversed()) scores.set(testSubject(file.path), score + 1);
  return ranked(tests, (path) => scores.get(testSubject(path)) ?? 0, String);
}

function fileLine({ label, paths }: Tests['groups'][number]): Line {
  const pointers = paths.slice(0, SHOWN + 1).map((path) => pointer(path));
  return { text: `- ${label}: ${listed(pointers, SHOWN)}`, cites: paths.slice(0, SHOWN) };
}

/** The command for all of the tests, or if that is too long to read, for the first as a pattern; or ''. */
export function renderTestLine(frame: Frame, { toRun }: Tests): string {
  const command = buildTestCommand(frame, toRun);
  if (!command) return '';
  const needs = findEndToEndNeeds(frame, command);
  const note = needs ? ` (needs ${needs})` : '';
  if (command.length <= MAX_COMMAND) return `- Run: ${code(command)}${note}`;
  const forOne = buildTestCommand(frame, toRun.slice(0, 1));
  return forOne ? `- Run one: ${code(forOne)}${note}` : '';
}

/** Tests of its own package say more about it than those of the packages built on it. */
function keepNearest({ frame, files }: Scope, tests: readonly Dependent[]): readonly Dependent[] {
  const home = packageFolder(frame, files[0]?.path ?? '');
  const near = tests.filter(({ path }) => packageFolder(frame, path) === home);
  return near.length > 0 ? near : tests;
}

/** Its own tests; where it has none, those elsewhere that import it. */
export function findTests(scope: Scope): Tests {
  const isTest = (path: string): boolean =>
    !SUPPORT.test(path) &&
    (isRunnable(path) || !!findLanguage(path)?.testPaths?.test(path)) &&
    !isBrowserJob(scope.frame, path);
  const own = scope.files.filter(
    ({ role, path, facts, language }) =>
      role === 'test' && facts && language?.unread !== 'document' && isTest(path),
  );
  const inline = scope.files.filter(({ role, facts }) => role === 'source' && facts?.inlineTests);
  const importing =
    own.length > 0
      ? []
      : keepNearest(
          scope,
          scope.dependents.filter(({ role, path }) => role === 'test' && isTest(path)),
        );
  const files = byRelevance(scope, new Set((own.length > 0 ? own : importing).map(({ path }) => path)));
  const beside = byRelevance(scope, new Set(inline.map(({ path }) => path)));
  const toRun = own.length > 0 || beside.length === 0 ? [...files, ...beside] : beside;
  const groups = [
    { label: own.length > 0 ? 'Test files' : 'Tests that import it', paths: files },
    { label: 'Tests inside the source', paths: beside },
  ];
  return { toRun, groups: groups.filter(({ paths }) => paths.length > 0) };
}

/** Files that the command spells out are not listed again. */
export function testLines({ groups }: Tests, commandLine: string): Line[] {
  const unsaid = groups.filter(({ paths }) => !paths.every((path) => commandLine.includes(path)));
  return [...(commandLine ? [commandLine] : []), ...unsaid.map(fileLine)];
}
