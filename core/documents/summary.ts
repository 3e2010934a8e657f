import { moduleNotePath, PATHS } from '../base/paths.ts';
import { clip } from '../base/text/markdown.ts';
import { dirName, sharedFolder } from '../base/text/path.ts';
import { firstSentence } from '../base/text/readme.ts';
import { asSentence } from '../base/text/words.ts';
import { describes, isTelling } from '../graph/rank/descriptions.ts';
import { getCodeFiles, rankByUse } from '../graph/rank/usage.ts';
import type { ModuleView, ViewSpec } from '../graph/types.ts';
import { moduleQuery } from '../graph/views.ts';
import { describeInProfile } from '../knowledge/profile/descriptions.ts';
import { getProjectName } from '../source/project/project.ts';
import { isScaffolded } from '../source/project/scaffold.ts';
import type { Frame } from '../source/snapshot/types.ts';
import { findFrontFile } from './front-file.ts';
import type { Caption } from './main-symbols.ts';
import { captionContents, captionModule } from './module-caption.ts';
import { isPurpose, parseNotes } from './notes.ts';
import { countNewWords } from './novelty.ts';

export interface Purpose extends Caption {
  /** Where the authors say it; absent when ctxd put it together from names. */
  source?: string;
}

/** How many of its words the names of the module and the project did not already say. */
const countOwnWords = (text: string, { spec, frame }: ModuleView): number =>
  countNewWords(text, `${spec.name} ${spec.folder} ${spec.package?.name ?? ''} ${getProjectName(frame)}`);

const isThin = (text: string, view: ModuleView): boolean => countOwnWords(text, view) <= 1;

/** In the order of their authority. */
function listPurposes(view: ModuleView): Purpose[] {
  const { spec, files } = view;
  const stated =
    spec.purpose && describes(spec.purpose.text) && !isScaffolded(spec.purpose.text) ? [spec.purpose] : [];
  if (spec.role !== 'source') return stated;
  const code = getCodeFiles(view);
  const chief = rankByUse(view)[0]?.file;
  const fronts = [
    findFrontFile(spec.folder, files),
    findFrontFile(sharedFolder(code), code),
    spec.package && chief?.language?.nestsPackages ? findFrontFile(dirName(chief.path), code) : undefined,
    code.length === 1 ? code[0] : undefined,
  ];
  for (const front of fronts)
    if (isTelling(front?.facts?.doc) && !isScaffolded(front.facts.doc))
      stated.push({ text: front.facts.doc, source: front.path });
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
  const statements = listPurposes(view);
  const stated = statements.find(({ text }) => countOwnWords(text, view) > 0) ?? statements[0];
  // "Validator for Shop." says nothing that the module's name does not.
  if (!stated || (spec.role === 'source' && countOwnWords(stated.text, view) === 0))
    return captionModule(view);
  // "Fast statistics." is true, and its contents make it useful.
  return spec.role === 'source' && isThin(stated.text, view)
    ? { ...stated, text: `${asSentence(stated.text)} ${captionContents(view).text}` }
    : stated;
}

/** In the authors' words where they left any: a note, the package, a README, a guide, a doc comment. */
export const getPurpose = moduleQuery('purpose', (view: ModuleView): Purpose => {
  const { text, source, label } = pickPurpose(view);
  return { text: asSentence(clip(text.replace(/\s+/g, ' ').trim(), 240)), source, label };
});

/** One specific sentence, as plain text. */
export function moduleSummary(view: ModuleView): string {
  return getPurpose(view).text;
}
