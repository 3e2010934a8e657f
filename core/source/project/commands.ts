import { query } from '../../base/query/query.ts';
import { code } from '../../base/text/markdown.ts';
import { groupBy } from '../../base/text/order.ts';
import { isInside, joinPath } from '../../base/text/path.ts';
import { findReadme, findSubject, getGuides } from '../modules/guides.ts';
import type { Package } from '../modules/types.ts';
import { isDesignPage, isGuide } from '../snapshot/project-files.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';
import { listBinaryRuns } from './binary-runs.ts';
import { findWorkflow, listCiFiles } from './ci.ts';
import { judgeCommand } from './commands/judge.ts';
import { getForbidden, getMentions } from './commands/mentions.ts';
import { listSettingsSteps } from './commands/set-up.ts';
import { readCd, splitCommands, stripCd, unwrap } from './commands/shell.ts';
import { findStartSteps } from './commands/start-steps.ts';
import { findTaskFile } from './commands/tasks.ts';
import { addTestSettings } from './commands/test-settings.ts';
import { BUILT_IN } from './commands/tools.ts';
import { FIT, type ProjectCommand, type Verdict } from './commands/verdict.ts';
import { findsNoTests, isGuess } from './guesses.ts';
import { RUNNERS } from './runners/index.ts';
import { isLibrary, listSetUpPages } from './set-up-guide.ts';
import { detectManager, scriptCommand } from './toolchains/node-manager.ts';
import { python, REQUIREMENTS_ONLY } from './toolchains/python.ts';
import { inDir, PURPOSES, pickFile } from './toolchains/toolchain.ts';
import { getWorkspaces, type Workspace } from './workspaces.ts';

export const classifyGuide = (path: string): 'readme' | 'guide' =>
  isGuide(path) && !/readme[.\w]*$/i.test(path) ? 'guide' : 'readme';

/** Added to a command's fit, so that a guide's `test:e2e` still gives way to a script named `test`. */
const DISTRUST = { guide: 0, readme: 0.5, ci: 1, script: 2, toolchain: 3 } as const;
/** The scripts that many projects keep under one name, whatever their language. */
const USUAL_SCRIPT = /^scripts?\/(setup|bootstrap|test|lint|format)$|^bin\/setup$/;
const MAX_MEMBER_READMES = 4;

/** In a workspace of many packages, a member's command is not the project's. */
function weighFolder({ map }: Frame, folder: string, { group }: Verdict): number {
  const root = map.packages.find(({ file }) => file === group);
  if (!root || root.folder === folder || !isInside(root.folder, folder)) return 0;
  return map.packages.filter(({ ecosystem }) => ecosystem === root.ecosystem).length > 2 ? FIT.narrower : 0;
}

export function place(
  frame: Frame,
  folder: string,
  command: string,
  origin: Pick<ProjectCommand, 'source' | 'line' | 'evidence' | 'isInferred'>,
  starts = false,
): ProjectCommand[] {
  const verdict = judgeCommand(frame, folder, command, { isTrusted: origin.evidence === 'ci', starts });
  // A watcher is how a library is worked on only where a guide says so.
  if (!verdict || (verdict.onlyRebuilds && origin.evidence !== 'guide')) return [];
  const fit = verdict.fit + weighFolder(frame, folder, verdict);
  return [{ ...verdict, ...origin, fit, command: inDir(folder, (verdict.wrapper ?? '') + command) }];
}

/** The guides, the README, the READMEs of an application's few parts, and its page on setting up. */
export function listInstructions(frame: Frame): string[] {
  const { tree, map } = frame;
  const parts = map.packages.filter(
    ({ folder }) => folder && !folder.includes('/') && !map.roleOfFolder(folder),
  );
  const folders = ['', ...(parts.length <= MAX_MEMBER_READMES ? parts.map(({ folder }) => folder) : [])];
  const readmes = folders.flatMap((folder) => findReadme(tree, folder) ?? []);
  return [...new Set([...getGuides(tree), ...readmes, ...listSetUpPages(frame)])];
}

