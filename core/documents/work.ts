// BOOT's "How to Work Here": the commands, each with the file that shows it, and the guides.
import { code, plain, pointer } from '../base/text/markdown.ts';
import { groupBy } from '../base/text/order.ts';
import { dirName } from '../base/text/path.ts';
import { redactCode } from '../base/text/secrets.ts';
import { getHowTos } from '../knowledge/guides/how-tos.ts';
import { findSubject, getGuides } from '../source/modules/guides.ts';
import { getCommands } from '../source/project/best-commands.ts';
import { stripCd, unwrap } from '../source/project/commands/shell.ts';
import type { ProjectCommand } from '../source/project/commands/verdict.ts';
import { getAllCommands } from '../source/project/commands.ts';
import { listOneTestCommands } from '../source/project/one-test.ts';
import { addPrerequisite, findEndToEndNeeds, findTestNeeds } from '../source/project/prerequisites.ts';
import { getRequirements } from '../source/project/requirements.ts';
import { getServers, hidesServers } from '../source/project/services.ts';
import { getSetUpGuide, getWrappers } from '../source/project/set-up-guide.ts';
import { isWholeSetUp } from '../source/project/set-up-steps.ts';
import { type CommandKind, PURPOSES } from '../source/project/toolchains/toolchain.ts';
import type { Frame } from '../source/snapshot/types.ts';
import type { Line } from './budget.ts';
import { listed } from './phrases.ts';
import { profileCommandLines } from './profile.ts';

const CI_STEPS = 3;
const GUIDES = 5;
const HOW_TOS = 3;

const ERASES_DATA = /\b(db|database|migrate|prisma)[:. -](reset|fresh)\b/;

const LABELS: Record<CommandKind, string> = {
  install: 'Set up',
  services: 'Services',
  run: 'Run',
  assets: 'Assets, beside the server',
  build: 'Build',
  test: 'Test',
  lint: 'Lint',
  typecheck: 'Typecheck',
  format: 'Format',
  migrate: 'Migrations',
  generate: 'Generate',
};

/** A command that no file holds cites none. */
const renderOrigin = ({ source, isInferred }: ProjectCommand): string =>
  isInferred ? 'inferred' : pointer(source);

function renderCommand(command: string, notes: readonly (string | false | undefined)[]): string {
  const said = notes.filter(Boolean).join('; ');
  return code(redactCode(command)) + (said && ` (${said})`);
}

/** Neighbours from one file name it once. */
function commandLine(label: string, commands: readonly ProjectCommand[], caveat = ''): Line[] {
  const parts = commands.map((own, place) => {
    const { command, rewrites, writesMigration, onlyRebuilds, needs } = own;
    const next = commands[place + 1];
    const notes = [
      rewrites && 'rewrites files',
      writesMigration && 'writes a new one',
      ERASES_DATA.test(command) && 'erases the database',
      onlyRebuilds && 'only rebuilds on each change',
      needs && `needs ${needs}`,
      (!next || renderOrigin(next) !== renderOrigin(own)) && renderOrigin(own),
    ];
    // Compose starts all of the application, in place of the commands before it.
    const isAlternative = place > 0 && own.group === 'compose';
    return (isAlternative ? 'or ' : '') + renderCommand(command, notes);
  });
  return parts.length > 0
    ? [{ text: `- ${label}: ${parts.join('; ')}${caveat}`, cites: commands.map(({ source }) => source) }]
    : [];
}

function oneTestLines(frame: Frame): Line[] {
  const examples = listOneTestCommands(frame);
  const parts = examples.map(({ command, source }) => {
    const needs = findTestNeeds(frame, command, getCommands(frame));
    return renderCommand(command, [needs && `needs ${needs}`, source && pointer(source)]);
  });
  const cites = examples.flatMap(({ source }) => source ?? []);
  const text = `- Test a part, for example: ${parts.join('; ')}`;
  return parts.length > 0 ? [cites.length > 0 ? { text, cites } : text] : [];
}

/** Commands give the outline of a set-up, and the maintainers' own account has the rest. */
function setUpGuideLines(frame: Frame): Line[] {
  return [
    ...getSetUpGuide(frame).map(({ title, url, source }) => {
      const place = url ? `${url} (linked from ${pointer(source)})` : pointer(source);
      return {
        text: `- Set-up guide: ${title ? `"${plain(title)}" ${url ? 'at' : 'in'} ` : ''}${place}`,
        cites: [source],
      };
    }),
    ...getWrappers(frame).map(({ source, verbs }) => ({
      text: `- Work in its containers with the script ${pointer(source)}, which takes ${verbs.map(code).join(', ')}`,
      cites: [source],
    })),
  ];
}

