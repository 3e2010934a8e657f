// What a command is for, and whether it can run where it is said to. One that cannot be told is left out.
import { baseName, dirName, inFolder, joinPath, stemName, withoutLines } from '../../../base/text/path.ts';
import { kebab } from '../../modules/names.ts';
import type { Frame } from '../../snapshot/types.ts';
import { installs } from '../installed.ts';
import { judgeCompose } from '../services.ts';
import { type CommandKind, pickFile } from '../toolchains/toolchain.ts';
import { findRoot, getWorkspaces, TOOLCHAINS } from '../workspaces.ts';
import { isIncomplete, splitCommands, unwrap } from './shell.ts';
import { expandTask, findFirstGoal, findTaskFile, parseTask, type Task } from './tasks.ts';
import {
  BUILT_IN,
  BUNDLES,
  GENERATOR_FILES,
  NOT_DAILY,
  REWRITES,
  SERVER_FILES,
  STACKS,
  type Stack,
  TASK_NAMES,
  TOOLS,
  WRITES_MIGRATION,
} from './tools.ts';

/** How far a command is from the plain way to do its job. */
export const FIT = { usual: 0, second: 2.25, narrower: 4 } as const;

export interface Verdict {
  purpose: CommandKind;
  /** Commands with one purpose and one group are rivals. It is mostly the root file of a workspace. */
  group: string;
  fit: number;
  /** It runs only the tests that it names. */
  isPart?: boolean;
  /** It is called a check, and changes files. */
  rewrites?: boolean;
}

const SHIPS =
  /\b(docker (run|build|buildx|push)|goreleaser|sphinx-build|mkdocs|twine|(npm|cargo) publish|git push)\b/;
const TEST_FILTER = / (--tests|-Dtest|--filter|-k|-t|-run|--only|-p|--package)[ =]/;
const FOR_CI =
  /cover|junit|report|github|shard|--ci\b|--ui\b|--watch|-race\b|--no-(build|restore)|--target|--release/;
const OUTPUT_FLAG = /^(-o|--out\S*|-B|--test-dir|-m)$/;
/** `py:test` and `ui:lint` are the plain tasks of one part of a project. */
const PART_PREFIX = /^(py|python|go|js|php|rust|ui|web|api|backend|frontend)-/;
const PART_STACKS: Record<string, Stack> = {
  go: 'go',
  py: 'python',
  python: 'python',
  php: 'composer',
  rust: 'cargo',
};
const BUILDS_A_SITE = /\b(nux[ti]|hexo) generate\b/;
const STARTER = /^((watch|up|run|dev|start|local|app|api|py|go|backend)(-|$))+$/;
/** What is left of npm's and of Laravel's first scripts where nobody filled them in. */
const DOES_NOTHING = /no test specified|^Composer\\Config::\w+$/;
const BUILD_TASK = /^(build|prod(uction)?)$/;
const PREPARES = /^(pre-?start|init|prepare|seed)/;
const CHECKS: readonly CommandKind[] = ['test', 'lint', 'typecheck', 'format'];

