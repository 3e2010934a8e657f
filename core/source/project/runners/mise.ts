import { asEntries, asRecord } from '../../../base/text/json-value.ts';
import { readToml } from '../../../base/text/toml.ts';
import { startIn, type TargetFile, type TaskRunner } from './runner.ts';

/** A step is a command, or names other tasks as `{ task }` or `{ tasks }`. */
const listSteps = (value: unknown): string[] =>
  [value ?? []]
    .flat()
    .flatMap((step) =>
      typeof step === 'string' ? step : listCalls(asRecord(step).task ?? asRecord(step).tasks),
    );
const listCalls = (names: unknown): string[] => listSteps(names).map((name) => `mise run ${name}`);

function readMiseFile(text: string): TargetFile {
  const { tasks, task_config: settings } = readToml(text);
  const hidden: string[] = [];
  const targets = asEntries(tasks).flatMap(([key, task]) => {
    const { run, depends, alias, hide, dir } =
      typeof task === 'string' || Array.isArray(task)
        ? ({ run: task } as Record<string, unknown>)
        : asRecord(task);
    const steps = [...listCalls(depends), ...listSteps(run).map((step) => startIn(dir, step))];
    const names = [key, ...listSteps(alias)];
    if (hide === true) hidden.push(...names);
    return hide === true ? [] : names.map((name) => ({ name, recipe: steps.join('\n'), steps }));
  });
  return {
    targets,
    patterns: hidden,
    isOpen: (!tasks && text.includes('[tasks')) || asRecord(settings).includes !== undefined,
  };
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
  unreadFiles: /(^|\/)(\.?mise\.[\w.-]+\.toml|\.?mise\/(conf\.d\/.*|config\.[\w.-]+\.toml))$/,
  read: readMiseFile,
};
