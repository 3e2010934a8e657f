import { asEntries, asRecord } from '../../../base/text/json-value.ts';
import { readToml } from '../../../base/text/toml.ts';
import type { TargetFile, TaskRunner } from './runner.ts';

/** A step is a command, or names other tasks as `{ task }` or `{ tasks }`. */
const listSteps = (value: unknown): string[] =>
  [value ?? []]
    .flat()
    .flatMap((step) =>
      typeof step === 'string' ? step : listSteps(asRecord(step).task ?? asRecord(step).tasks),
    );

function readMiseFile(text: string): TargetFile {
  const targets = asEntries(readToml(text).tasks).flatMap(([key, task]) => {
    const { run, depends, alias, hide } =
      typeof task === 'string' || Array.isArray(task)
        ? ({ run: task } as Record<string, unknown>)
        : asRecord(task);
    const recipe = [...listSteps(depends), ...listSteps(run)].join('\n');
    return hide === true ? [] : [key, ...listSteps(alias)].map((name) => ({ name, recipe }));
  });
  // The folders above, and the user's own settings, give tasks too.
  return { targets, isOpen: true };
}

export const mise: TaskRunner = {
  tool: 'mise run',
  noun: 'mise task',
  files: [
    'mise.toml',
    '.mise.toml',
    'mise/config.toml',
    '.mise/config.toml',
    '.config/mise.toml',
    '.config/mise/config.toml',
  ],
  scriptFolders: ['mise-tasks', '.mise-tasks', '.mise/tasks', '.config/mise/tasks', 'mise/tasks'],
  read: readMiseFile,
};
