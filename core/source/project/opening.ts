// Whether a sentence says what a project is.
import { compose } from '../../base/text/compose.ts';
import { splitSpelled } from '../../base/text/words.ts';

/** "This repo is a monorepo" says how the project is kept, and not what it is. */
const KEPT =
  /monorepo\W+(meaning|$)|work in progress|(community|volunteer)(.\w+)? (effort|project)|open.source project(\W*$| and|,)/;
/** The people whom the project is named after. */
const PEOPLE =
  /([\w-]+ ){0,2}(organi[sz]ation|company|charity|non-?profit)([.,]| (with|that|which|of|based)\b)/;
const ON_STANDING = compose('i')`\bis an? \W?(${KEPT}|${PEOPLE})`;
/** "Kit is written in Go" and "Kit runs on Linux" are true of many things. */
const CIRCUMSTANCE =
  /^(?:(?:is|was|are) (?:\w+ly |now |still |also )?(?:\w+ed|built|written|made|available|compatible) (?:in|on|by|with|under|as|at|to run)|(?:works|runs|depends|relies) (?:on|in|with)|requires|needs|supports|uses|follows)\b/;
/** The subject of a sentence whose main verb is "is", past any aside. */
const SUBJECT = /^((?:(?!that |which |who |where |when )[\w.'’-]+ ){1,4}?)(?:\(.*\) )?(?:is|are) /;
const ITSELF = /^This (project|repo|repository|library|package|app|application)$/;
/** A package's description of fewer words may be only a slogan. */
const FULL_DESCRIPTION = 6;

/** Its name or a part of that. "A Ledger is…" defines the thing that the project Ledger is named after. */
function namesProject(subject: string, names: string): boolean {
  if (/^An? /.test(subject) || !/\w/.test(subject)) return false;
  return splitSpelled(subject).every((word) => word === 'the' || names.toLowerCase().includes(word));
}

/** It speaks of something else, or says of the project only how it is made or kept. */
export function isBesideThePoint(sentence: string, name: string, names: string): boolean {
  if (ON_STANDING.test(sentence)) return true;
  if (sentence.toLowerCase().startsWith(`${name.toLowerCase()} `))
    return CIRCUMSTANCE.test(sentence.slice(name.length + 1));
  const subject = SUBJECT.exec(sentence)?.[1]?.trim();
  if (!subject || /^This\b|^It$/.test(subject)) return false;
  return (
    /^An? /.test(subject) || !subject.split(' ').some((word) => word !== 'The' && namesProject(word, names))
  );
}

/** For a sentence of the form "Kit is a…". */
export const definesProject = (subject: string, sentence: string, names: string): boolean =>
  (ITSELF.test(subject) || namesProject(subject, names)) && !ON_STANDING.test(sentence);

export const isDefinition = (sentence: string): boolean => / (is|provides) (an?|the) /i.test(sentence);

/** Whether a README's first sentence beats a definition further down, and the description that a package states. */
export function leadsWell(
  sentence: string,
  name: string,
  { defined, stated = '' }: { defined?: string; stated?: string },
): boolean {
  const [opening, own] = [sentence.toLowerCase(), name.toLowerCase()];
  // One that does not open by naming the project may be about anything.
  if (!opening.slice(0, 20 + own.length).includes(own)) return false;
  if (isDefinition(opening)) return true;
  if (defined) return opening.startsWith(`${own} `) && /^ \w+s /.test(opening.slice(own.length));
  // It may be about one feature, where a package's description is about the whole.
  return stated.split(' ').length < FULL_DESCRIPTION;
}
