// Commands that run a task by name: a package's script, a make target, a just recipe.
import { liveQuery } from '../../../base/query/query.ts';
import { baseName, dirName } from '../../../base/text/path.ts';
import { TREE } from '../../snapshot/tree.ts';
import type { Frame } from '../../snapshot/types.ts';
import { RUNNERS, type RunnerName, readTargets } from '../runners/index.ts';
import { pickFile } from '../toolchains/toolchain.ts';
import { splitCommands } from './shell.ts';

export interface Task {
  runner: RunnerName;
  /** '' is make's first goal. */
  name: string;
  /** What follows its name. */
  rest: string;
}

const INVOCATIONS: readonly [RunnerName, RegExp][] = [
  [
    'npm',
    /^(?:(?:npm|pnpm|yarn|bun) run|npm(?= (?:test|start)\b)|pnpm|yarn|bun(?! test\b)) (\w[\w:.-]*)(.*)/,
  ],
  ['composer', /^composer (?:run(?:-script)? )?(\w[\w:.-]*)(.*)/],
  ['make', /^(?:make|\$[({]MAKE[)}])(?: -j ?\d*| \w+=\S*)*(?: (\w[\w/.-]*)|$)(.*)/],
  ['just', /^just (\w[\w-]*)(.*)/],
  ['task', /^task (\w[\w:-]*)(.*)/],
  ['mise', /^mise (?:run|r) (\w[\w:.-]*)(.*)/],
  ['tox', /^tox(?: run)? -e ?(\w[\w.-]*)(.*)/],
  ['cargo', /^cargo (\w[\w-]*)(.*)/],
];
const MAX_TASKS = 40;
const ON_FAILURE = / \|\| (\(.*\)|exit \d+|true)$/gm; // npm ci || (echo failed && exit 1)

export function parseTask(command: string): Task | undefined {
  for (const [runner, pattern] of INVOCATIONS) {
    const [matched, name = '', rest = ''] = pattern.exec(command) ?? [];
    if (matched) return { runner, name, rest };
  }
  return undefined;
}

/** By `RUNNER PATH`: each target's recipe, with the variables of a Makefile written out once. */
const getRecipes = liveQuery(TREE, 'recipes', (tree, key): ReadonlyMap<string, string> => {
  const runner = key.slice(0, key.indexOf(' ')) as RunnerName;
  const path = key.slice(runner.length + 1);
  const assignments = runner === 'make' ? (tree.text(path) ?? '').matchAll(/^(\w+) *[:?]?= *(.*)/gm) : [];
  const variables = new Map(Array.from(assignments, ([, name, value]) => [name, value]));
  const recipes = new Map<string, string>();
  for (const { name, recipe } of readTargets(tree, RUNNERS[runner], path).targets) {
    const written = recipe.replace(/\$[({](\w+)[)}]/g, (whole, variable) => variables.get(variable) ?? whole);
    recipes.set(name, `${recipes.get(name) ?? ''}\n${written}`.trim());
  }
  return recipes;
});

export interface TaskFile {
  source: string;
  recipes: ReadonlyMap<string, string>;
}

export function findTaskFile(frame: Frame, runner: RunnerName, folder: string): TaskFile | undefined {
  const source = pickFile(frame, folder, ...RUNNERS[runner].files);
  return source ? { source, recipes: getRecipes(frame.tree, `${runner} ${source}`) } : undefined;
}

/** The target that `make` alone runs, which is the first unless the file names another. */
export function findFirstGoal({ tree }: Frame, source: string): string {
  const text = tree.text(source) ?? '';
  return (/^\.DEFAULT_GOAL *:?= *(\S+)/m.exec(text) ?? /^(?!\.)([^\s:=#]+) ?:(?!=)/m.exec(text))?.[1] ?? '';
}

/** The commands that a task comes to, with those of the tasks that it needs or calls, and those tasks' names. */
export function expandTask(
  { recipes, source }: TaskFile,
  name: string,
): { commands: string[]; needs: string[] } {
  const names = new Set([name]);
  const commands: string[] = [];
  // A Taskfile's recipe is a list in JSON.
  const separator =
    /^taskfile/i.test(baseName(source)) || dirName(source) === '.cargo' ? /"[,:\]}]*|\\n/ : '\n';
  for (const each of names) {
    for (const command of (recipes.get(each) ?? '')
      .replace(ON_FAILURE, '')
      .split(separator)
      .flatMap(splitCommands)) {
      const words = command.replace(/^:/, '').trim().split(' ');
      const called = words.every((word) => recipes.has(word)) ? words : [parseTask(command)?.name ?? ''];
      const known = called.filter((other) => recipes.has(other) && other !== each);
      if (known.length === 0) commands.push(command);
      if (names.size < MAX_TASKS) for (const other of known) names.add(other);
    }
  }
  return { commands, needs: [...names].slice(1) };
}
