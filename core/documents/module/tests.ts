import { query } from '../../base/query/query.ts';
import { code, pointer } from '../../base/text/markdown.ts';
import { ranked, step } from '../../base/text/order.ts';
import { baseName, commonFolder, dirName, extName, isInside, stemName } from '../../base/text/path.ts';
import { packageFolder } from '../../graph/rank/entries.ts';
import { rankByUse } from '../../graph/rank/usage.ts';
import { isRunnable, testSubject } from '../../graph/reach.ts';
import type { Dependent, Scope } from '../../graph/types.ts';
import { getCommands } from '../../source/project/best-commands.ts';
import { findTestNeeds } from '../../source/project/prerequisites.ts';
import { buildTestCommand } from '../../source/project/test-command.ts';
import { createScriptFilter } from '../../source/project/test-files.ts';
import { isNamedTest } from '../../source/project/test-habits.ts';
import { isBrowserJob } from '../../source/project/toolchains/playwright.ts';
import { MAX_TARGETS } from '../../source/project/toolchains/toolchain.ts';
import { FRAME, type Frame } from '../../source/snapshot/types.ts';
import { findLanguage } from '../../syntax/languages/index.ts';
import type { Line } from '../budget.ts';
import { listed } from '../phrases.ts';

const SHOWN = 4;
const MAX_COMMAND = 240;
/** Named like a test, but only sets tests up. */
const SUPPORT = /(^|\/)((test|spec)_helper\.(rb|exs)$|test-(db|setup|utils?|helpers?)\.|TestCase\.)/;
/** The settings of the environment that tests run in, as `settings/test.py` is. */
const SETTINGS = /(^|\/)((settings|config|environments)\/tests?|settings_tests?)\.\w+$/;

export interface Tests {
  toRun: string[];
  groups: { label: string; paths: string[]; isBeside?: boolean }[];
}

/** Those named after its most used files come first. The largest is second, whatever its name. */
function byRelevance(scope: Scope, tests: Iterable<string>): string[] {
  const scores = new Map<string, number>();
  for (const { file, score } of rankByUse(scope).toReversed()) scores.set(testSubject(file.path), score + 1);
  const order = ranked(tests, (path) => scores.get(testSubject(path)) ?? 0, String);
  const sizes = new Map(scope.files.map(({ path, facts }) => [path, step(facts?.lines ?? 0)]));
  const size = (path: string): number => sizes.get(path) ?? 0;
  const [largest] = order.toSorted((a, b) => size(b) - size(a));
  if (!largest || order.indexOf(largest) < MAX_TARGETS) return order;
  return order.filter((path) => path !== largest).toSpliced(1, 0, largest);
}

function fileLine({ label, paths }: Tests['groups'][number]): Line {
  const pointers = paths.slice(0, SHOWN + 1).map((path) => pointer(path));
  return { text: `- ${label}: ${listed(pointers, SHOWN)}`, cites: paths.slice(0, SHOWN) };
}

/** By `EXTENSION FOLDER`: how many tests lie in the folder, at any depth. */
const countTests = query(FRAME, 'testCount', ({ tree, map }: Frame, key): number => {
  const [, extension = '', folder = ''] = /^(\S*) (.*)/s.exec(key) ?? [];
  return tree
    .withExtension(extension)
    .filter((path) => isInside(folder, path) && map.getRole(path) === 'test').length;
});

const listWords = (text: string): string => ` ${text.replace(/\W+/g, ' ')} `;
const hasName = (command: string, name: string): boolean =>
  listWords(command).includes(listWords(name).replace(/ +/g, ' '));
const namesFiles = (command: string, paths: readonly string[]): boolean =>
  paths.every((path) => hasName(command, stemName(path)));

/** The command names these tests, or folders that hold few others. */
function isFocused(frame: Frame, command: string, paths: readonly string[]): boolean {
  const extension = extName(paths[0] ?? '');
  const fits = (folders: string[]): boolean =>
    folders.every((folder) => folder && hasName(command, baseName(folder))) &&
    folders.reduce((sum, folder) => sum + countTests(frame, `${extension} ${folder}`), 0) <= 2 * paths.length;
  return namesFiles(command, paths) || fits([...new Set(paths.map(dirName))]) || fits([commonFolder(paths)]);
}

