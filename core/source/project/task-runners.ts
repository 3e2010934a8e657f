import { asRecord } from '../../base/text/json-value.ts';
import { readYamlDocuments } from '../../base/text/yaml.ts';
import type { Frame } from '../snapshot/types.ts';
import { type CommandKind, pickFile } from './toolchains/toolchain.ts';

const matchTargets = (target: RegExp) => (text: string) =>
  Array.from(text.matchAll(target), (match) => match[1]);
const listTasks = (text: string): string[] =>
  Object.keys(asRecord(asRecord(readYamlDocuments(text)[0]).tasks));

const RUNNERS = [
  { tool: 'just', files: ['justfile', 'Justfile'], list: matchTargets(/^@?([\w-]+)[^:=\n]{0,80}:(?!=)/gm) },
  { tool: 'task', files: ['Taskfile.yml', 'Taskfile.yaml'], list: listTasks },
  { tool: 'make', files: ['GNUmakefile', 'Makefile', 'makefile'], list: matchTargets(/^([\w-]+) ?:(?!=)/gm) },
];

// `make install` installs the product, not what it needs, so it is not among these.
const TARGETS: readonly [CommandKind, string[]][] = [
  ['install', ['setup', 'bootstrap', 'deps']],
  ['build', ['build', 'all']],
  ['test', ['test', 'tests', 'check']],
  ['lint', ['lint']],
  ['typecheck', ['typecheck', 'type-check', 'mypy']],
  ['format', ['format', 'fmt']],
  ['run', ['dev', 'run', 'serve']],
];

/** The usual targets of a Makefile, justfile or Taskfile in a folder. */
export function taskCommands(
  frame: Frame,
  folder: string,
): { purpose: CommandKind; command: string; source: string }[] {
  return RUNNERS.flatMap(({ tool, files, list }) => {
    const source = pickFile(frame, folder, ...files);
    if (!source) return [];
    const targets = new Set(list(frame.tree.text(source) ?? ''));
    const firstGoal = /^(?!\.)([^\s:=#]+) ?:(?!=)/m.exec(frame.tree.text(source) ?? '')?.[1] ?? '';
    const buildsByDefault = tool === 'make' && /^(bin|build|dist|out)\//.test(firstGoal);
    return TARGETS.flatMap(([purpose, names]) => {
      const name = names.find((candidate) => targets.has(candidate));
      if (!name && purpose === 'build' && buildsByDefault) return [{ purpose, command: tool, source }];
      return name ? [{ purpose, command: `${tool} ${name}`, source }] : [];
    });
  });
}
