import type { Frame } from '../snapshot/types.ts';
import { RUNNERS, readTargets } from './runners/index.ts';
import { type CommandKind, pickFile } from './toolchains/toolchain.ts';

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
  return [RUNNERS.just, RUNNERS.task, RUNNERS.make].flatMap((runner) => {
    const { tool, files } = runner;
    const source = pickFile(frame, folder, ...files);
    if (!source) return [];
    const targets = new Set(readTargets(frame.tree, runner, source).targets.map(({ name }) => name));
    const firstGoal = /^(?!\.)([^\s:=#]+) ?:(?!=)/m.exec(frame.tree.text(source) ?? '')?.[1] ?? '';
    const buildsByDefault = tool === 'make' && /^(bin|build|dist|out)\//.test(firstGoal);
    return TARGETS.flatMap(([purpose, names]) => {
      const name = names.find((candidate) => targets.has(candidate));
      if (!name && purpose === 'build' && buildsByDefault) return [{ purpose, command: tool, source }];
      return name ? [{ purpose, command: `${tool} ${name}`, source }] : [];
    });
  });
}
