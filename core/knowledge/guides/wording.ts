// Which sentences of a passage state a rule, and how much of the passage a quotation needs to stand alone.
import { compose } from '../../base/text/compose.ts';
import { type Passage, splitSentences, stripEmphasis } from '../../base/text/passages.ts';
import { isRefusalList } from './refusals.ts';
import { findTopic, weighTopic } from './topics.ts';

export interface Quote {
  text: string;
  /** 3 where it forbids, 2 where it demands, and 1 where it advises. */
  force: number;
  /** It starts inside its paragraph, whose opening may say what it is about. */
  isInner?: boolean;
}

export const WHOLE_ITEM = 220;
const MAX_RULE = 420;

const CLAUSE = /(?:^|^we |[,;:—–(] ?|[.!] | - |\b(?:and|so|please|you) )/;
const BAN = /never|do not|don['’]t|under no circumstances/;
const NOT_ALLOWED =
  /\b(?:must|should|shall|you may)(?: not|n['’]t| never)\b|(?:\bnot|cannot|won['’]t) (?:be )?(?:allowed|permitted|accepted|merged|welcome)\b/;
const REFUSED =
  /\b(?:is|are) (?:\w+ly )?(?:forbidden|prohibited)|\b(?:do(?:es)? not|do(?:es)?n['’]t|cannot|will not|won['’]t) accept/;
export const FROZEN = /^(?:The )?(?:`[^`]+`|code)(?: \w+)? (?:is|are) (?:now )?(?:frozen|off[ -]limits)\b/;
const FORBIDS = compose('i')`${CLAUSE}(?:${BAN})\b|${NOT_ALLOWED}|${REFUSED}|${FROZEN}`;
/** Among rules, "No default exports" is one. With a verb, as in "No set-up is needed", it only describes. */
const BARE_BAN =
  /^No (?!need|one\b|longer|matter|more\b)(?![^,;:(—–]*\b(?:is|are|was|will|needed|required|yet)\b)/;
export const CALLOUT = /^(?:Important|Warning|Caution):/;
/** "Something that must be done" defines a thing, and asks for nothing. */
const MUST = /(?<!\bthat )\bmust\b/;
/** What has to go with a change: "If you add an option, please update the schema". */
const FOLLOW_UP =
  /^(?:if|when) you(?:['’]ve)? (?:add|chang|modif)[^,]*, (?:please |also )*(?:update|regenerate)\b/;
const DEMANDS = compose(
  'i',
)`${MUST}|${FOLLOW_UP}|${CLAUSE}(?:always|avoid)\b|\bshould (?:always|only)\b|\bmay only\b|\binvariant\b`;
const PLACES = /\bshould be (added|kept|placed|put|named|used|written)\b|\bshould (go|live|use)\b/;
const ORDERS = /^(?:use|prefer|keep|put|add|write|format|follow|name|place|update|make sure|ensure)\b/i;
const ADVISES = compose('i')`${ORDERS}|\bshould\b`;
const WE_FOLLOW = /we (?:use|follow|apply|adhere to|are (?:using|following|applying))/;
/** With a topic, these tell a request from a mention. */
const ASKS = compose(
  'i',
)`${ADVISES}|\b(?:please|need to|needs|required?|expected|${WE_FOLLOW}|make sure)\b|(?:, |: |^)(?:add|open|include)\b`;

const MERE_WORDS =
  /do(?:n['’]t| not) (?:worry|sweat|hesitate|need|have|know|want|see|mind|be afraid|forget|panic|understand|yet|require|spend)/;
const DESCRIBES = /(?<!(?:should|must) )\bnever \w+(?:[^su\W]s|[^e\W]ed)\b/; // "never deletes"
const MUSES = /\b(?:may|might|could) not be\b|^I (?:want|think|hope|like|believe)\b|^not all\b/;
const SUPPOSES = /\b(?:if|when|where|that|which|who) (?:\w+ ){0,2}(?:do not|don['’]t|never)\b/;
const NO_RULE = compose('i')`${MERE_WORDS}|${DESCRIBES}|${MUSES}|${SUPPOSES}|\?$`;

/** These words only join a sentence to the one before, and it says the same without them. */
const JOINER =
  /^(?:(?:also|additionally|similarly|likewise|finally|lastly|furthermore|moreover|remember|in addition),|(?:please )?(?:note|keep in mind) that) (\S)/i;
const LEANING_OPENER =
  /^(?:the same|(?:a )?notable|for (?:example|instance)|in particular|when present|in (?:this|that) case)\b|^if (?:not|so),/;
const LEANING_WORD = /^(?:it|that|they|such|otherwise|instead|however|therefore|so|then|also|but|and)\b/;
const THE_PROJECT = /project|repo|codebase|library|package|app|(?:pull request|PR)\b/;
/** "Do not call this function": early on, and before any name that it could mean. */
const DEMONSTRATIVE = compose()`^(?:(?:important|warning|caution): )?(?:[\w'’,]+ ){0,6}(?:this|these|those|(?<=(?:touch|use|change|call) )that)\b(?! (?:${THE_PROJECT}))`;
const LEANING_END = /\b(?:do|for) (?:that|this|so)\b(?! [a-z])|\bthe (?:two|former|latter)\W*$|\beither\.$/;
const LEANING_SOURCE = /^(?:(?!\. ).)*\b(?:from (?:these|those)|of that) \w+/;
const LEANING_OBJECT = /^(?:do not|don['’]t|never|always) \w+ (?:it|them)\b/; // "Don't fight it"
const REFERS_BACK = compose(
  'i',
)`${LEANING_OBJECT}|${LEANING_SOURCE}|${LEANING_OPENER}|${LEANING_WORD}|${DEMONSTRATIVE}|${LEANING_END}`;
/** It finishes the sentence before. */
const COMPLETES =
  /^(instead|use|prefer|rather|always|only|do not|don['’]t|never|no new|run|edit|configure)\b/i;
const POINTS_AWAY =
  /\b(above|below|(the|as) follow(ing|s)|like so|this (guide|document|section|page|step|template))\b|:$|<code-snippet/i;
const MARKUP = /``|\{\w+\}`|`\w+:`|^`\W+`| \+$/;
const NEGATIVE_LEAD = /(avoid|don['’]ts?|do not|never)\W*$/i;
/** After "Things to avoid:", an item that is an order itself would be read as its opposite. */
const IS_WHOLE = /^(never|do not|don['’]t|avoid|prefer|always|use .* (over|instead of))\b/i;
const CONDITION = /^(if|when|for|before|after)\b.{0,70}:$/i;
/** "`typos` to check spelling" only finishes the sentence that introduces its list. */
const FRAGMENT = /^`[^`]+` (as|to|for|which|because|since|so)\b/;
export const ON_CHECKLIST = 'On the pull request checklist:';
const CHECKBOX = /^\[[ xX]?\] /;

/** "My changes need no tests" and "I need help with the tests" are answers to choose from. */
const ALTERNATIVE =
  /\b(not|but|either|intend|N\/A)\b|n['’]t\b|\b(needs?|requires?) no\b|^No .*\b(needed|necessary|required)\b/i;
/** The boxes under such words sort a change, and ask nothing of it. */
const SORTS_CHANGES = /\b(types?|kinds?|categor\w+|areas?|nature)\b|\b(select|choose|pick) one\b|\?\W*$/i;

function weighWording(text: string, isUnderRules: boolean): number {
  const prose = text.replace(/`[^`]*`/g, 'code');
  if (NO_RULE.test(prose)) return 0;
  if (FORBIDS.test(prose) || (CALLOUT.test(prose) && /\bnot\b/.test(prose))) return 3;
  const topic = findTopic(text);
  if (DEMANDS.test(prose) || CALLOUT.test(prose) || (prose !== text && PLACES.test(prose))) return 2;
  if (weighTopic(topic) && (topic === 'scope' || topic === 'refusal' || ASKS.test(prose))) return 2;
  return isUnderRules && ADVISES.test(prose) ? 1 : 0;
}

const dropJoiner = (text: string): string => text.replace(JOINER, (_, first: string) => first.toUpperCase());

/** Each rule is its sentence, with those beside it that it needs. */
function quoteSentences(sentences: readonly string[], forces: readonly number[]): Quote[] {
  const quotes: Quote[] = [];
  for (let at = 0; at < sentences.length; at++) {
    if (!forces[at]) continue;
    const start = at > 0 && REFERS_BACK.test(dropJoiner(sentences[at] ?? '')) ? at - 1 : at;
    const join = (end: number): string => sentences.slice(start, end + 1).join(' ');
    while (COMPLETES.test(sentences[at + 1] ?? '') && join(at).length < WHOLE_ITEM / 1.5) at++;
    quotes.push({ text: join(at), force: Math.max(...forces.slice(start, at + 1)), isInner: start > 0 });
  }
  return quotes;
}

/** A long item's later sentences explain its first, which is the rule. */
function restoreOpener(quote: Quote, opener: string): Quote {
  if (!quote.isInner || !ORDERS.test(opener)) return quote;
  const both = `${opener} ${quote.text}`;
  return { text: both.length <= MAX_RULE ? both : opener, force: quote.force };
}

function quotePassage({ kind, text: written, lead = '', headings }: Passage, isUnderRules: boolean): Quote[] {
  const [text, intro] = [stripEmphasis(written.replace(CHECKBOX, '')), stripEmphasis(lead)];
  // A box to tick is a demand, but most ask only what goes without saying.
  if (CHECKBOX.test(written)) {
    const isTelling = /`|^No \w/.test(text) || weighTopic(findTopic(text)) > 0;
    const isChoice =
      ALTERNATIVE.test(text) || [intro, headings.at(-1) ?? ''].some((words) => SORTS_CHANGES.test(words));
    return isTelling && !isChoice
      ? [{ text: `${ON_CHECKLIST} "${text.replace(/\\ .*|\.$/, '')}"`, force: 1.5 }]
      : [];
  }
  if (kind === 'paragraph' && isRefusalList(text)) return [{ text, force: 3 }];
  if (NEGATIVE_LEAD.test(intro) && intro.length < 40) {
    const isWhole = IS_WHOLE.test(text) && !/^(do|never)/i.test(intro);
    return [{ text: isWhole ? text : `${intro.replace(/:?$/, ':')} ${text}`, force: 3 }];
  }
  const sentences = splitSentences(text);
  const forces = sentences.map((sentence) => weighWording(sentence, isUnderRules && kind === 'item'));
  if (kind !== 'item') return quoteSentences(sentences, forces);
  if (isUnderRules && BARE_BAN.test(text)) forces[0] = Math.max(forces[0] ?? 0, 2.5);
  if (text.length > WHOLE_ITEM) {
    const opener = (forces[0] ?? 0) < 2 ? (sentences[0] ?? '') : '';
    return quoteSentences(sentences, forces).map((quote, place, all) =>
      all.findIndex(({ isInner }) => isInner) === place ? restoreOpener(quote, opener) : quote,
    );
  }
  const whole = CONDITION.test(intro) ? `${intro} ${text}` : text;
  return [{ text: whole, force: Math.max(...forces, weighWording(whole, false)) }];
}

/** A short item is one rule. What is too long, or needs words that are not quoted, is left out and never cut. */
export function quoteRules(passage: Passage, isUnderRules: boolean): Quote[] {
  return quotePassage(passage, isUnderRules)
    .map((quote) => ({ ...quote, text: dropJoiner(quote.text) }))
    .filter(({ text, force }) => force > 0 && text.length <= MAX_RULE && text.split(/[ -]/).length >= 4)
    .filter(({ text }) => /^[A-Z`"]/.test(text))
    .filter(({ text }) => ![REFERS_BACK, POINTS_AWAY, MARKUP, FRAGMENT].some((fault) => fault.test(text)));
}