/** The commands of one page that can run. A library's README is mostly about its users' projects. */
const getPageCommands = query(FRAME, 'pageCommands', (frame: Frame, source): ProjectCommand[] => {
  const isForUsers = isLibrary(frame, findSubject(source));
  const evidence = classifyGuide(source);
  return getMentions(frame.tree, source).flatMap(
    ({ command, folders, line, isForContributors, isInPassing, isInBlock, starts, variables }) => {
      // A page on design names a command to tell how something came about.
      if ((isForUsers && !isForContributors) || (isDesignPage(source) && !isInBlock)) return [];
      const [found] = folders.flatMap((folder) =>
        place(frame, folder, command, { source, line, evidence }, starts),
      );
      // Prose names the runner wherever it speaks of tests, and a block shows how they are run.
      const inProse = !isInBlock && found?.purpose === 'test' ? 0.2 : 0;
      if (!found) return [];
      const needs = /^(run|test|migrate)$/.test(found.purpose) && variables && `${code(variables)} set`;
      return { ...(needs && { needs }), ...found, fit: found.fit + (isInPassing ? 0.75 : inProse) };
    },
  );
});

/** What CI runs on a change, as far as a person could type it. */
export const getCiSteps = query(FRAME, 'ciSteps', (frame: Frame): ProjectCommand[] =>
  listCiFiles(frame).flatMap((source) =>
    (findWorkflow(frame.tree, source)?.commands ?? []).flatMap(
      ({ command: line, folder: start }, at, all) => {
        let folder = joinPath('', start);
        const touched = /^touch ([\w./-]+)$/.exec(all[at - 1]?.command ?? '')?.[1];
        return splitCommands(line).flatMap((command) => {
          const target = readCd(command);
          if (target && folder !== undefined) folder = joinPath(folder, target);
          if (target || folder === undefined || (folder && !frame.tree.hasFolder(folder))) return [];
          if (/^(fixture|example)$/.test(frame.map.roleOfFolder(folder) ?? '')) return [];
          // CI starts servers and installs in ways of its own, which suit no checkout.
          return place(frame, folder, command, { source, evidence: 'ci' }).map((step) =>
            /^(install|run|assets|services|migrate)$/.test(step.purpose)
              ? { ...step, fit: step.fit + FIT.narrower }
              : { ...step, ...(touched && { needs: `\`touch ${touched}\`` }) },
          );
        });
      },
    ),
  ),
);

/** Every script and target in a folder, as it is typed. */
export function listTasks(
  frame: Frame,
  folder: string,
): { command: string; recipe: string; source: string }[] {
  const own = frame.map.packages.find((it) => it.folder === folder && it.ecosystem === 'npm');
  return (['npm', 'composer', 'just', 'task', 'mise', 'make'] as const).flatMap((runner) => {
    const file = findTaskFile(frame, runner, folder);
    if (!file || (runner === 'npm' && !own)) return [];
    const type = (name: string): string =>
      runner === 'npm' && own
        ? scriptCommand(detectManager(frame, own), name)
        : `${RUNNERS[runner].tool} ${name}`;
    const tasks = Array.from(file.tasks, ([name, { steps }]) => ({
      command: type(name),
      recipe: steps.join('\n'),
      source: file.source,
    }));
    return runner === 'make' ? [...tasks, { command: runner, recipe: '', source: file.source }] : tasks;
  });
}

function listWorkspaces(frame: Frame): Workspace[] {
  const found = getWorkspaces(frame);
  const isBare =
    found.length === 0 &&
    frame.tree.has(REQUIREMENTS_ONLY.file) &&
    frame.tree.withExtension('.py').length > 0;
  return isBare ? [{ toolchain: python, root: REQUIREMENTS_ONLY }] : found;
}

/** The project's file that a command starts, or else the one that names its tool: a checker may be known from CI alone. */
function findToolSource(frame: Frame, { file, folder }: Package, command: string): string {
  const [program = ''] = command.split(' ');
  const own = pickFile(
    frame,
    folder,
    program === 'pipenv' ? 'Pipfile' : (unwrap(command).split(' ')[0] ?? ''),
  );
  const namesIt = (path: string): boolean => frame.tree.text(path)?.includes(program) === true;
  const isOwn =
    BUILT_IN.test(program) || !/^[\w-]+$/.test(program) || /^(npx|bunx|php|python|pytest)$/.test(program);
  return own ?? ((!isOwn && [file, ...listCiFiles(frame)].find(namesIt)) || file);
}

