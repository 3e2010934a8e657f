// Whether a well-known program can run as it is typed, and how plain a way to do its job that is.
import { baseName, dirName, joinPath } from '../../../base/text/path.ts';
import type { Frame } from '../../snapshot/types.ts';
import { installs } from '../installed.ts';
import { findRunCommand } from '../toolchains/go.ts';
import { formatsByItself } from '../toolchains/mix.ts';
import { findPythonManager, python } from '../toolchains/python.ts';
import { pickFile, readText } from '../toolchains/toolchain.ts';
import { findGroup, findHomeGroup } from './groups.ts';
import { unwrap } from './shell.ts';
import {
  BUILT_IN,
  findTool,
  GENERATOR_FILES,
  REWRITES,
  STACKS,
  type Tool,
  WRITES_MIGRATION,
} from './tools.ts';
import { FIT, type Verdict } from './verdict.ts';

const TEST_FILTER =
  / (--tests|-Dtest|--filter|-k|-t|-E|-run|--only|-p|--package|--test)[ =]|^(cargo|mix) test \w/;
const FOR_CI =
  /cover|--cov\b|junit|report|github|shard|--ci\b|--ui\b|--watch|-race\b|--no-(build|restore)|--target|--release|\.unlock/;
const SECOND_CHOICE =
  /playwright|cypress|shellcheck|shfmt|brakeman|erb_?lint|db:prepare|--check|\btox\b|\bnox\b/;
