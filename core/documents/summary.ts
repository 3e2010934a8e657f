import { moduleNotePath, PATHS } from '../base/paths.ts';
import { query } from '../base/query/query.ts';
import { clip } from '../base/text/markdown.ts';
import { baseName, dirName, sharedFolder } from '../base/text/path.ts';
import { firstSentence } from '../base/text/readme.ts';
import { asSentence } from '../base/text/words.ts';
import { describes, isOnItself, isTelling } from '../graph/rank/descriptions.ts';
import { getCodeFiles, rankByUse } from '../graph/rank/usage.ts';
import type { ModuleView, ViewSpec } from '../graph/types.ts';
import { moduleQuery } from '../graph/views.ts';
import { describeInProfile } from '../knowledge/profile/descriptions.ts';
import { ROOT_NAME } from '../source/modules/names.ts';
import { isShellScript } from '../source/modules/roles.ts';
import { getProject, getProjectName } from '../source/project/project.ts';
import { isScaffolded } from '../source/project/scaffold.ts';
import { FRAME, type Frame } from '../source/snapshot/types.ts';
import { findFrontFile } from './front-file.ts';
import type { Caption } from './main-symbols.ts';
import { captionContents, captionModule } from './module-caption.ts';
import { findApplication } from './module-kind.ts';
import { describeShim } from './module-shim.ts';
import { isPurpose, parseNotes } from './notes.ts';
import { countNewWords } from './novelty.ts';

export interface Purpose extends Caption {
  /** Where the authors say it; absent when ctxd put it together from names. */
  source?: string;
}

/** How many of its words the names of the module and the project did not already say. */
const countOwnWords = (text: string, { spec, frame }: ModuleView): number =>
  countNewWords(
    text,
    `${spec.name} ${spec.folder} ${spec.package?.name ?? ''} ${getProjectName(frame)} core containing supporting`,
  );

const isThin = (text: string, view: ModuleView): boolean => countOwnWords(text, view) <= 1;

/** Words that only lead up to what a module is. */
const LEAD_IN =
  /^This (?:(?:document|page) describes|(?:package|crate|module|folder|directory|repo(?:sitory)?) (?:contains|provides|implements)) (\w)/;

/** A step of a set-up, with which a folder's README may open. */
const STEP =
  /^(Install|Download|Copy|Clone|Run|Start|Open|Place|Put|Add|Follow|Use|node|npm|pnpm|yarn) (?!of\b|and\b)/;

/** A query of its own, so that a change to another module's package renders no doc of this one. */
const getOnlySource = query(FRAME, 'onlySource', ({ map }: Frame): string => {
  const [only, another] = map.modules.filter(({ role }) => role === 'source');
  return only && !another ? only.name : '';
});

/** What is said of the project is true of such a module. */
const isOnlySource = ({ frame, spec }: ModuleView): boolean => getOnlySource(frame) === spec.name;

/** Its package has the project's name, and a description that is the project's. The root's loose scripts are not it. */
const isFlagship = ({ spec, frame }: ModuleView): boolean =>
  spec.role === 'source' &&
  spec.name !== ROOT_NAME &&
  spec.purpose !== undefined &&
  baseName(spec.package?.name ?? '').toLowerCase() === baseName(getProjectName(frame)).toLowerCase();

const WORDS_PER_NEW = 6;

/** It defines the project, or BOOT opens with nearly the same words. */
function repeatsOpening({ text }: Purpose, { frame }: ModuleView): boolean {
  const { name, description } = getProject(frame);
  if (description && text.toLowerCase().startsWith(`${name.toLowerCase()} is a`)) return true;
  const allowed = Math.floor(countNewWords(text, '') / WORDS_PER_NEW);
  return description !== undefined && countNewWords(text, `${name} ${description.text}`) <= allowed;
}