/** All of the tests where a command can single them out, and else the first few. */
function pickCommand(frame: Frame, paths: readonly string[]): { label: string; command: string } | undefined {
  const build = (own: readonly string[]): string => buildTestCommand(frame, own) ?? '';
  const all = build(paths);
  if (!all) return undefined;
  if (all.length <= MAX_COMMAND && isFocused(frame, all, paths)) return { label: 'Run', command: all };
  const main = paths.some(isNamedTest) ? paths.filter(isNamedTest) : paths;
  for (let count = Math.min(MAX_TARGETS, main.length); count > 0; count--) {
    const command = build(main.slice(0, count));
    if (command.length <= MAX_COMMAND && namesFiles(command, main.slice(0, count)))
      return { label: count > 1 ? 'Run some' : 'Run one', command };
  }
  // The runner takes no file, so a folder or a package is as near as it gets.
  const isWhole = (command: string): boolean =>
    getCommands(frame).some((own) => own.command === command) ||
    (frame.map.packages.length === 1 && / -p \S+$/.test(command));
  if (all.length <= MAX_COMMAND && !isWhole(all) && !all.endsWith('/...'))
    return { label: 'Run', command: all };
  const first = build(paths.slice(0, 1));
  return first && !isWhole(first) ? { label: 'Run some', command: first } : undefined;
}

/** Empty where the only command is the whole project's, which BOOT gives. */
export function renderTestLine(frame: Frame, { toRun }: Tests): string {
  const picked = pickCommand(frame, toRun);
  if (!picked) return '';
  const needs = findTestNeeds(frame, picked.command, getCommands(frame));
  return `- ${picked.label}: ${code(picked.command)}${needs ? ` (needs ${needs})` : ''}`;
}

/** Tests of its own package say more about it than those of the packages built on it. */
function keepNearest({ frame, files }: Scope, tests: readonly Dependent[]): readonly Dependent[] {
  const home = packageFolder(frame, files[0]?.path ?? '');
  const near = tests.filter(({ path }) => packageFolder(frame, path) === home);
  return near.length > 0 ? near : tests;
}

/** Its own tests; where it has none, those elsewhere that import it. */
export function findTests(scope: Scope): Tests {
  const isPassedOver = createScriptFilter(scope.frame.tree);
  // `TestSpeed` with a `main` is a program that someone starts by hand.
  const isScript = (path: string): boolean =>
    isPassedOver(path) ||
    (/^Test[A-Z]/.test(baseName(path)) &&
      scope.files.some((file) => file.path === path && file.facts?.entry !== undefined));
  const isTest = (path: string): boolean =>
    !SUPPORT.test(path) &&
    !SETTINGS.test(path) &&
    (isRunnable(path) || !!findLanguage(path)?.testPaths?.test(path)) &&
    !isBrowserJob(scope.frame, path) &&
    !isScript(path);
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
  const homes = new Set(scope.files.filter(({ role }) => role === 'source').map(({ path }) => dirName(path)));
  const isBeside = own.length > 0 && files.every((path) => homes.has(dirName(path)));
  const groups = [
    { label: own.length > 0 ? 'Test files' : 'Tests that import it', paths: files, isBeside },
    { label: 'Tests inside the source', paths: beside },
  ];
  return { toRun, groups: groups.filter(({ paths }) => paths.length > 0) };
}

/** Files that the command spells out are not listed again, nor are those beside the code if it runs them all. */
export function testLines({ groups }: Tests, commandLine: string): Line[] {
  const unsaid = groups.filter(
    ({ paths, isBeside }) =>
      !(isBeside && commandLine.startsWith('- Run:')) && !paths.every((path) => commandLine.includes(path)),
  );
  return [...(commandLine ? [commandLine] : []), ...unsaid.map(fileLine)];
}
