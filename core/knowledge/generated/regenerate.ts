// The command that writes a generated file again. Where nothing in the tree shows one, there is none.
import { listCodeSpans } from '../../base/text/passages.ts';
import { baseName, dirName, inFolder, isInside } from '../../base/text/path.ts';
import { isDeclared } from '../../source/project/commands/judge.ts';
import { getAllCommands, listTasks } from '../../source/project/commands.ts';
import { inDir, relativeTo } from '../../source/project/toolchains/toolchain.ts';
import type { Frame } from '../../source/snapshot/types.ts';

export const LOCK_FILES: Record<string, string> = {
  'package-lock.json': 'npm install',
  'npm-shrinkwrap.json': 'npm install',
  'pnpm-lock.yaml': 'pnpm install',
  'yarn.lock': 'yarn install',
  'bun.lock': 'bun install',
  'bun.lockb': 'bun install',
  'uv.lock': 'uv lock',
  'poetry.lock': 'poetry lock',
  'pdm.lock': 'pdm lock',
  'Pipfile.lock': 'pipenv lock',
  'Cargo.lock': 'cargo update --workspace',
  'go.sum': 'go mod tidy',
  'Gemfile.lock': 'bundle install',
  'composer.lock': 'composer update --lock',
  'mix.lock': 'mix deps.get',
  'pubspec.lock': 'dart pub get',
  'flake.lock': 'nix flake lock',
};

const BY_TOOL =
  /\bgenerated (?:automatically )?(?:by|with|using|via) (?:the |running )?[`'"]?([@\w][\w@/.-]*\w)( \w+)?/i;
const NO_NAME = /^(a|an|this|script|tool|code|https?|go|running)\b/i;

/** The program that a file's header names. */
export function readGenerator(notice: string): string | undefined {
  const [, name, next = ''] = BY_TOOL.exec(notice) ?? [];
  if (!name || NO_NAME.test(name)) return undefined;
  // A product's name may have two words, as "TanStack Router" has.
  return /^[A-Z]\w+ (?!Do|You|Please)[A-Z][a-z]+$/.test(name + next) ? name + next : name;
}

/** The root, and the folders of the packages around a path, the nearest first. */
function listHomes({ map }: Frame, path: string): string[] {
  const around = map.packages.map(({ folder }) => folder).filter((folder) => isInside(folder, path));
  return [...new Set([...around.reverse(), ''])];
}

/** A task that runs the file's generator or names the file, or a guide's script of the same name that wraps it. */
function findTask(frame: Frame, path: string, generator: string | undefined): string | undefined {
  const program = generator && baseName(generator).replace(/^protoc-gen.*/, 'protoc');
  for (const folder of listHomes(frame, path)) {
    const task = listTasks(frame, folder).find(({ command, recipe }) => {
      const words = recipe.split(/[\s'"=]+/).map((word) => word.replace(/^\.\/|\/$/g, ''));
      const namesOutput = [path, dirName(path)].some(
        (own) => own !== folder && words.includes(relativeTo(folder, own)),
      );
      const runsIt =
        words.some((word) => baseName(word) === program) &&
        !/\b(install|get|check|diff)\b/.test(`${command} ${recipe}`);
      return runsIt || (namesOutput && /(\b|_)(gen|generate|codegen)\b/.test(command));
    });
    if (!task) continue;
    const name = task.command.split(' ').at(-1);
    const wrapper = getAllCommands(frame).find(
      ({ purpose, command }) => purpose === 'generate' && command.endsWith(`/${name}.sh`),
    );
    return wrapper?.command ?? inDir(folder, task.command);
  }
  return undefined;
}

function findUsual(frame: Frame, path: string): string | undefined {
  const lock = LOCK_FILES[baseName(path)];
  if (lock) return inDir(dirName(path), lock);
  const app = dirName(dirName(path));
  if (path.endsWith('db/schema.rb') && frame.tree.has(inFolder(app, 'bin/rails')))
    return inDir(app, 'bin/rails db:migrate');
  return undefined;
}

/** By the file's own header, then by the project's tasks, then by what its tool always does. */
export function findCommand(frame: Frame, path: string, notice: string): string | undefined {
  const usual = findUsual(frame, path);
  if (usual) return usual;
  const quoted = [
    ...listCodeSpans(notice),
    ...(notice.match(/\b(?:make|just|(?:npm|pnpm|yarn|bun) run) [\w:-]*\w/g) ?? []),
  ];
  const [stated] = listHomes(frame, path).flatMap((folder) =>
    quoted.filter((command) => isDeclared(frame, folder, command)).map((command) => inDir(folder, command)),
  );
  return stated ?? findTask(frame, path, readGenerator(notice));
}
