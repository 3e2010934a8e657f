// The commands that a guide or a README gives, each with the folder that it is said to run in.
import { query } from '../../../base/query/query.ts';
import { compose } from '../../../base/text/compose.ts';
import { listCodeSpans, type Passage, splitSentences, stripEmphasis } from '../../../base/text/passages.ts';
import { baseName, dirName, inFolder, joinPath } from '../../../base/text/path.ts';
import { redactCode } from '../../../base/text/secrets.ts';
import { findSubject, getPassages } from '../../modules/guides.ts';
import { TREE, type Tree } from '../../snapshot/tree.ts';
import { readCd, splitCommands } from './shell.ts';

export interface Mention {
  command: string;
  /** Where it may be meant to run, the likeliest first. */
  folders: string[];
  line: number;
  /** The line of the heading's first passage, which tells one section from another. */
  section: number;
  /** It stands under a heading about working on the project. */
  isForContributors: boolean;
  /** It is only named within a sentence, or in text that a tool wrote. */
  isInPassing: boolean;
  /** Its heading or its prose offers it as a choice. */
  isOptional: boolean;
  /** It is in a block of code, set out to be typed. */
  isInBlock: boolean;
  /** The prose around it says that it generates something. */
  generates: boolean;
  /** Its heading, or the prose after it, says that it starts the application. */
  starts: boolean;
  /** The variables that the lines just before it set, as `A=1 B=2`. */
  variables: string;
}

