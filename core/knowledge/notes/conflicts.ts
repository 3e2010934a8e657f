import { compose } from '../../base/text/compose.ts';
import { append, groupBy } from '../../base/text/order.ts';
import { type Note, plainWords } from './note.ts';

export interface Conflict {
  topic: string;
  /** The latest note of each author who disagrees. */
  notes: Note[];
}

const FILLER = new Set(
  'a an the our we i will should is are be to of it use using used uses chose choose chosen decided go going with adopt pick picked prefer keep switch switched on in for all as do'.split(
    ' ',
  ),
);
const NEGATION = /\b(not|never|no|avoid|drop|don['’]t|won['’]t)\b/gi;
const REASON = /,? (because|since|so that|rationale|[–—-]) | \(|[;.] /i;
const REJECTED = / (?:over|instead of|rather than) |, not /i;
const CHOOSES = /use|using|chose|choose|adopt|go(?:ing)? with|switch(?:ed)? to/; // "We use Redis for queues"
const CHOICE_FOR = compose('i')`^(?:we (?:will )?|decided to )?(?:${CHOOSES}) .{1,80}? (?:for|as) (.{1,60})$`;

function keyWords(text: string): string[] {
  const words = plainWords(text).filter((word) => !FILLER.has(word));
  return words.map((word) => (word.length > 3 ? word.replace(/s$/, '') : word));
}

const withoutReason = (note: Note): string => note.text.slice(0, 500).split(REASON)[0] ?? '';

/** A note's stated topic; or Y in "use X for Y"; or the pair in "X over Y". */
function findTopic(note: Note): string | undefined {
  if (note.topic) return note.topic;
  const statement = withoutReason(note);
  const [chosen = '', rejected] = statement.split(REJECTED);
  const purpose = CHOICE_FOR.exec(statement)?.[1]?.split(REJECTED)[0];
  if (purpose) return purpose.replace(/^(the|our) |\.$/gi, '');
  return (
    rejected &&
    [chosen, rejected]
      .map((side) => keyWords(side).join(' '))
      .sort()
      .join(' or ')
  );
}

function topicKey(note: Note): string {
  return (
    keyWords(findTopic(note) ?? '')
      .sort()
      .join(' ') ||
    (note.topic ?? '')
  );
}

/** Two decisions agree when one says all that the other says, reasons aside, and neither denies it. */
function agree(a: Note, b: Note): boolean {
  const [first, second] = [a, b].map((note) => {
    const chosen = withoutReason(note).split(REJECTED)[0] ?? '';
    const affirmed = chosen.replace(NEGATION, '');
    return { denies: affirmed !== chosen, words: keyWords(affirmed) };
  });
  if (!first || !second || first.denies !== second.denies) return false;
  const within = (some: string[], all: string[]): boolean =>
    (some.length > 0 || all.length === 0) && some.every((word) => all.includes(word));
  return within(first.words, second.words) || within(second.words, first.words);
}

/** Decisions on one topic that differ. An author who changes their mind is in no conflict with themselves. */
export function conflictsAmong(notes: readonly Note[]): Conflict[] {
  const byTopic = new Map<string, Note[]>();
  for (const note of notes) {
    const key = note.kind === 'decision' && topicKey(note);
    if (key) append(byTopic, key, note);
  }
  return [...byTopic.values()].flatMap((decisions) => {
    const lastWords = [...groupBy(decisions, (note) => note.file).values()].flatMap((own) => own.slice(-1));
    const approved = decisions.filter((note) => !note.agent && !note.worktree);
    const isApproved = (note: Note): boolean => approved.some((other) => agree(note, other));
    const differ = (a: Note, b: Note): boolean => !agree(a, b) && !(isApproved(a) && isApproved(b));
    const involved = lastWords.filter((note) => lastWords.some((other) => differ(note, other)));
    return involved[0] ? [{ topic: findTopic(involved[0]) ?? '', notes: involved }] : [];
  });
}
