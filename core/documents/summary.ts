import { wordsOf } from '../features/words.ts';
import type { ModuleView, RepoFile } from '../graph/types.ts';
import { memoize } from '../memo.ts';
import { moduleNotePath, PATHS } from '../paths.ts';
import { moduleDescriptionsOf } from '../profile/descriptions.ts';
import { projectOf } from '../project/project.ts';
import { clip } from '../text/markdown.ts';
import { folderOf, nameOf } from '../text/path.ts';
import { firstSentence } from '../text/readme.ts';
import { gistOf, topicListOf } from './gist.ts';
import { isPurpose, notesOf } from './notes.ts';
import { asSentence, commonFolderOf, describes, isTelling, stemOf } from './phrases.ts';
import { codeFilesOf } from './rank/usage.ts';

export interface Purpose {
  text: string;
  /** Where the authors say it; absent when ctxd put it together from names. */
  source?: string;
}

const FRONT_FILE = /^(index|__init__|doc|mod|lib|main|package-info)\.|^(root|command|cmd)\.go$/;
const FILLER =
  /^(a|an|the|this|is|for|of|in|and|to|that|which|module|package|crate|maven|gradle|folder|directory|subsystem|main|base|related|method|source|code|file|contain|handle|export)$/;

const lettersOf = (name: string): string => name.replace(/[-_]/g, '');

/** The file whose doc comment speaks for its whole folder. */
export function frontFileOf(folder: string, files: readonly RepoFile[]): RepoFile | undefined {
  const own = files.filter(
    ({ path, facts, role }) => isTelling(facts?.doc) && role !== 'test' && folderOf(path) === folder,
  );
  return (
    own.find(({ facts }) => /^Package \w+ /.test(facts?.doc ?? '')) ??
    own.find(({ path }) => FRONT_FILE.test(nameOf(path))) ??
    own.find(({ path }) => lettersOf(stemOf(path)) === lettersOf(nameOf(folder)))
  );
}

/** How many of its words the names of the module and the project did not already say. */
function noveltyOf(text: string, { spec, frame }: ModuleView): number {
  const known = new Set(
    wordsOf(`${spec.name} ${spec.folder} ${spec.package?.name ?? ''} ${projectOf(frame).name}`),
  );
  return wordsOf(text.toLowerCase()).filter((word) => !known.has(word) && !FILLER.test(word)).length;
}

/** In the order of their authority. */
function* statementsOf(view: ModuleView): Generator<Purpose> {
  const { spec, files } = view;
  if (spec.purpose && describes(spec.purpose.text)) yield spec.purpose;
  if (spec.role !== 'source') return;
  const all = codeFilesOf(view);
  const code = all.filter(({ facts }) => facts?.symbols.some(({ kind }) => kind !== 'module'));
  const fronts = [
    frontFileOf(spec.folder, files),
    frontFileOf(commonFolderOf(all), all),
    frontFileOf(commonFolderOf(code), all),
    all.length === 1 ? all[0] : undefined,
  ];
  for (const front of fronts)
    if (isTelling(front?.facts?.doc)) yield { text: front.facts.doc, source: front.path };
}

function bestPurposeOf(view: ModuleView): Purpose {
  const { frame, spec } = view;
  const source = moduleNotePath(spec.name);
  const note = notesOf(frame, source).find(isPurpose);
  if (note) return { text: firstSentence(note.text), source };
  if (spec.listed?.summary && spec.purpose) return spec.purpose;
  const described = moduleDescriptionsOf(frame).get(spec.name);
  if (described) return { text: described, source: PATHS.profile };
  for (const stated of statementsOf(view)) {
    const novelty = noveltyOf(stated.text, view);
    if (novelty === 0) continue;
    // "Statistics module." is true, and its subjects make it useful.
    const topics = novelty === 1 && spec.role === 'source' && topicListOf(view);
    return topics ? { ...stated, text: `${stated.text.replace(/\.$/, '')}: ${topics}` } : stated;
  }
  return { text: gistOf(view) };
}

/** In the authors' words where they left any: a note, the package, a README, a guide, a doc comment. */
export const purposeOf = memoize((view: ModuleView): Purpose => {
  const { text, source } = bestPurposeOf(view);
  return { text: asSentence(clip(text.replace(/\s+/g, ' ').trim(), 240)), source };
});

/** One specific sentence, as plain text. */
export function moduleSummary(view: ModuleView): string {
  return purposeOf(view).text;
}