export function listUsual(frame: Frame, { toolchain, root }: Workspace): ProjectCommand[] {
  const declared = toolchain.declared?.(frame, root) ?? {};
  const commands = { ...toolchain.usual(frame, root), ...declared };
  return PURPOSES.flatMap((purpose) => {
    const command = commands[purpose];
    if (!command) return [];
    const needs = toolchain.findPrerequisite?.(frame, root, purpose);
    const source = findToolSource(frame, root, command);
    const typed = inDir(root.folder, command);
    return {
      purpose,
      group: root.file,
      fit: needs ? FIT.second : FIT.usual,
      ...(needs && { needs }),
      ...(!declared[purpose] && source !== joinPath(root.folder, command) && { isInferred: true }),
      command: purpose === 'test' ? addTestSettings(frame, root, typed) : typed,
      source,
      evidence: 'toolchain',
    };
  });
}

function listStartSteps(frame: Frame): ProjectCommand[] {
  const group = getWorkspaces(frame)[0]?.root.file ?? '';
  return listInstructions(frame).flatMap((source) => {
    const steps = findSubject(source) ? undefined : findStartSteps(frame.tree, source);
    const evidence = classifyGuide(source);
    return steps ? [{ ...steps, purpose: 'run', group, fit: FIT.narrower, source, evidence }] : [];
  });
}

/** The folders whose scripts and targets are the project's. */
export const listTaskFolders = (frame: Frame): string[] => [
  ...new Set(['', ...getWorkspaces(frame).map(({ root }) => root.folder)]),
];

const doubt = ({ fit, evidence }: ProjectCommand): number => fit + DISTRUST[evidence];

/** The same for commands that differ only in how they are spelled. */
const spell = ({ command }: ProjectCommand): string =>
  command
    .replace(/\b(npm|pnpm|yarn|bun|composer) run /, '$1 ')
    .replace(/ (--verbose|-v)\b|(?<= |^)\.\//g, '');

/** A guide says not to run it, or that it does not work. `go test` stands for all that begin so. */
export function isForbidden(frame: Frame, command: string): boolean {
  const typed = `${stripCd(command)} `;
  return listInstructions(frame)
    .filter((source) => command.startsWith(inDir(findSubject(source), '')))
    .some((source) => getForbidden(frame.tree, source).some((start) => typed.startsWith(`${start} `)));
}

/** Every command that there is evidence for, by purpose, and the best of a purpose first. */
export const getAllCommands = query(FRAME, 'allCommands', (frame: Frame): ProjectCommand[] => {
  const found = [
    ...listInstructions(frame).flatMap((source) => getPageCommands(frame, source)),
    ...getCiSteps(frame),
    ...listTaskFolders(frame).flatMap((folder) =>
      listTasks(frame, folder).flatMap(({ command, source }) =>
        place(frame, folder, command, { source, evidence: 'script' }),
      ),
    ),
    ...['script', 'scripts', 'bin']
      .flatMap((folder) => frame.tree.listFiles(folder).filter((path) => USUAL_SCRIPT.test(path)))
      .flatMap((source) => place(frame, '', source, { source, evidence: 'script' })),
    ...listWorkspaces(frame).flatMap((workspace) => listUsual(frame, workspace)),
    ...listTaskFolders(frame).flatMap((folder) =>
      listSettingsSteps(frame, folder).flatMap(({ command, source }) =>
        place(frame, folder, command, { source, evidence: 'toolchain', isInferred: true }),
      ),
    ),
    ...listStartSteps(frame),
    ...listBinaryRuns(frame),
  ].sort((a, b) => PURPOSES.indexOf(a.purpose) - PURPOSES.indexOf(b.purpose) || doubt(a) - doubt(b));
  const kept = found.filter(
    (own) =>
      !isGuess(frame, own, found) &&
      !findsNoTests(frame, own) &&
      !(own.evidence === 'toolchain' && isForbidden(frame, own.command)),
  );
  return [...groupBy(kept, spell).values()].map(([best]) => best as ProjectCommand);
});
