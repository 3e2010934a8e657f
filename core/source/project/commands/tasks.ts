// Commands that run a task by name: a package's script, a make target, a just recipe.
import picomatch from 'picomatch';
import { liveQuery } from '../../../base/query/query.ts';
import { isInside, joinPath } from '../../../base/text/path.ts';
import { TREE } from '../../snapshot/tree.ts';
import type { Frame } from '../../snapshot/types.ts';
import { RUNNERS, type RunnerName, readTargets } from '../runners/index.ts';
import { pickFile } from '../toolchains/toolchain.ts';
import { splitWords } from './shell.ts';

export interface Call {
  runner: RunnerName;
  /** '' is make's default goal. */
  name: string;
  /** The arguments that the task is given. */
  rest: string[];
  /** The folder that a flag sends it to. */
  folder?: string;
  /** The members of a workspace that it runs in, as globs of their names or folders. */
  members?: string[];
}

export interface Task {
  steps: readonly string[];
  needsArguments: boolean;
}

const INVOCATIONS: readonly [RunnerName, RegExp][] = [
  ['npm', /^(?:node )?--run (?<name>\w[\w:.-]*)(?<rest>.*)/],
  ['composer', /^composer (?:run(?:-script)? )?(?<name>\w[\w:.-]*)(?<rest>.*)/],
  [
    'make',
    /^make(?: -C (?<folder>\S+)| -j ?\d*| -s| --[\w-]+| \w+=\S*)*(?: (?<name>[\w.][\w/.-]*)|$)(?<rest>.*)/,
  ],
  ['just', /^just (?<name>\w[\w-]*)(?<rest>.*)/],
  ['task', /^task (?<name>\w[\w:-]*)(?<rest>.*)/],
  ['mise', /^mise (?:run|r) (?<name>\w[\w:.*-]*)(?<rest>.*)/],
  ['tox', /^tox(?: run)? -e ?(?<name>\w[\w.-]*)(?<rest>.*)/],
  ['cargo', /^cargo (?<name>\w[\w-]*)(?<rest>.*)/],
];
const FOLDER_FLAG = /^(--prefix|-C|--dir|--cwd)$/;
const MEMBER_FLAG = /^(--filter|-F|--workspace|--scope|workspace)$/;
const ALL_FLAG = /^(-r|--recursive|--workspaces|-ws|workspaces|foreach)$/;
/** Without `run`, these are the manager's own commands whatever scripts there are. */
const OWN_COMMANDS: Record<string, RegExp> = {
  npm: /^(?!(test|start)$)/,
  pnpm: /^(install|i|add|exec|dlx|setup|update|publish|deploy)$/,
  yarn: /^(install|add|exec|dlx|check|upgrade|publish)$/,
  bun: /^(install|i|add|x|test|build|update|publish)$/,
};

/** `pnpm --filter web run dev`, `npm test --prefix web` or `turbo build`. */
function parseScriptCall(command: string): Call | undefined {
  const [, program] = /^(?:\.\/)?(npm|pnpm|yarn|bun|turbo|lerna|vp(?= run))w? /.exec(command) ?? [];
  if (!program) return undefined;
  const call: Call = { runner: 'npm', name: '', rest: [] };
  const words = splitWords(command).slice(1);
  let isForAll = program === 'turbo' || program === 'lerna';
  // npm and Turborepo read their flags after the script's name too.
  const readsOn = isForAll || program === 'npm';
  let saysRun = false;
  while (words.length > 0 && words[0] !== '--' && (readsOn || !call.name)) {
    const word = words.shift() as string;
    const [flag = '', value] = word.split(/=(.*)/);
    if (FOLDER_FLAG.test(flag)) call.folder = value ?? words.shift();
    else if (MEMBER_FLAG.test(flag) || (flag === '-w' && program === 'npm'))
      call.members = [...(call.members ?? []), value ?? words.shift() ?? ''];
    else if (ALL_FLAG.test(flag)) isForAll = true;
    else if (call.name) call.rest.push(word);
    else if (/^run(-script)?$/.test(word) || (word === 'watch' && program === 'turbo')) saysRun = true;
    else if (!word.startsWith('-')) call.name = word;
  }
  if (!/^\w[\w:.-]*$/.test(call.name) || (!saysRun && OWN_COMMANDS[program]?.test(call.name)))
    return undefined;
  return { ...(isForAll && { members: ['**'] }), ...call, rest: [...call.rest, ...words] };
}

