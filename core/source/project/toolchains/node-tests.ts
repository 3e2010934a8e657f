// Running a few JavaScript tests, with the runner and the settings that the package's own script gives them.
import picomatch from 'picomatch';
import { query } from '../../../base/query/query.ts';
import { compose } from '../../../base/text/compose.ts';
import { groupBy } from '../../../base/text/order.ts';
import { commonFolder, dirName } from '../../../base/text/path.ts';
import type { Package } from '../../modules/types.ts';
import { FRAME, type Frame } from '../../snapshot/types.ts';
import { splitWords } from '../commands/shell.ts';
import { traceCommand } from '../commands/trace.ts';
import { readLiteralSettings } from '../literal-settings.ts';
import { detectManager, EXECUTORS, scriptCommand } from './node-manager.ts';
import { isPlaceholder } from './node-members.ts';
import { findPlaywrightHome, isBrowserJob } from './playwright.ts';
import { inDir, joinTargets, MAX_TARGETS, quoted, readText, relativeTo } from './toolchain.ts';

/** A package that has one of these and no script for it is taken to use it. */
const RUNNERS: Record<string, string> = { vitest: 'vitest run', jest: 'jest', mocha: 'mocha', ava: 'ava' };
/** These are given files, and no folders. */
const FILE_RUNNERS = /borp|tape?|jasmine/;
/** These start one of the runners with settings of their own, without which no test compiles. */
const FRAMEWORKS = /(?:vp|react-scripts|craco) test/;
const INVOCATION = compose()`^(?<before>.*?)(?:\b(?<runner>vitest|jest|mocha|ava|${FILE_RUNNERS})(?:\.js)?|${FRAMEWORKS}|(?<=\b(?:node|tsx) .*)--test)(?<after> .*|)$`;
/** What a test imports where its runner is none of `RUNNERS`. */
const OTHER_RUNNER = /(?:from |require\()["'](node:test|bun:test|tape?|uvu)["']/;
const SETTING_WITH_VALUE =
  /^(-c|--config|-r|--require|--import|--loader|--env(ironment)?|--root(Dir)?|--ui)$/;
const SETTING = /^--(dom|globals|experimental-[\w-]+)$/;
const TAKES_VALUE =
  /^(-[Rt]|--(reporters?|timeout|project|maxWorkers|dir|lines|functions|branches|statements))$/;
const MAX_TRIES = 12;
const RUNNER_CONFIG = /\/(vite|vitest|jest)\.config\.\w+$/;
const VITEST_CONFIGS = ['ts', 'js', 'mts', 'mjs'].map((extension) => `vitest.config.${extension}`);

/** A script that names these tests' folder or project knows better than a guess how to run them. */
function findDedicatedScript(holder: Package, folder: string): string | undefined {
  if (!folder.includes('/')) return undefined;
  const names = (script: string): boolean =>
    script.split(/\s+/).some((word) => word.replace(/\/\*?$/, '') === folder);
  return Object.entries(holder.scripts).find(
    ([name, script]) => name.startsWith('test') && names(script),
  )?.[0];
}

/** Whether a list of globs in a Vitest config, such as `test.include`, names a test. */
function isListed(frame: Frame, { folder }: Package, config: string, key: string, path: string): boolean {
  return readLiteralSettings(readText(frame, folder, config))
    .filter((setting) => setting.path === key)
    .flatMap(({ strings }) => strings.map((glob) => glob.replace(/^\.\//, '')))
    .some((glob) => /^[^!*]/.test(glob) && picomatch.isMatch(relativeTo(folder, path), glob));
}

/** A plain `vitest run` finds no such test, even by its name. */
const isExcluded = (frame: Frame, holder: Package, path: string): boolean =>
  VITEST_CONFIGS.some((config) => isListed(frame, holder, config, 'test.exclude', path));

/** Of the vitest configs that the scripts name, the one whose `include` takes this test. */
function pickVitestConfig(frame: Frame, holder: Package, path: string): string {
  const configs = Object.values(holder.scripts).flatMap(
    (script) => /vitest.{0,40} (?:-c|--config)[ =](\S+)/.exec(script)?.[1] ?? [],
  );
  const config = configs.find((name) => isListed(frame, holder, name, 'test.include', path));
  return config ? ` -c ${config}` : '';
}

interface Invocation {
  /** Undefined where a framework's program starts it, or Node itself. */
  runner?: string;
  /** The flags without which a test may not pass, as they are typed. */
  settings: string;
  /** The paths and globs that are all its tests, where the script lists them. */
  suite: string[];
  /** Variables, or a program around it, that only the script supplies. */
  isWrapped: boolean;
  /** The script ends with it and names no tests, so a path can be added. */
  takesPaths: boolean;
}

function readInvocation(command: string, isAlone: boolean): Invocation {
  const { before = '', runner, after = '' } = INVOCATION.exec(command)?.groups ?? {};
  const words = splitWords(after.replace(/^ run\b/, ''));
  const isValue = (at: number, flag: RegExp): boolean => flag.test(words[at - 1] ?? '');
  const settings = words.filter(
    (word, at) =>
      SETTING.test(word) ||
      SETTING_WITH_VALUE.test(word.replace(/=.*/, '')) ||
      isValue(at, SETTING_WITH_VALUE),
  );
  const named = words.filter(
    (word, at) => !/^-|^\d+%?$/.test(word) && !isValue(at, SETTING_WITH_VALUE) && !isValue(at, TAKES_VALUE),
  );
  return {
    runner,
    suite: named.map((glob) => glob.replace(/^\.\/|\/$/g, '')).filter((glob) => /^\.?[\w*{]/.test(glob)),
    settings: settings.map((word) => ` ${quoted(word)}`).join(''),
    isWrapped: !runner || /=|--experimental|dotenv|env-cmd/.test(before),
    takesPaths: isAlone && named.length === 0 && !/--watch/.test(after),
  };
}

/** Each way in which the `test` script starts a runner in the package's own folder. */
const getInvocations = query(FRAME, 'testInvocations', (frame: Frame, folder): Invocation[] => {
  const steps = traceCommand(frame, folder, 'npm test');
  return steps
    .filter((step) => step.folder === folder && INVOCATION.test(step.command))
    .map(({ command }) => readInvocation(command, steps.length === 1));
});

/** The one that names this test, or else one that names none. */
function findInvocation(frame: Frame, { folder }: Package, path: string): Invocation | undefined {
  const all = getInvocations(frame, folder);
  const names = ({ suite }: Invocation): boolean =>
    suite.some((glob) => picomatch.isMatch(relativeTo(folder, path), [glob, `${glob}/**`]));
  return all.find(names) ?? all.find(({ suite }) => suite.length === 0);
}

const hasTests = ({ scripts }: Package): boolean => Boolean(scripts.test && !isPlaceholder(scripts.test));

/** A member's tests run in its own folder if it has the script, or settings that the root's script does not reach. */
function pickHolder(frame: Frame, owner: Package, root: Package): Package {
  const hasSettings = frame.tree.listFiles(owner.folder).some((path) => RUNNER_CONFIG.test(path));
  return hasTests(owner) || (hasSettings && getInvocations(frame, root.folder).length === 0) ? owner : root;
}

/** A package among the tests is none of the map's, but they run by its settings. */
function findSuite(frame: Frame, paths: readonly string[], owner: Package): Package | undefined {
  for (let folder = commonFolder(paths); folder.length > owner.folder.length; folder = dirName(folder)) {
    const files = frame.tree.listFiles(folder);
    if (files.includes(`${folder}/package.json`) && files.some((path) => RUNNER_CONFIG.test(path)))
      return { ...owner, folder, scripts: {} };
  }
  return undefined;
}

/** The script lists its runner's tests, and this is not one: some other runner takes it. */
export function isOutsideSuite(frame: Frame, path: string, owner: Package, root: Package): boolean {
  const holder = pickHolder(frame, owner, root);
  const all = getInvocations(frame, holder.folder);
  // For Vitest and Jest a path only filters what their settings take.
  return (
    all.length > 0 &&
    all.every(({ runner }) => !/^(vitest|jest)$/.test(runner ?? '')) &&
    !findInvocation(frame, holder, path)
  );
}

/** To run in the folder of `holder`, the package whose `test` script covers these tests. */
function buildCommand(
  frame: Frame,
  paths: readonly string[],
  holder: Package,
  root: Package,
): string | undefined {
  const manager = detectManager(frame, root);
  const targets = joinTargets(paths, holder.folder);
  const dedicated = findDedicatedScript(holder, targets.trim().replace(/\/[^/]*\.\w+( .*)?$/, ''));
  if (dedicated) return scriptCommand(manager, dedicated);
  const script = holder.scripts.test ?? '';
  const whole = hasTests(holder) ? scriptCommand(manager, 'test') : undefined;
  const [first = ''] = paths;
  const areFew = paths.length <= MAX_TARGETS;
  const covering = findInvocation(frame, holder, first);
  const invocation = covering ?? getInvocations(frame, holder.folder)[0];
  // With no build step or flags, Node runs a test file as it is.
  if (/\b(node|tsx)\b.*--test\b/.test(script) && !covering?.runner)
    return script === 'node --test' && areFew ? script + targets : whole;
  if (invocation?.isWrapped && invocation.takesPaths)
    return `${scriptCommand(manager, 'test')}${manager === 'npm' && targets ? ' --' : ''}${targets}`;
  if (invocation ? !invocation.runner : /\bng test\b/.test(script)) return whole;
  if (!invocation && /\bbun test\b/.test(script)) return `bun test${targets}`;
  const tools = { ...root.devDependencies, ...holder.devDependencies };
  const runner = invocation?.runner ?? Object.keys(RUNNERS).find((name) => name in tools);
  if (!runner) return whole ?? (manager === 'bun' ? `bun test${targets}` : undefined);
  if (!(runner in RUNNERS))
    return areFew ? `${EXECUTORS[manager]} ${runner}${invocation?.settings}${targets}` : whole;
  // No script says that this runner takes the test, so its imports have to allow it.
  const other = covering ? undefined : OTHER_RUNNER.exec(frame.tree.text(first) ?? '')?.[1];
  if (other)
    return other === 'node:test' && areFew && /\.[cm]?js$/.test(first) ? `node --test${targets}` : undefined;
  const areExcluded = runner === 'vitest' && paths.every((path) => isExcluded(frame, holder, path));
  const telling = runner === 'vitest' ? paths.slice(0, areExcluded ? MAX_TRIES : 1) : [];
  const config = telling.map((path) => pickVitestConfig(frame, holder, path)).find(Boolean);
  if (areExcluded && !config && !/ (-c|--config)\b/.test(invocation?.settings ?? '')) return undefined;
  return `${EXECUTORS[manager]} ${RUNNERS[runner]}${config || (invocation?.settings ?? '')}${targets}`;
}

/** Of tests that several runners share out, those of the one with most. */
function pickLargestRun(frame: Frame, tests: readonly string[], holder: Package): string[] {
  const findRunner = (path: string): string =>
    findPlaywrightHome(frame, path)?.concat('/') ?? findInvocation(frame, holder, path)?.runner ?? '';
  // A read may cost a git run, so the first of many tests in a folder stands for the rest.
  const batches = [...groupBy(tests, (path) => (tests.length > MAX_TARGETS ? dirName(path) : path)).values()];
  const runs = [...groupBy(batches, ([path = '']) => findRunner(path)).values()].map((own) => own.flat());
  // Tests in a browser need more than a checkout, so they lose a tie.
  const weigh = (run: readonly string[]): number =>
    run.length - (findPlaywrightHome(frame, run[0] ?? '') === undefined ? 0 : 0.5);
  return runs.sort((a, b) => weigh(b) - weigh(a))[0] ?? [];
}

export function buildNodeTestCommand(
  frame: Frame,
  all: readonly string[],
  owner: Package,
  root: Package,
): string | undefined {
  const executor = EXECUTORS[detectManager(frame, root)];
  const tests = all.filter((path) => !isBrowserJob(frame, path));
  const paths = pickLargestRun(frame, tests, pickHolder(frame, owner, root));
  if (!paths[0]) return undefined;
  const home = findPlaywrightHome(frame, paths[0]);
  if (home !== undefined) return inDir(home, `${executor} playwright test${joinTargets(paths, home)}`);
  if (owner.scripts.test?.startsWith('nx run '))
    return inDir(root.folder, `${executor} ${owner.scripts.test}`);
  const holder = findSuite(frame, paths, owner) ?? pickHolder(frame, owner, root);
  const command = paths.some((path) => isOutsideSuite(frame, path, owner, root))
    ? scriptCommand(detectManager(frame, root), 'test')
    : buildCommand(frame, paths, holder, root);
  return command && inDir(holder.folder, command);
}