/** In the order of their authority. */
function listPurposes(view: ModuleView): Purpose[] {
  const { spec, files } = view;
  const isStep = ({ text, source = '' }: Purpose): boolean =>
    /readme[.\w]*$/i.test(source) && STEP.test(text);
  // The root's README and package file speak of the whole project.
  const isOnProject = ({ source = '' }: Purpose): boolean =>
    source === spec.package?.file ? !source.includes('/') : spec.folder === '';
  const stated: Purpose[] = [spec.purpose ?? []]
    .flat()
    .filter((own) => describes(own.text) && !isScaffolded(own.text) && !isStep(own))
    .filter((own) => !isOnProject(own) || isOnlySource(view));
  if (spec.role !== 'source') return stated;
  const code = getCodeFiles(view);
  const chief = rankByUse(view)[0]?.file;
  // One script among stylesheets does not speak for them, and a shell script's first comment is mostly its first step.
  const isLone =
    code.length === 1 &&
    files.filter(({ role }) => role === 'source').length <= 2 &&
    !isShellScript(code[0]?.path ?? '');
  const fronts = [
    findFrontFile(spec.folder, files),
    findFrontFile(sharedFolder(code), code),
    spec.package && chief?.language?.nestsPackages ? findFrontFile(dirName(chief.path), code) : undefined,
    isLone ? code[0] : undefined,
  ];
  for (const front of fronts)
    if (isTelling(front?.facts?.doc) && !isOnItself(front.facts.doc) && !isScaffolded(front.facts.doc))
      stated.push({ text: front.facts.doc.replace(/^#+ /, ''), source: front.path });
  return stated;
}

/** What the people who run ctxd say of a module: in its note, the config or the profile. */
function findGivenPurpose(frame: Frame, spec: ViewSpec, note: string | undefined): Purpose | undefined {
  const noted = parseNotes(note ?? '').find(isPurpose);
  if (noted) return { text: firstSentence(noted.text), source: moduleNotePath(spec.name) };
  if (spec.listed?.summary && spec.purpose) return spec.purpose;
  const described = describeInProfile(frame, spec.name);
  return described ? { text: described, source: PATHS.profile } : undefined;
}

/** Its purpose as far as that is known without reading its code. */
export function findStatedSummary(frame: Frame, spec: ViewSpec): string | undefined {
  return (findGivenPurpose(frame, spec, frame.authored.files.get(moduleNotePath(spec.name))) ?? spec.purpose)
    ?.text;
}

function pickPurpose(view: ModuleView): Purpose {
  const { frame, spec } = view;
  const given = findGivenPurpose(frame, spec, view.note);
  if (given) return given;
  const statements = listPurposes(view).filter((own) => isOnlySource(view) || !repeatsOpening(own, view));
  const stated = statements.find(({ text }) => countOwnWords(text, view) > 0) ?? statements[0];
  // "Validator for Shop." says nothing that the module's name does not.
  if (!stated || (spec.role === 'source' && countOwnWords(stated.text, view) === 0)) {
    const shim = describeShim(view);
    if (shim) return { text: shim };
    const caption = captionModule(view);
    const lead = findApplication(view) ?? (isFlagship(view) ? 'The main package' : undefined);
    return lead ? { text: `${lead}. ${caption.text}` } : caption;
  }
  // "Fast statistics." is true, and its contents make it useful.
  return spec.role === 'source' && isThin(stated.text, view)
    ? { ...stated, text: `${asSentence(stated.text)} ${captionContents(view).text}` }
    : stated;
}

/** In the authors' words where they left any: a note, the package, a README, a guide, a doc comment. */
export const getPurpose = moduleQuery('purpose', (view: ModuleView): Purpose => {
  const { text, source, label } = pickPurpose(view);
  return {
    text: asSentence(
      clip(
        text
          .replace(/\s+/g, ' ')
          .trim()
          .replace(LEAD_IN, (_, first: string) => first.toUpperCase()),
        240,
      ),
    ),
    source,
    label,
  };
});

/** One specific sentence, as plain text. */
export function moduleSummary(view: ModuleView): string {
  return getPurpose(view).text;
}