export function parseCall(command: string): Call | undefined {
  for (const [runner, pattern] of INVOCATIONS) {
    const found = pattern.exec(command)?.groups;
    if (found)
      return { runner, name: found.name ?? '', rest: splitWords(found.rest ?? ''), folder: found.folder };
  }
  return parseScriptCall(command);
}

/** By `RUNNER PATH`: each task by its name. */
const getTasks = liveQuery(TREE, 'tasks', (tree, key): ReadonlyMap<string, Task> => {
  const runner = key.slice(0, key.indexOf(' ')) as RunnerName;
  const { targets } = readTargets(tree, RUNNERS[runner], key.slice(runner.length + 1));
  const tasks = new Map<string, Task>();
  for (const { name, recipe, steps = [recipe], needsArguments = false } of targets)
    tasks.set(name, { steps: [...(tasks.get(name)?.steps ?? []), ...steps], needsArguments });
  return tasks;
});

export interface TaskFile {
  source: string;
  tasks: ReadonlyMap<string, Task>;
}

export function findTaskFile(frame: Frame, runner: RunnerName, folder: string): TaskFile | undefined {
  const source = pickFile(frame, folder, ...RUNNERS[runner].files);
  return source ? { source, tasks: getTasks(frame.tree, `${runner} ${source}`) } : undefined;
}

export const findGulpfile = (frame: Frame, folder: string): string | undefined =>
  pickFile(frame, folder, 'gulpfile.js', 'gulpfile.mjs', 'gulpfile.cjs', 'gulpfile.ts');

const GULP_TASK = /(?:\btask\(\s*["']|^exports\.|^export (?:const|(?:async )?function) )([\w:-]+)/gm;

/** A gulp task is a program, so only its name can be read. */
export function hasGulpTask(frame: Frame, folder: string, name: string): boolean {
  const source = findGulpfile(frame, folder);
  const text = (source && frame.tree.text(source)) || '';
  return Array.from(text.matchAll(GULP_TASK)).some(([, own]) => own === name);
}

const getDefaultGoal = liveQuery(
  TREE,
  'defaultGoal',
  (tree, path) => readTargets(tree, RUNNERS.make, path).targets.find(({ isDefault }) => isDefault)?.name,
);

/** The pattern rule that makes a name, as `test-%` makes `test-full`. Make takes the closest. */
const findFamily = (frame: Frame, source: string, name: string): Task | undefined =>
  getFamilies(frame.tree, source)
    .filter((family) => name.startsWith(family.name))
    .map(({ steps = [], needsArguments = false }) => ({ steps, needsArguments }))[0];

const getFamilies = liveQuery(TREE, 'targetFamilies', (tree, path) =>
  readTargets(tree, RUNNERS.make, path).families.toSorted((a, b) => b.name.length - a.name.length),
);

function listFolders({ map }: Frame, start: string, { folder = '', members }: Call): string[] {
  const home = joinPath(start, folder);
  if (home === undefined || !members) return home === undefined ? [] : [home];
  const globs = members
    .map((glob) => glob.replace(/^\.\/|^\.{3}|\^?\.{3}$/g, ''))
    .filter((glob) => /^[^!]/.test(glob));
  const isWanted = picomatch(globs.length > 0 ? globs.map((glob) => (glob === '*' ? '**' : glob)) : '**');
  return map.packages
    .filter(({ ecosystem, folder: own }) => ecosystem === 'npm' && own !== home && isInside(home, own))
    .filter(({ name, folder: own }) =>
      [name, name.replace(/^@.*\//, ''), own].some((word) => word && isWanted(word)),
    )
    .map(({ folder: own }) => own);
}

/** The tasks that a call from a folder runs, each with its name and its own folder. */
export function findCalled(
  frame: Frame,
  start: string,
  call: Call,
): (Task & { name: string; folder: string })[] {
  return listFolders(frame, start, call).flatMap((folder) => {
    const file = findTaskFile(frame, call.runner, folder);
    if (!file) return [];
    const typed = call.name || getDefaultGoal(frame.tree, file.source) || '';
    const names = typed.includes('*')
      ? [...file.tasks.keys()].filter((name) => picomatch.isMatch(name, typed))
      : [typed];
    return names.flatMap((name) => {
      const task = file.tasks.get(name) ?? (call.runner === 'make' && findFamily(frame, file.source, name));
      return task ? [{ ...task, name, folder }] : [];
    });
  });
}
