// BOOT's examples of running one test.
import { dirName, extName, stemName } from '../../base/text/path.ts';
import type { Frame } from '../snapshot/types.ts';
import { getAllCommands, isForbidden } from './commands.ts';
import { buildTestCommand } from './test-command.ts';
import { GO_TEST, getTestHabits } from './test-habits.ts';
import { getWorkspaces } from './workspaces.ts';

/** Go takes a folder and a function's name, where other runners take a file. */
function buildExample(frame: Frame, path: string): string | undefined {
  const command = buildTestCommand(frame, [path]) ?? '';
  if (/\bgo test /.test(command)) {
    const text = frame.tree.text(path) ?? '';
    const name = GO_TEST.exec(text)?.[1];
    const tag = /^\/\/go:build (\w+)/m.exec(text)?.[1];
    const isBuilt = !tag || command.split(/-tags\b/)[1]?.includes(tag);
    const tags = isBuilt ? '' : ` -tags ${tag}`;
    const filter = name ? ` -run ${name}` : '';
    return command.replace(/ \.\/(?= |$)/, ' .') + tags + filter;
  }
  return command.includes(stemName(path)) || command.endsWith(`/${dirName(path)}`) ? command : undefined;
}

/** A command that names one test shows how to run any. Failing that, a guide's example or the toolchain's does. */
export function listOneTestCommands(frame: Frame): { command: string; source?: string }[] {
  const typical = getTestHabits(frame).map(({ source }) => source);
  const built = typical
    .flatMap((path) => buildExample(frame, path) ?? [])
    .filter((command) => !isForbidden(frame, command));
  if (built.length > 0) return built.map((command) => ({ command }));
  const given = getAllCommands(frame).find(
    ({ purpose, isPart, line, command }) =>
      purpose === 'test' && isPart && line && !command.endsWith('go test'),
  );
  if (given) return [given];
  return getWorkspaces(frame)
    .flatMap(({ toolchain, root }) => {
      const own = typical.find((path) => toolchain.extensions.includes(extName(path)));
      return toolchain.exampleTest?.(frame, root, own) ?? [];
    })
    .slice(0, 1)
    .map((command) => ({ command }));
}