const MAX_COMMAND = 110;
const SHIPPING = /deploy|production|releas|publish|updat(e|ing)|upgrad/;
const OTHER_SUBJECT = compose(
  'i',
)`${SHIPPING}|troubleshoot|debug|windows|benchmark|\bdocs\b|documentation|external|\bIDE\b`;
const WORK = /develop|contribut|test|build|source|hack|lint|local|compil|checks|quality/i;
const STARTING = /^(start|run)\w* (the |a |your )?(\w+ )?(server|app|application|locally)\b/i;
const IS_UP = /\/\/(localhost|127\.0\.0\.1)\b/;
const FORBIDDING = /\b(do not|don['’]t|never|avoid|instead of|no longer|deprecated)\b|n(o|['’])t work/i;
const NOT_TO_RUN =
  /\b(?:do not|don['’]t|never) (?:run|use) (?:plain |bare )?`([^`]+)`(?! (?:with|unless|for|in|on|to) )/;
const NOT_WORKING = /`([^`]+)` (?:will not|won['’]t|does not|doesn['’]t) work/;
const FORBIDDEN = compose('gi')`${NOT_TO_RUN}|${NOT_WORKING}`;
/** In "`make audit` runs `go vet`", the second command is a part of the first. */
const EXPLAINS_TASK = /`(make|just|task|p?npm|yarn) [^`]*`.*\b(runs|executes|calls|wraps|invokes)\b/i;
const AT_ROOT =
  /\b(project|repo|repository|monorepo|workspace)(['’]s)? root\b|\broot (folder|directory|of the)\b/i;
const PLACE = /\b(?:open|from|in|inside|within|into|go to|navigate to) (?:the )?/;
const IN_FOLDER = compose('gi')`${PLACE}\x60([\w./@-]+)\x60`;

const NEEDS_PLACE = /^(cd \.\.|cp [^/ ]+ |docker[ -]compose )/;
const OPTIONAL =
  /\b(optional(ly)?|alternative(ly)?|if you (want|wish|prefer|need|would|change|modify))\b|^or\b/i;
const FILE = /(?:the )?(?:file )?`?([\w./-]*\w)`?(?: file)?/;
/** "Copy the `.env.example` file to `.env`" */
const COPYING = compose('i')`\b(?:copy|rename|duplicate) ${FILE} (?:to|as) ${FILE}`;

/** The folder that some prose says to be in; null if it names one that is not there. */
function readPlace(tree: Tree, home: string, prose: string): string | null | undefined {
  for (const { 1: written = '', 0: phrase, index } of prose.matchAll(IN_FOLDER)) {
    const folder = [joinPath('', written), joinPath(home, written)].find(
      (path) => path && tree.hasFolder(path),
    );
    const isPlace =
      /^(from|go|nav)/i.test(phrase) ||
      /^ (dir|folder)|^,? run|^[.:]?$/.test(prose.slice(index + phrase.length));
    if (folder && isPlace) return folder;
    if (/^(go|nav)/i.test(phrase)) return null;
  }
  return AT_ROOT.test(prose) ? '' : undefined;
}

/** After `git clone`, a `cd` into a folder that the tree lacks enters the checkout. */
function changeFolder(tree: Tree, from: string | null, written: string, hasCloned: boolean): string | null {
  const folder = [
    joinPath(from ?? '', written),
    joinPath('', written),
    written.replace(/^[^/]+\/|\/$/g, ''),
  ].find((path) => path === '' || (path && tree.hasFolder(path)));
  if (hasCloned && !written.includes('/')) return '';
  return folder ?? (hasCloned || (from === '' && !written.startsWith('/')) ? '' : null);
}

/** A guide in a folder of sources gives the commands of the package around it. */
const listAncestors = (folder: string): string[] =>
  folder ? [folder, ...listAncestors(dirName(folder))] : [''];

function readCopy(prose: string): { text: string; prose: string }[] {
  const [, from = '', to = ''] = COPYING.exec(stripEmphasis(prose)) ?? [];
  const target = to.includes('/') ? to : inFolder(dirName(from), to);
  return from.includes('.') && to.includes('.') ? [{ text: `cp ${from} ${target}`, prose }] : [];
}

function listLines({ kind, text, lead = '' }: Passage): { text: string; prose: string }[] {
  if (kind === 'code') return FORBIDDING.test(splitSentences(lead).at(-1) ?? '') ? [] : [{ text, prose: '' }];
  return (text.includes('`') ? splitSentences(text) : [])
    .filter((sentence) => !FORBIDDING.test(sentence))
    .flatMap((prose) => [
      ...readCopy(prose),
      ...listCodeSpans(prose)
        // One word is mostly the name of a tool or a file.
        .filter(
          (span) =>
            / |\/[\w-]+(\.sh)?$/.test(span) ||
            /(\b[Rr]un|:) $/.test(prose.slice(0, prose.indexOf(`\`${span}`))),
        )
        .filter((span) => !EXPLAINS_TASK.test(prose.slice(0, prose.indexOf(`\`${span}`))))
        .map((span) => ({ text: span, prose })),
    ]);
}

const SETS_VARIABLE = /^(?:\$ )?(?:export |SET |set |\$env:)([A-Z_][A-Z\d_]*) ?= ?(.*)/;

function readVariables(passages: readonly Passage[], at: number): string {
  const [before, own] = [passages[at - 1], passages[at]];
  const isAdjacent = before?.kind === 'code' && before.line + 1 === own?.line;
  const [, name, value = ''] = (isAdjacent && SETS_VARIABLE.exec(before.text.trim())) || [];
  if (!name) return '';
  const setting = /^[\w.,-]{1,30}$/.test(value) ? redactCode(`${name}=${value}`) : name;
  return `${readVariables(passages, at - 1)} ${setting}`.trim();
}

/** Django's commands run beside `manage.py`, which a guide takes for granted where there is only one. */
function findScriptFolder(tree: Tree, command: string): string[] {
  const scripts = /(^| )(\.\/)?manage\.py /.test(command) ? tree.named('manage.py') : [];
  return scripts.length === 1 ? scripts.map(dirName) : [];
}

export const getMentions = query(TREE, 'commandMentions', (tree: Tree, path): Mention[] => {
  const home = findSubject(path);
  const mentions: Mention[] = [];
  let section: Passage | undefined;
  let place: string | null | undefined;
  let hasCloned = false;
  const passages = getPassages(tree, path);
  for (const [at, passage] of passages.entries()) {
    const { kind, headings, line } = passage;
    if (section?.headings !== headings) {
      // A heading may be "In the [`core`] directory".
      place = readPlace(tree, home, (headings.at(-1) ?? '').replace(/[[\]]/g, ''));
      [section, hasCloned] = [passage, false];
    }
    if (headings.slice(1).some((heading) => OTHER_SUBJECT.test(heading))) continue;
    const said = kind === 'code' ? undefined : readPlace(tree, home, passage.text);
    if (said !== undefined) place = said;
    const next = passages[at + 1];
    const starts =
      STARTING.test(headings.at(-1) ?? '') || (next?.headings === headings && IS_UP.test(next.text));
    for (const { text, prose } of listLines(passage)) {
      // In prose, a place holds for its own sentence, and is the last resort of later ones.
      let folder = prose ? readPlace(tree, home, prose) : place;
      // These work in many folders, so only the step before them tells which is meant.
      if (folder === undefined && kind === 'item' && NEEDS_PLACE.test(text)) folder = place;
      for (const command of splitCommands(text)) {
        const target = readCd(command);
        if (target) folder = changeFolder(tree, folder === undefined ? home : folder, target, hasCloned);
        // A list's step may be no more than a `cd`.
        const staysThere = prose ? kind === 'item' && text === command : !text.startsWith('(');
        if (target && staysThere) place = folder;
        hasCloned = command.startsWith('git clone') || (hasCloned && !target);
        if (target || folder === null || command.length > MAX_COMMAND || !/^[\w.]/.test(command)) continue;
        mentions.push({
          command,
          folders:
            folder === undefined
              ? [...new Set([...listAncestors(home), place ?? '', ...findScriptFolder(tree, command)])]
              : [folder],
          line,
          section: section.line,
          starts,
          variables: readVariables(passages, at),
          generates: /generate|re-?build|recompile/i.test(prose ? passage.text : (passage.lead ?? '')),
          isForContributors:
            !/^readme/i.test(baseName(path)) || headings.some((heading) => WORK.test(heading)),
          isOptional: [
            headings.at(-1),
            prose || passage.lead,
            passages[at - 1]?.text.match(/^#.*/)?.[0],
          ].some((words) => OPTIONAL.test(words ?? '')),
          isInBlock: kind === 'code',
          isInPassing: passage.isManaged === true || (kind !== 'code' && passage.text.length > 140),
        });
      }
    }
  }
  return mentions;
});

/** The commands that a page says not to run, or that it says do not work. */
export const getForbidden = query(TREE, 'forbiddenCommands', (tree: Tree, path): string[] =>
  getPassages(tree, path).flatMap(({ text }) =>
    Array.from(text.replaceAll('**', '').matchAll(FORBIDDEN), ([, banned, broken]) => banned ?? broken ?? ''),
  ),
);
