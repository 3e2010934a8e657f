import { asEntries, asRecord } from '../../../base/text/json-value.ts';
import { readYamlDocuments } from '../../../base/text/yaml.ts';
import { startIn, type TargetFile, type TaskRunner } from './runner.ts';

const listNames = (name: string, value: unknown): string[] =>
  [name, asRecord(value).aliases ?? []].flat().map(String);

/** A step is a command, `{ cmd }` or `{ task }`. Among `deps`, a bare word is a task too. */
function listSteps(task: unknown): string[] {
  const { cmds, cmd, deps, dir } = asRecord(task);
  const calls = [deps ?? []].flat().map((other) => (typeof other === 'string' ? { task: other } : other));
  return [...calls, ...[cmds ?? cmd ?? (deps ? [] : task)].flat()].flatMap((step) => {
    const { task: called, cmd: command = step } = asRecord(step);
    if (typeof called === 'string') return `task ${called}`;
    return typeof command === 'string' ? startIn(dir, command) : [];
  });
}

function readTaskfile(text: string): TargetFile {
  const [document] = readYamlDocuments(text);
  const { tasks, includes } = asRecord(document);
  const all = asEntries(tasks).flatMap(([key, task]) => {
    const { cmds, cmd, deps, requires } = asRecord(task);
    const recipe = JSON.stringify(cmds || cmd || deps ? [cmds, cmd, deps] : task);
    return listNames(key, task).map((name) => ({
      name,
      recipe,
      steps: listSteps(task),
      needsArguments: requires !== undefined,
    }));
  });
  const namespaces = asEntries(includes).flatMap(([key, include]) => listNames(key, include));
  return {
    targets: all.filter(({ name }) => !name.includes('*')),
    patterns: [
      ...all.map(({ name }) => name).filter((name) => name.includes('*')),
      ...namespaces.flatMap((name) => [name, `${name}:*`]),
    ],
    isOpen: !document || asEntries(includes).some(([, include]) => asRecord(include).flatten),
  };
}

export const taskfile: TaskRunner = {
  tool: 'task',
  noun: 'task',
  files: ['Taskfile', 'taskfile'].flatMap((name) =>
    ['.yml', '.yaml', '.dist.yml', '.dist.yaml'].map((extension) => name + extension),
  ),
  read: readTaskfile,
};
