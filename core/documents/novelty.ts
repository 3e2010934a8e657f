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

function listNewWords(text: string, known: string): string[] {
  const said = stemWords(known);
  // A path spells `StatusCode` as `statuscode`.
  const joined = said.join('');
  const isSaid = (word: string): boolean => said.includes(word) || (word.length > 3 && joined.includes(word));
  return [...new Set(stemWords(text))].filter((word) => !isSaid(word) && !FILLER.test(word));
}

/** How many words of some prose are neither filler nor among those of `known`. */
export const countNewWords = (text: string, known: string): number => listNewWords(text, known).length;

/** Whether a symbol's name says anything that its path does not. */
export const isTellingName = (name: string, path: string): boolean =>
  listNewWords(name, path).some((word) => !STOCK.test(word));