/** `CI=1 vendor/bin/pest --ci` is `pest --ci`. */
const stripToProgram = (command: string): string => unwrap(command).replace(/^\S*\//, '');

function findTool(command: string): { stack: Stack; purpose: CommandKind } | undefined {
  const bare = stripToProgram(command);
  for (const [stack, rows] of Object.entries(TOOLS))
    for (const [purpose, pattern] of Object.entries(rows))
      if (pattern.test(bare)) return { stack: stack as Stack, purpose: purpose as CommandKind };
  return undefined;
}

/** The root file of the workspace in which a stack's tools run; nothing where the folder is in none. */
function findGroup(frame: Frame, stack: Stack, start: string): string | undefined {
  if (stack === 'dotnet') return getWorkspaces(frame).find(({ root }) => root.ecosystem === stack)?.root.file;
  if (STACKS[stack].length === 0) return getWorkspaces(frame)[0]?.root.file ?? stack;
  for (let folder = start; ; folder = dirName(folder)) {
    const file = pickFile(frame, folder, ...STACKS[stack]);
    const own = frame.map.packages.find(
      (it) => it.folder === folder && (it.ecosystem === stack || it.file === file),
    );
    const toolchain = TOOLCHAINS.find(({ ecosystem }) => ecosystem === own?.ecosystem);
    if (own && toolchain) return findRoot(frame, toolchain, own).file;
    if (file || !folder) return file;
  }
}

/** A script or a target that serves no one stack stands for the largest workspace around it. */
function findHomeGroup(frame: Frame, folder: string, commands: readonly string[]): string {
  const roots = getWorkspaces(frame).map(({ root }) => root);
  const stacks = new Set(
    commands.flatMap(
      (command) => findTool(command)?.stack ?? (parseTask(command)?.runner === 'npm' ? 'npm' : []),
    ),
  );
  const [only] = stacks.size === 1 ? stacks : [];
  const home = roots.find((root) => root.folder === folder) ?? roots[0];
  return (
    (only && (findGroup(frame, only, folder) ?? roots.find((root) => root.ecosystem === only)?.file)) ||
    (home?.file ?? '')
  );
}

/** `go:run` belongs to the Go module, whatever the tasks that it needs do. */
function findPartGroup(frame: Frame, task: string): string | undefined {
  const stack = PART_STACKS[task.split(':', 1).join()];
  return getWorkspaces(frame).find(({ root }) => root.ecosystem === stack)?.root.file;
}

function judgeName(name: string): Pick<Verdict, 'purpose' | 'fit'> | undefined {
  const words = kebab(name).replace(PART_PREFIX, '');
  if (NOT_DAILY.test(words)) return undefined;
  for (const [purpose, usual, second, narrower] of TASK_NAMES) {
    const fit = usual.test(words)
      ? 'usual'
      : second?.test(words)
        ? 'second'
        : narrower?.test(words) && 'narrower';
    if (fit) return { purpose, fit: FIT[fit] };
  }
  return undefined;
}

/** A name such as `all`, `check` or `install` means what its recipe does, and `build` must not do more than build. */
function judgeRecipe(
  name: string,
  commands: readonly string[],
  needs: readonly string[],
): Omit<Verdict, 'group'> | undefined {
  const recipe = commands.join('\n');
  const done = new Set([
    ...commands.flatMap(
      (command) => findTool(command)?.purpose ?? judgeName(parseTask(command)?.name ?? '')?.purpose ?? [],
    ),
    ...needs.flatMap((other) => judgeName(other)?.purpose ?? []),
  ]);
  const isAll =
    name === 'all' &&
    !commands.every((command) => /^(echo|printf)\b|--list/.test(command) && needs.length === 0);
  const named =
    isAll || /^(bin|build|dist|out)\//.test(name) ? { purpose: 'build' as const, fit: 1 } : judgeName(name);
  const rewrites = REWRITES.test(recipe) || done.has('format');
  if (named?.purpose === 'install' && /\b(go get|update|upgrade)\b/.test(recipe) && !done.has('install'))
    return undefined;
  // `"test": "npm run build"`, in a package that has no tests.
  const onlyBuilds =
    commands.length === 1 && !done.has('test') && needs.some((other) => BUILD_TASK.test(other));
  if (named?.purpose === 'test' && onlyBuilds && /\b(build|production)\b/.test(recipe)) return undefined;
  if (BUILDS_A_SITE.test(recipe)) return { purpose: 'build', fit: name === 'build' ? FIT.usual : FIT.second };
  if (named?.purpose === 'build') {
    const onlyChecks = name !== 'build' && !done.has('build') && CHECKS.some((purpose) => done.has(purpose));
    return onlyChecks || REWRITES.test(recipe) || SHIPS.test(recipe) ? undefined : named;
  }
  if (named?.purpose === 'format' && !rewrites && /--check\b/.test(recipe))
    return { purpose: 'lint', fit: FIT.narrower };
  if (named) return named.purpose === 'lint' && rewrites ? { ...named, rewrites } : named;
  if (/^(check|verify|validate)$/.test(name)) {
    const purpose = CHECKS.find((kind) => done.has(kind));
    return purpose && { purpose, fit: FIT.second, ...(rewrites && { rewrites }) };
  }
  const [only] = done.size === 1 && !SHIPS.test(recipe) ? done : [];
  const prepares =
    done.has('install') && [...done].every((purpose) => /^(install|migrate|generate)$/.test(purpose));
  if (prepares && !SHIPS.test(recipe))
    return /^(install|init|dev|sync)$/.test(name) ? { purpose: 'install', fit: 1 } : undefined;
  const isAside = only !== 'generate' && only !== 'migrate' && NOT_DAILY.test(kebab(name));
  return only && !isAside ? { purpose: only, fit: FIT.narrower } : undefined;
}

/** Beside a server in another language, a `dev` script that only bundles does not start the application. */
function isForAssets(frame: Frame, folder: string, commands: readonly string[]): boolean {
  const scripts = findTaskFile(frame, 'npm', folder);
  const expanded = commands.flatMap((command) => {
    const task = parseTask(command);
    return task?.runner === 'npm' && scripts?.recipes.has(task.name)
      ? expandTask(scripts, task.name).commands
      : command;
  });
  const bundles = (command: string): boolean => BUNDLES.test(stripToProgram(command));
  return expanded.length > 0 && expanded.every(bundles) && !!pickFile(frame, folder, ...SERVER_FILES);
}

function judgeTask(frame: Frame, folder: string, { runner, name: typed, rest }: Task): Verdict | undefined {
  const file = findTaskFile(frame, runner, folder);
  const name = typed || (file ? findFirstGoal(frame, file.source) : '');
  if (!file || (typed && !file.recipes.has(name))) return undefined;
  const { commands, needs } = expandTask(file, name);
  const judged = commands.some((command) => DOES_NOTHING.test(command))
    ? undefined
    : judgeRecipe(name, commands, needs);
  // A package's `check` is never its tests, whatever tool it runs.
  const isCheck = runner === 'npm' && name === 'check';
  const verdict = judged ?? (isCheck ? { purpose: 'lint' as const, fit: FIT.second } : undefined);
  if (!verdict) return undefined;
  const own =
    runner === 'npm' || runner === 'composer' ? findGroup(frame, runner, folder) : findPartGroup(frame, name);
  const isNewMigration = verdict.purpose === 'migrate' && /generate|create|new/.test(name);
  const isNarrowed = /^ (-- )?[^-]/.test(rest);
  return {
    ...verdict,
    ...(verdict.purpose === 'run' && isForAssets(frame, folder, commands) && { purpose: 'assets' }),
    group: `${own ?? findHomeGroup(frame, folder, commands)}${isNewMigration ? ' new' : ''}`,
    fit: verdict.fit + (isNarrowed ? FIT.narrower : rest ? 1.5 : 0),
    ...(isNarrowed && verdict.purpose === 'test' && { isPart: true }),
  };
}

function judgePoe(frame: Frame, folder: string, name: string): Verdict | undefined {
  const own = frame.map.packages.find((it) => it.folder === folder && it.ecosystem === 'python');
  const recipe = own?.scripts[name];
  const verdict = recipe === undefined ? undefined : judgeRecipe(name, splitCommands(recipe), []);
  return verdict && { ...verdict, group: findGroup(frame, 'python', folder) ?? '' };
}

function judgeScript(
  frame: Frame,
  folder: string,
  path: string,
  rest: readonly string[],
): Verdict | undefined {
  const lines = /^([\w-]+\/)?scripts?\/[\w-]+\.sh$/.test(path)
    ? (frame.tree.text(path) ?? '').split('\n')
    : [];
  const commands = lines.flatMap((line) => splitCommands(line.trim()));
  const verdict = judgeRecipe(stemName(path), commands, []);
  if (verdict?.purpose === 'build' && SHIPS.test(frame.tree.text(path) ?? '')) return undefined;
  if (verdict?.purpose === 'migrate' && PREPARES.test(stemName(path)))
    return { purpose: 'install', group: 'database', fit: FIT.usual };
  const isNarrowed = rest.some((word) => !word.startsWith('-'));
  return (
    verdict && {
      ...verdict,
      group: findHomeGroup(frame, folder, commands),
      fit: verdict.fit + (isNarrowed ? FIT.narrower : rest.length),
      ...(isNarrowed && verdict.purpose === 'test' && { isPart: true }),
    }
  );
}

/** `dotnet` works on the project that it is given or that its folder has, and only runs a project. */
function findsDotnetProject(
  { tree }: Frame,
  folder: string,
  [verb = '', ...rest]: readonly string[],
): boolean {
  const project = /^(run|watch|ef)$/.test(verb) ? /\.\wsproj$/ : /\.(\wsproj|slnx?)$/;
  const isNamed = rest.some((word) => project.test(word) || /^(--project|-p)$/.test(word));
  return isNamed || tree.listFiles(folder).filter((path) => project.test(path)).length === 1;
}

function judgeTool(frame: Frame, folder: string, command: string, isTrusted: boolean): Verdict | undefined {
  const tool = findTool(command);
  const group = tool && findGroup(frame, tool.stack, folder);
  if (!tool || !group) return undefined;
  const [program = '', ...rest] = unwrap(command).split(' ');
  const name = baseName(program);
  const isOwnFile = frame.tree.has(joinPath(folder, program) ?? '');
  if (
    /^(manage\.py|artisan|mvnw|gradlew)$|^(\.\/|bin\/)/.test(program.replace(/^\.\/vendor.*/, '')) &&
    !isOwnFile
  )
    return undefined;
  if (!isTrusted && !isOwnFile && !BUILT_IN.test(name) && !installs(frame, name)) return undefined;
  const configs = rest.length === 1 && rest[0] === 'generate' ? GENERATOR_FILES[name] : undefined;
  if (configs && !pickFile(frame, folder, ...configs)) return undefined;
  // A package's programs are on the path of its scripts only.
  if (!isTrusted && tool.stack === 'npm' && command.startsWith(`${name} `) && !BUILT_IN.test(name))
    return undefined;
  if (tool.stack === 'dotnet' && !findsDotnetProject(frame, folder, rest)) return undefined;
  const { purpose } = tool;
  const namesTests = rest.some(
    (word) => /(?<!\.\.)[/.]\w*(?<!\.\.\.)$|.:\w/.test(word) && !/^-|^\.$|\.\.\.$|\.sln/.test(word),
  );
  const isPart =
    purpose === 'test' && (TEST_FILTER.test(command) || namesTests || /^(cargo|mix) test \w/.test(command));
  const flags = rest.filter((word) => word.startsWith('-')).length;
  const isSecond =
    /playwright|cypress|shellcheck|shfmt|brakeman|erb_?lint|db:prepare|--check|\btox\b|\bnox\b/.test(command);
  const home = tool.stack === 'preCommit' ? findHomeGroup(frame, folder, ['pytest']) : group;
  return {
    purpose,
    group: purpose === 'migrate' && WRITES_MIGRATION.test(command) ? `${home} new` : home,
    fit: isPart || FOR_CI.test(command) ? FIT.narrower : (isSecond ? FIT.second + 1 : 0) + flags / 4,
    ...(isPart && { isPart }),
    ...(purpose === 'lint' && REWRITES.test(command) && { rewrites: true, fit: FIT.second }),
  };
}

/** Every argument that is written like a path is in the tree. */
function findsItsPaths({ tree }: Frame, folder: string, command: string): boolean {
  const words = unwrap(command)
    .replace(/"[^"]*"|'[^']*'/g, '""')
    .split(' ');
  return words.slice(1).every((word, before) => {
    const isPath = /^[\w.][\w./@-]*(\/[\w.:-]*|\.(txt|py|rb|[jt]sx?|php|go|exs|ya?ml|toml|sln|csproj))$/.test(
      word,
    );
    if (!isPath || OUTPUT_FLAG.test(words[before] ?? '')) return true;
    const path = joinPath(folder, withoutLines(word.replace(/::.*|\/?\.\.\.$/, '')));
    return path !== undefined && (path === '' || tree.has(path) || tree.hasFolder(path));
  });
}

/** With `isTrusted`, whoever runs it has installed its program, as CI has. */
export function judgeCommand(
  frame: Frame,
  folder: string,
  command: string,
  isTrusted = false,
): Verdict | undefined {
  if (isIncomplete(command)) return undefined;
  const copied = /^cp (?:-n )?(\S+\.(?:example|sample|dist|template)\S*) \S+$/.exec(command)?.[1];
  if (copied) {
    const isThere = frame.tree.has(joinPath(folder, copied) ?? '');
    return isThere ? { purpose: 'install', group: `settings ${inFolder(folder, '')}`, fit: 0 } : undefined;
  }
  if (/^docker[ -]compose /.test(command)) return judgeCompose(frame, folder, command);
  const bare = unwrap(command);
  const task = parseTask(bare);
  const poeTask = /^poe ([\w-]+)$/.exec(bare)?.[1];
  if (poeTask) return judgePoe(frame, folder, poeTask);
  const [program = '', ...rest] = bare.split(' ');
  const path = joinPath(folder, program) ?? '';
  const isScript =
    (program.includes('/') || bare !== command) &&
    frame.tree.has(path) &&
    !/\.(ps1|bat|cmd)$/.test(path) &&
    !findTool(command);
  const verdict =
    (task && judgeTask(frame, folder, task)) ??
    (isScript ? judgeScript(frame, folder, path, rest) : judgeTool(frame, folder, command, isTrusted));
  if (!verdict || !findsItsPaths(frame, folder, command)) return undefined;
  // A variable or a flag for snapshots makes it another job than the plain command does.
  const isSpecial = /^\w+=|-update|snapshot/i.test(command);
  return isSpecial ? { ...verdict, fit: Math.max(verdict.fit, FIT.narrower) } : verdict;
}

/** A task such as `watch` or `py`, which only a guide's words show to start the application. */
export function judgeStarter(frame: Frame, folder: string, command: string): Verdict | undefined {
  const task = parseTask(command);
  const file = task && !task.rest ? findTaskFile(frame, task.runner, folder) : undefined;
  if (!task || !file?.recipes.has(task.name) || !STARTER.test(kebab(task.name))) return undefined;
  const { commands } = expandTask(file, task.name);
  const purpose = isForAssets(frame, folder, commands) ? 'assets' : 'run';
  return {
    purpose,
    group: findPartGroup(frame, task.name) ?? findHomeGroup(frame, folder, commands),
    fit: FIT.second,
  };
}

/** It runs a task or a script that the project has, whatever that is for, or a known tool that can run there. */
export function isDeclared(frame: Frame, folder: string, command: string): boolean {
  if (isIncomplete(command)) return false;
  const bare = unwrap(command);
  const task = parseTask(bare);
  if (task && findTaskFile(frame, task.runner, folder)?.recipes.has(task.name)) return true;
  const [program = ''] = bare.split(' ');
  const isRun = bare !== command || /^(\.\/[\w-]+(\.sh)?$|(\.\/)?(bin|scripts?|hack|tools)\/)/.test(program);
  return (
    (isRun && frame.tree.has(joinPath(folder, program) ?? '')) ||
    judgeCommand(frame, folder, command) !== undefined
  );
}
