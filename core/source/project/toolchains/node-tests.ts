// Running a few JavaScript tests, with the runner and the settings that the package's own script gives them.
import picomatch from 'picomatch';
import { commonFolder, dirName, isInside, joinPath } from '../../../base/text/path.ts';
import type { Package } from '../../modules/types.ts';
import type { Frame } from '../../snapshot/types.ts';
import { splitWords } from '../commands/shell.ts';
import { traceCommand } from '../commands/trace.ts';
import { readLiteralSettings } from '../literal-settings.ts';
import { detectManager, EXECUTORS, scriptCommand } from './node-manager.ts';
import { isPlaceholder } from './node-members.ts';
import { inDir, joinTargets, MAX_TARGETS, pickFile, quoted, readText, relativeTo } from './toolchain.ts';

const RUNNERS: Record<string, string> = { vitest: 'vitest run', jest: 'jest', mocha: 'mocha', ava: 'ava' };
/** The others in it start one of the runners with settings of their own, without which no test compiles. */
const INVOCATION =
  /^(?<before>.*?)(?:\b(?<runner>vitest|jest|mocha|ava)(?:\.js)?|(?:vp|react-scripts|craco) test)(?<after> .*|)$/;
const SETTING_WITH_VALUE =
  /^(-c|--config|-r|--require|--import|--loader|--env(ironment)?|--root(Dir)?|--ui)$/;
const SETTING = /^--(dom|globals|experimental-[\w-]+)$/;
const TAKES_VALUE = /^(-[Rt]|--(reporters?|timeout|project|maxWorkers|dir))$/;
const MAX_TRIES = 12;
const RUNNER_CONFIG = /\/(vite|vitest|jest)\.config\.\w+$/;
const VITEST_CONFIGS = ['ts', 'js', 'mts', 'mjs'].map((extension) => `vitest.config.${extension}`);
const PLAYWRIGHT_CONFIGS = ['ts', 'js', 'mts', 'mjs'].map((extension) => `playwright.config.${extension}`);

