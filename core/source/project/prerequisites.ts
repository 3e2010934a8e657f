// What a command needs that the set-up does not supply.
import { query } from '../../base/query/query.ts';
import { findUpwards } from '../../base/text/path.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';
import { findWorkflow } from './ci.ts';
import { getMentions } from './commands/mentions.ts';
import { isIncomplete, stripToProgram, unwrap } from './commands/shell.ts';
import { BUILT_IN, findTool } from './commands/tools.ts';
import { type Step, traceCommand } from './commands/trace.ts';
import type { ProjectCommand } from './commands/verdict.ts';
import { listInstructions } from './commands.ts';
import { isDependency } from './installed.ts';
import { COMPOSE_FILES, getServers } from './services.ts';
import { go } from './toolchains/go.ts';
import { findPlaywrightConfig } from './toolchains/playwright.ts';
import { inDir, pickFile } from './toolchains/toolchain.ts';

/** A guide's `go test`, or a target around it, fails for want of an embedded folder just as the toolchain's does. */
function findUnbuilt(
  frame: Frame,
  { group, purpose }: ProjectCommand,
  steps: readonly Step[],
): string | undefined {
  const root = frame.map.packages.find(({ file, ecosystem }) => file === group && ecosystem === 'go');
  const needs =
    root && /^(run|build|test|lint)$/.test(purpose) && go.findPrerequisite?.(frame, root, purpose);
  if (!needs) return undefined;
  // An earlier step may make the folder, and a build tag may do without it.
  const first = steps.map((step) => unwrap(step.command)).find((step) => !step.startsWith('echo ')) ?? '';
  return /^(go (build|test|vet|run|install)|golangci-lint) /.test(first) && !/ -tags/.test(first)
    ? needs
    : undefined;
}

/** A checker that only CI installs is missing from the environment that the set-up makes. */
function findMissingChecker(
  frame: Frame,
  { purpose, command }: ProjectCommand,
  steps: readonly Step[],
  setUp: readonly ProjectCommand[],
): string | undefined {
  if (!/^(lint|format|typecheck)$/.test(purpose) || command.includes('--with')) return undefined;
  const typed = command.replace(/^cd \S+ && /, '');
  // A task may run Python's tools in an environment of its own, as tox does.
  const checkers = [
    ...(/^(python|preCommit)$/.test(findTool(typed)?.stack ?? '') ? [typed] : []),
    ...steps
      .map((step) => step.command)
      .filter((step) => /^(go|shell|lua)$/.test(findTool(step)?.stack ?? '')),
  ];
  const isFetched = (program: string): boolean =>
    [...steps, ...setUp.flatMap((own) => traceCommand(frame, '', own.command))].some(
      (step) => /\b(install|curl)\b/.test(step.command) && step.command.includes(program),
    );
  const missing = checkers
    .map((step) => stripToProgram(step).split(' ')[0] ?? '')
    .find((program) => !BUILT_IN.test(program) && !isDependency(frame, program) && !isFetched(program));
  return missing && `${missing} installed`;
}

const END_TO_END = /\b(playwright test|cypress run)\b/;
const COMPOSE_UP = /^docker[ -]compose .*\bup\b/;

/** Compose looks for its file in the folders above too. */
function enterCompose(frame: Frame, start: string, command: string): string {
  const hasFile = (folder: string): boolean => pickFile(frame, folder, ...COMPOSE_FILES) !== undefined;
  return inDir(command.includes(' -f ') ? start : (findUpwards(start, hasFile) ?? ''), command);
}

/** The containers that a guide starts before its tests from end to end, in their section. */
const getTestRig = query(FRAME, 'testRig', (frame: Frame): string | undefined => {
  for (const source of listInstructions(frame)) {
    const mentions = getMentions(frame.tree, source);
    for (const [at, { command, section, folders }] of mentions.entries()) {
      const next = mentions[at + 1];
      if (!COMPOSE_UP.test(command) || isIncomplete(command) || next?.section !== section) continue;
      const steps = traceCommand(frame, next.folders[0] ?? '', next.command);
      if (steps.some((step) => END_TO_END.test(step.command)))
        return enterCompose(frame, folders[0] ?? '', command);
    }
  }
  return undefined;
});

function findBrowserNeeds(frame: Frame, steps: readonly Step[]): string | undefined {
  const step = steps.find(({ command }) => END_TO_END.test(command));
  if (!step) return undefined;
  const config = step.command.includes('playwright') && findPlaywrightConfig(frame, step.folder);
  const startsItself =
    steps.some(({ command }) => /start-server-and-test|start-test|\bdocker\b|--component/.test(command)) ||
    (config && /\bwebServer\b/.test(frame.tree.text(config) ?? ''));
  const rig = getTestRig(frame);
  const server = rig ? `\`${rig}\`` : !startsItself && 'the application running';
  return [config && "Playwright's browsers", server].filter(Boolean).join(' and ') || undefined;
}

/** What a command for tests from end to end needs. Nothing for any other command. */
export const findEndToEndNeeds = (frame: Frame, command: string): string | undefined =>
  findBrowserNeeds(frame, traceCommand(frame, '', command));

export function addPrerequisite(
  frame: Frame,
  found: ProjectCommand,
  setUp: readonly ProjectCommand[],
): ProjectCommand {
  const steps = traceCommand(frame, '', found.command);
  const usesDocker =
    found.purpose === 'test' &&
    !found.command.includes('docker') &&
    steps.some(({ command }) => /^docker[ -]/.test(command));
  const hasServers =
    found.purpose === 'test' &&
    found.evidence === 'ci' &&
    getServers(frame).length > 0 &&
    !!findWorkflow(frame.tree, found.source)?.services.length;
  const all = [
    found.needs ?? findUnbuilt(frame, found, steps),
    findMissingChecker(frame, found, steps, setUp),
    found.purpose === 'test' && findBrowserNeeds(frame, steps),
    usesDocker && 'Docker',
    hasServers && 'the services',
  ];
  const needs = all.filter(Boolean).join(' and ');
  return needs ? { ...found, needs } : found;
}
