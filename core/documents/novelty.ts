// A line earns its tokens by the words that its path or name had not already said.
import { compose } from '../base/text/compose.ts';
import { stemWords } from '../base/text/words.ts';

const GRAMMAR = /an?|the|this|is|are|for|of|in|and|to|that|which|with|from|given|its?/;
const OF_CODE =
  /module|package|crate|maven|gradle|folder|directory|subsystem|source|code|file|class|function|method/;
const VAGUE =
  /main|base|related|contain|handle|export|util|utils|utility|helper|simple|new|get|return|represent(?:ing)?|useful|various|misc/;
/** What frameworks have every file of a kind call its exports. */
const STOCK =
  /^(props?|options?|opts|default|router?|urlpattern|metadata|logger|post|put|patch|delete|page)$/;
const OF_OBJECTS =
  /object|instance|bean|business|struct|interface|encapsulate|define|provide|implement(?:ation)?/;
const FILLER = compose()`^(?:${GRAMMAR}|${OF_CODE}|${OF_OBJECTS}|${VAGUE})$`;
/** These pad a sentence, though `Application` or `Field` is a telling name. */
const PADDING = /^(containing|supporting|core|custom|field|our|inside|application|system|used|by)$/;
const MIN_ECHOES = 2;

/** Without filler: the words that `known` lacks, and how often the text repeats one that it has. */
function compareWords(text: string, known: string): { fresh: string[]; echoes: number } {
  const said = stemWords(known);
  // A path spells `StatusCode` as `statuscode`.
  const joined = said.join('');
  const isSaid = (word: string): boolean => said.includes(word) || (word.length > 3 && joined.includes(word));
  const words = stemWords(text).filter((word) => !FILLER.test(word));
  return { fresh: [...new Set(words)].filter((word) => !isSaid(word)), echoes: words.filter(isSaid).length };
}

/** How many words of some prose are neither filler nor among those of `known`. */
export const countNewWords = (text: string, known: string): number =>
  compareWords(text, known).fresh.filter((word) => !PADDING.test(word)).length;

/** A comment that spells a name out, with one more word at most: "Shelf represents a book shelf". */
export const restatesName = (text: string, known: string): boolean =>
  countNewWords(text, known) <= (compareWords(text, known).echoes >= MIN_ECHOES ? 1 : 0);

/** Whether a symbol's name says anything that its path does not. */
export const isTellingName = (name: string, path: string): boolean =>
  compareWords(name, path).fresh.some((word) => !STOCK.test(word));
