// What a framework calls the things in one of its places, where the files' names would mislead.
import { stemName } from '../base/text/path.ts';
import type { RepoFile } from '../graph/types.ts';
import { RAKE_TASKS, rake } from '../source/project/runners/rake.ts';
import { textQuery } from '../source/snapshot/tree.ts';
import type { Frame } from '../source/snapshot/types.ts';

export type ListNames = (files: readonly RepoFile[], frame: Frame) => string[];

/** Every Laravel project starts with these. */
const STOCK_CONFIG =
  /^(app|auth|broadcasting|cache|cors|database|filesystems|hashing|logging|mail|queue|sanctum|services|session|view)$/;

const readRakeTasks = textQuery('rakeTasks', (text, path) =>
  rake.read(text, path).targets.map(({ name }) => name),
);

/** Each file's first task goes ahead, so that one file does not fill the list. */
export const listRakeTasks: ListNames = (files, { tree }) => {
  const tasks = files.map(({ path }) => (RAKE_TASKS.test(path) && readRakeTasks(tree, path)) || []);
  return [...new Set([...tasks.flatMap((own) => own.slice(0, 1)), ...tasks.flat()])];
};

/** Django runs a module's `Command`, which it may also import. */
export const listDjangoCommands: ListNames = (files) =>
  files
    .filter(
      ({ facts }) =>
        facts?.symbols.some(({ name }) => name === 'Command') ||
        (facts?.symbols.length === 0 &&
          facts.imports.some(({ names }) => names.some(({ name, as }) => (as ?? name) === 'Command'))),
    )
    .map(({ path }) => stemName(path))
    .filter((name) => !name.startsWith('_'));

export const listLaravelConfigs: ListNames = (files) =>
  files
    .map(({ path }) => stemName(path))
    .sort((a, b) => Number(STOCK_CONFIG.test(a)) - Number(STOCK_CONFIG.test(b)));
