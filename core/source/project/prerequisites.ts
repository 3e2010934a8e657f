// What a command needs that the set-up does not supply.
import { query } from '../../base/query/query.ts';
import { findUpwards } from '../../base/text/path.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';
import { findWorkflow, listCiFiles } from './ci.ts';
import { listActions } from './commands/effects.ts';
import { findOnlyGroup } from './commands/groups.ts';
import { getMentions } from './commands/mentions.ts';
import { isIncomplete, splitCommands, stripCd, unwrap } from './commands/shell.ts';
import { type Step, traceCommand } from './commands/trace.ts';
import type { ProjectCommand } from './commands/verdict.ts';
import { listInstructions } from './commands.ts';
import { findConfiguredNeed } from './configured-needs.ts';
import { listMissingPrograms } from './missing-programs.ts';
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

/** CI runs it, and never in a job without servers. */
function needsServers(frame: Frame, { command, source }: ProjectCommand): boolean {
  if (getServers(frame).length === 0 || !findWorkflow(frame.tree, source)?.services.length) return false;
  const typed = stripCd(command);
  return !listCiFiles(frame)
    .flatMap((path) => findWorkflow(frame.tree, path)?.standalone ?? [])
    .flatMap(splitCommands)
    .some((line) => line === typed || typed.endsWith(` run ${line}`));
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

/** What holds for each test of a suite, where a program or a build may serve only some. */
const FOR_EVERY_TEST = /the services|`DJANGO_SETTINGS_MODULE`/g;

/** What a command for some tests needs. `commands` are BOOT's, among them the one for its whole suite. */
export function findTestNeeds(frame: Frame, command: string, commands: readonly ProjectCommand[]): string {
  const steps = traceCommand(frame, '', command);
  const group = findOnlyGroup(frame, listActions(frame, steps)) ?? '';
  const suite = commands.find((own) => own.purpose === 'test' && own.group === group);
  const all = [
    findConfiguredNeed(frame, { purpose: 'test', group }, steps),
    findBrowserNeeds(frame, steps),
    ...(suite?.needs?.match(FOR_EVERY_TEST) ?? []),
  ];
  return all.filter(Boolean).join(' and ');
}

export function addPrerequisite(
  frame: Frame,
  found: ProjectCommand,
  setUp: readonly ProjectCommand[],
): ProjectCommand {
  const steps = traceCommand(frame, '', found.command);
  const isTest = found.purpose === 'test';
  const usesDocker =
    isTest && !found.command.includes('docker') && steps.some(({ command }) => /^docker[ -]/.test(command));
  const all = [
    found.needs ?? findUnbuilt(frame, found, steps),
    ...listMissingPrograms(frame, found, steps, setUp),
    findConfiguredNeed(frame, found, steps),
    isTest && findBrowserNeeds(frame, steps),
    usesDocker && 'Docker',
    isTest && found.evidence === 'ci' && needsServers(frame, found) && 'the services',
  ];
  const needs = all.filter(Boolean).join(' and ');
  return needs ? { ...found, needs } : found;
}
