import type { Frame } from '../snapshot/types.ts';
import { firstIn, type Purpose } from './toolchains/toolchain.ts';

const RUNNERS = [
  { tool: 'just', files: ['justfile', 'Justfile'], target: /^@?([\w-]+)[^:=\n]{0,80}:(?!=)/gm },
  { tool: 'task', files: ['Taskfile.yml', 'Taskfile.yaml'], target: /^ {2}([\w-]+):\s*$/gm },
  { tool: 'make', files: ['GNUmakefile', 'Makefile', 'makefile'], target: /^([\w-]+) ?:(?!=)/gm },
];

// `make install` installs the product, not what it needs, so it is not among these.
const TARGETS: readonly [Purpose, string[]][] = [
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
): { purpose: Purpose; command: string; source: string }[] {
  return RUNNERS.flatMap(({ tool, files, target }) => {
    const source = firstIn(frame, folder, ...files);
    if (!source) return [];
    const targets = new Set(
      Array.from((frame.tree.text(source) ?? '').matchAll(target), (match) => match[1]),
    );
    const firstGoal = /^(?!\.)([^\s:=#]+) ?:(?!=)/m.exec(frame.tree.text(source) ?? '')?.[1] ?? '';
    const buildsByDefault = tool === 'make' && /^(bin|build|dist|out)\//.test(firstGoal);
    return TARGETS.flatMap(([purpose, names]) => {
      const name = names.find((candidate) => targets.has(candidate));
      if (!name && purpose === 'build' && buildsByDefault) return [{ purpose, command: tool, source }];
      return name ? [{ purpose, command: `${tool} ${name}`, source }] : [];
    });
  });
}