/** It leaves out what development needs, or adds one optional part or plug-in. */
const PARTIAL_INSTALL =
  / -e (?!['"]?\.(?!\/\w))| (--no-dev|--prod(uction)?|--omit\S*|--only\S*|--without|-E|--extras?)( |=|$)(?!dev|test)/;
/** With no pattern, these take the package in their folder only. */
const ONE_GO_PACKAGE = /^go (test|vet|fmt|generate)( -\S+)*$/;
/** A program in such a folder builds or tests the application. */
const TOOLING = /(^|[/=])_?(build|tools?|scripts?|tests?|benchmarks?)\//i;
const OWN_FILE = /^(manage\.py|artisan|mvnw|gradlew)$|^(\.\/(?!vendor|node_modules)|bin\/)/;

/** `dotnet` works on the project that it is given or that its folder has, and only runs a project. */
function findsDotnetProject(
  { tree }: Frame,
  folder: string,
  [verb = '', ...rest]: readonly string[],
): boolean {
  const project = /^(run|watch|ef)$/.test(verb) ? /\.\wsproj$/ : /\.(\wsproj|slnx?)$/;
  const isNamed = rest.some((word) => project.test(word) || /^(--project|-p)$/.test(word));
  return isNamed || tree.listFiles(folder).filter((path) => project.test(path)).length === 1;
}

/** A tool runs beside its stack's file, and a generator beside its own. */
function isInPlace(
  frame: Frame,
  folder: string,
  { stack, purpose }: Tool,
  [name = '', ...rest]: string[],
): boolean {
  if (stack === 'dotnet') return findsDotnetProject(frame, folder, rest);
  if (name === 'mix' && /^format(,--[\w-]+)*$/.test(rest.join())) return formatsByItself(frame, folder);
  if (name === 'foreman' && !rest.includes('-f')) return pickFile(frame, folder, 'Procfile') !== undefined;
  if (name === 'flutter') return /^\s+sdk: flutter/m.test(readText(frame, folder, 'pubspec.yaml'));
  const configs = rest.join() === 'generate' ? GENERATOR_FILES[name] : undefined;
  if (!configs && (purpose === 'generate' || STACKS[stack].length === 0)) return true;
  return pickFile(frame, folder, ...(configs ?? STACKS[stack])) !== undefined;
}

function isOnPath(
  frame: Frame,
  folder: string,
  command: string,
  { stack }: Tool,
  isTrusted: boolean,
): boolean {
  const [program = ''] = unwrap(command).split(' ');
  const name = baseName(program);
  if (frame.tree.has(joinPath(folder, program) ?? '')) return true;
  if (OWN_FILE.test(program)) return false;
  if (BUILT_IN.test(name)) return true;
  // A package's programs are on the path of its scripts only.
  if (stack === 'npm' && `${command} `.startsWith(`${name} `)) return false;
  return isTrusted || installs(frame, name);
}

/** Where uv or Poetry keeps the environment, a bare `pytest` needs it activated, and pip makes another. */
function findSkippedPrefix(
  frame: Frame,
  folder: string,
  { stack }: Tool,
  command: string,
): string | undefined {
  const manager = stack === python.ecosystem ? findPythonManager(frame, folder) : undefined;
  if (!manager || command.includes(manager.prefix) || command.startsWith(manager.install)) return undefined;
  return manager.prefix;
}

const hasProgram = ({ map }: Frame, folder: string): boolean =>
  map.packages.some(({ entries }) =>
    entries.some(({ kind, path }) => kind === 'program' && dirName(path) === folder),
  );

/** A Go program that serves by a subcommand only prints its help without one. */
function lacksSubcommand(frame: Frame, group: string, command: string): boolean {
  const root = /^go run \S+$/.test(command) && frame.map.packages.find(({ file }) => file === group);
  return !!root && /^go run \S+ \w/.test(findRunCommand(frame, root) ?? '');
}

/** With `isTrusted`, whoever runs it has installed its program, as CI has. */
export function judgeProgram(
  frame: Frame,
  folder: string,
  command: string,
  isTrusted: boolean,
): Verdict | undefined {
  const tool = findTool(command);
  const group = tool && findGroup(frame, tool.stack, folder);
  if (!tool || !group) return undefined;
  const [program = '', ...rest] = unwrap(command).split(' ');
  if (!isInPlace(frame, folder, tool, [baseName(program), ...rest])) return undefined;
  if (!isOnPath(frame, folder, command, tool, isTrusted) || lacksSubcommand(frame, group, command))
    return undefined;
  const { purpose, stack } = tool;
  if (purpose === 'run' && rest.some((word) => TOOLING.test(word))) return undefined;
  if (purpose === 'migrate' && /--(check|dry-run|plan|pretend)\b/.test(command)) return undefined;
  const namesTests = rest.some(
    (word) => /(?<!\.\.)[/.]\w*(?<!\.\.\.)$|.:\w/.test(word) && !/^-|^\.$|\.\.\.$|\.sln/.test(word),
  );
  const isPart =
    ONE_GO_PACKAGE.test(command) ||
    (/^go build( -\S+)*$/.test(command) && !hasProgram(frame, folder)) ||
    (purpose === 'test' && program !== 'mage' && (TEST_FILTER.test(command) || namesTests));
  const skipped = findSkippedPrefix(frame, folder, tool, command);
  const isBare =
    purpose !== 'install' && !/^(\w+=|(uvx?|poetry|pdm|pipenv|hatch|tox|nox)\b|\S*bin\/)/.test(command);
  const isAwkward =
    SECOND_CHOICE.test(command) ||
    (purpose === 'install' && PARTIAL_INSTALL.test(command)) ||
    skipped !== undefined;
  const flags = rest.filter((word) => word.startsWith('-')).length;
  const fit = isPart || FOR_CI.test(command) ? FIT.narrower : (isAwkward ? FIT.awkward : 0) + flags / 4;
  return {
    purpose,
    group:
      stack === 'preCommit' ? (findGroup(frame, 'python', folder) ?? findHomeGroup(frame, folder)) : group,
    fit,
    ...(isPart && { isPart }),
    ...(skipped && isBare && { wrapper: skipped }),
    ...(purpose === 'migrate' && WRITES_MIGRATION.test(command) && { writesMigration: true }),
    ...(purpose === 'lint' && REWRITES.test(command) && { rewrites: true, fit: Math.max(fit, FIT.second) }),
  };
}