/** The folder of the Playwright config that takes this test. */
export function findPlaywrightHome(frame: Frame, path: string): string | undefined {
  for (let folder = path; folder; ) {
    folder = dirName(folder);
    const config = pickFile(frame, folder, ...PLAYWRIGHT_CONFIGS);
    if (!config) continue;
    const text = frame.tree.text(path) ?? '';
    if (/["']@playwright\/test["']/.test(text)) return folder;
    const testDir = readLiteralSettings(frame.tree.text(config) ?? '').find((it) => it.path === 'testDir');
    const own = testDir?.isLiteral ? joinPath(folder, testDir.strings.join()) : undefined;
    // A folder that both kinds of test share is told apart by the import alone.
    const isUnit = /["'](vitest|@jest\/globals|node:test|bun:test)["']|^\s*(describe|it)\(/m.test(text);
    return own && own !== folder && isInside(own, path) && !isUnit ? folder : undefined;
  }
  return undefined;
}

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
  /** Undefined where a framework's program starts it. */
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

/** How the `test` script first starts a runner in the package's own folder. */
function readInvocation(frame: Frame, { folder }: Package): Invocation | undefined {
  const steps = traceCommand(frame, folder, 'npm test');
  const step = steps.find((own) => own.folder === folder && INVOCATION.test(own.command));
  const { before = '', runner, after = '' } = INVOCATION.exec(step?.command ?? '')?.groups ?? {};
  if (!step) return undefined;
  const words = splitWords(after.replace(/^ run\b/, ''));
  const isValue = (at: number, flag: RegExp): boolean => flag.test(words[at - 1] ?? '');
  const settings = words.filter(
    (word, at) =>
      SETTING.test(word) ||
      SETTING_WITH_VALUE.test(word.replace(/=.*/, '')) ||
      isValue(at, SETTING_WITH_VALUE),
  );
  const named = words.filter(
    (word, at) => !/^-/.test(word) && !isValue(at, SETTING_WITH_VALUE) && !isValue(at, TAKES_VALUE),
  );
  return {
    runner,
    // For Vitest and Jest a path only filters what their settings take.
    suite: runner === 'mocha' || runner === 'ava' ? named : [],
    settings: settings.map((word) => ` ${quoted(word)}`).join(''),
    isWrapped: !runner || /=|--experimental|dotenv|env-cmd/.test(before),
    takesPaths: steps.length === 1 && named.length === 0 && !/--watch/.test(after),
  };
}

const hasTests = ({ scripts }: Package): boolean => Boolean(scripts.test && !isPlaceholder(scripts.test));

/** A member's tests run in its own folder if it has the script, or settings that the root's script does not reach. */
function pickHolder(frame: Frame, owner: Package, root: Package): Package {
  const hasSettings = frame.tree.listFiles(owner.folder).some((path) => RUNNER_CONFIG.test(path));
  return hasTests(owner) || (hasSettings && !readInvocation(frame, root)) ? owner : root;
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
  const globs =
    readInvocation(frame, holder)
      ?.suite.map((glob) => glob.replace(/^\.\/|\/$/g, ''))
      .filter(Boolean) ?? [];
  return (
    globs.length > 0 &&
    !picomatch.isMatch(
      relativeTo(holder.folder, path),
      globs.flatMap((glob) => [glob, `${glob}/**`]),
    )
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
  const invocation = readInvocation(frame, holder);
  if (invocation?.isWrapped && invocation.takesPaths)
    return `${scriptCommand(manager, 'test')}${manager === 'npm' && targets ? ' --' : ''}${targets}`;
  if (invocation ? !invocation.runner : /\bng test\b/.test(script)) return whole;
  if (!invocation && /\bbun test\b/.test(script)) return `bun test${targets}`;
  // With no build step or flags, Node runs a test file as it is.
  if (!invocation && /\b(node|tsx)\b.*--test\b/.test(script))
    return script === 'node --test' && paths.length <= MAX_TARGETS ? script + targets : whole;
  const tools = { ...root.devDependencies, ...holder.devDependencies };
  const runner = invocation?.runner ?? Object.keys(RUNNERS).find((name) => name in tools);
  if (!runner) return whole ?? (manager === 'bun' ? `bun test${targets}` : undefined);
  const areExcluded = runner === 'vitest' && paths.every((path) => isExcluded(frame, holder, path));
  const telling = runner === 'vitest' ? paths.slice(0, areExcluded ? MAX_TRIES : 1) : [];
  const config = telling.map((path) => pickVitestConfig(frame, holder, path)).find(Boolean);
  if (areExcluded && !config && !/ (-c|--config)\b/.test(invocation?.settings ?? '')) return undefined;
  return `${EXECUTORS[manager]} ${RUNNERS[runner]}${config || (invocation?.settings ?? '')}${targets}`;
}

export function buildNodeTestCommand(
  frame: Frame,
  paths: readonly string[],
  owner: Package,
  root: Package,
): string | undefined {
  const executor = EXECUTORS[detectManager(frame, root)];
  const homes = new Set(paths.slice(0, MAX_TARGETS).map((path) => findPlaywrightHome(frame, path)));
  const [home] = homes;
  if (home !== undefined && homes.size === 1 && paths.every((path) => isInside(home, path)))
    return inDir(home, `${executor} playwright test${joinTargets(paths, home)}`);
  if (owner.scripts.test?.startsWith('nx run '))
    return inDir(root.folder, `${executor} ${owner.scripts.test}`);
  const holder = findSuite(frame, paths, owner) ?? pickHolder(frame, owner, root);
  const command = paths.some((path) => isOutsideSuite(frame, path, owner, root))
    ? scriptCommand(detectManager(frame, root), 'test')
    : buildCommand(frame, paths, holder, root);
  return command && inDir(holder.folder, command);
}