/** Only a guide can show that a set-up is complete, and an application's seldom is without one. */
function describeGaps(
  frame: Frame,
  steps: readonly ProjectCommand[],
  commands: readonly ProjectCommand[],
): string {
  if (getSetUpGuide(frame).length > 0)
    return isWholeSetUp(frame, steps) ? '' : '. May be incomplete: follow the set-up guide.';
  const hasServers =
    getServers(frame).length > 0 && commands.some(({ purpose }) => /^(run|migrate)$/.test(purpose));
  return hasServers || steps.length > 1 ? '. Pieced together, and may be incomplete.' : '';
}

function requirementLines(frame: Frame): Line[] {
  const all = getRequirements(frame);
  const parts = [...groupBy(all, ({ source }) => source)].map(
    ([source, own]) => `${own.map(({ text }) => text).join(', ')} (${pointer(source)})`,
  );
  return all.length > 0
    ? [{ text: `- Needs: ${parts.join('; ')}`, cites: all.map(({ source }) => source) }]
    : [];
}

function serverLines(frame: Frame): Line[] {
  const introduce = (source: string): string => {
    if (source === getSetUpGuide(frame)[0]?.source) return "run the set-up guide's `docker run` to start";
    if (hidesServers(frame, source)) return 'Compose publishes no port for its';
    return source.includes('compose') ? 'Compose has' : 'CI tests with';
  };
  return getServers(frame).map(({ names, source }) => ({
    text: `- Services: ${introduce(source)} ${names.join(', ')} (${pointer(source)})`,
    cites: [source],
  }));
}

function guideLines({ tree }: Frame): Line[] {
  const all = getGuides(tree).filter((path) => !findSubject(path));
  // Many pages in one folder are given as that folder.
  const guides = [...groupBy(all, dirName)].flatMap(([folder, pages]) =>
    pages.length > 2 && folder.includes('/') ? [`${folder}/`] : pages,
  );
  const shown = listed(
    guides.map((path) => pointer(path)),
    GUIDES,
  );
  const cites = guides.slice(0, GUIDES).filter(tree.has);
  return guides.length > 0 ? [{ text: `- From the maintainers: ${shown}`, cites }] : [];
}

/** The guides' sections on adding something, for "Where a New One Goes". */
export function howToLines({ tree }: Frame): Line[] {
  const howTos = getHowTos(tree).slice(0, HOW_TOS);
  const steps = howTos.map(({ title, source }) => `"${plain(title)}" (${pointer(source)})`);
  const cites = howTos.map(({ source }) => source);
  return howTos.length > 0 ? [{ text: `- The maintainers' steps: ${steps.join('; ')}`, cites }] : [];
}

export function workLines(frame: Frame): Line[] {
  const commands = getCommands(frame);
  const setUp = commands.filter(({ purpose }) => purpose === 'install');
  const isRepeated = ({ purpose, command }: ProjectCommand): boolean =>
    purpose === 'services' && setUp.some((step) => step.command === command);
  const byPurpose = groupBy(
    commands.filter((own) => !isRepeated(own)),
    ({ purpose }) => purpose,
  );
  // With other flags, it is still the same check.
  const nameCheck = ({ command }: ProjectCommand): string =>
    unwrap(stripCd(command)).replace(
      /^\S*\/| -.*| \w+=.*| \.\S*$|^(npm|pnpm|yarn|bun)( run)? | run(-script)?(?= )/g,
      '',
    );
  const shown = new Set(commands.map(nameCheck));
  const checks = getAllCommands(frame).filter(
    // Tests from end to end need the servers that CI has started.
    ({ purpose, evidence, isPart, command }) =>
      evidence === 'ci' &&
      !isPart &&
      /^(lint|typecheck|test)$/.test(purpose) &&
      !/e2e|playwright|cypress/.test(command) &&
      !findEndToEndNeeds(frame, command),
  );
  const further = [...groupBy(checks, nameCheck)].flatMap(([name, same]) =>
    shown.has(name) ? [] : same.slice(0, 1),
  );
  return [
    ...requirementLines(frame),
    ...setUpGuideLines(frame),
    ...PURPOSES.flatMap((purpose) => [
      ...commandLine(
        LABELS[purpose],
        byPurpose.get(purpose) ?? [],
        purpose === 'install' ? describeGaps(frame, setUp, commands) : '',
      ),
      ...(purpose === 'services' && !byPurpose.has(purpose) ? serverLines(frame) : []),
      ...(purpose === 'test' ? oneTestLines(frame) : []),
    ]),
    ...profileCommandLines(frame, commands),
    ...guideLines(frame),
    ...commandLine(
      'CI also runs',
      further
        .sort((a, b) => a.fit - b.fit)
        .slice(0, CI_STEPS)
        .map((own) => addPrerequisite(frame, own, setUp)),
    ),
  ];
}
