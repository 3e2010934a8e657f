// Whether the words around a name say that it is there now.
import { compose } from '../../base/text/compose.ts';
import { isInOtherScript, readSentence } from './history.ts';
import type { Reference } from './reference.ts';

const MAKING_VERB =
  /(creat|generat|writ|produc|sav)(e[sd]?|ing|ten)\b|output|emit|add(s|ed|ing)?\b|place |put /; // "the build writes dist/a.js"
const TO_BE_MADE = compose(
  'i',
)`\b(${MAKING_VERB}|optional|may exist|if (it )?(exists|present)|never|no\b|not\b)|n't|\[ \]`;
const MAY_BE_ABSENT =
  /\b(if|when) (it |one )?(exists|present|available|needed)|^[\s`]*exists?\b|optional|planned|future|^\W*(is|are) (auto-?)?generated/i;
const HEDGE = /\b(if|when) us(ing|ed)\b|\bnot yet\b/i;
const [ENDS_IN_OR, STARTS_WITH_OR] = [/\bor\s*$/, /^[\s`,]*or\b/]; // "in `NOTES.md` or `TODO.md`"

/** Neither to be made, nor denied, nor optional. */
export function isClaimed(reference: Reference): boolean {
  const { before, after } = readSentence(reference);
  return reference.use === 'argument' || !(TO_BE_MADE.test(before) || MAY_BE_ABSENT.test(after));
}

/** Claimed with no hedge and outside a sketch, which a warning needs and a refusal does not. */
export const isAsserted = (reference: Reference): boolean =>
  isClaimed(reference) &&
  (reference.use === 'argument' || !(reference.sketched || HEDGE.test(readSentence(reference).after)));

/** A command reads it, or a sentence whose hedges ctxd could have read gives it with no alternative. */
export function isUnambiguous(reference: Reference): boolean {
  if (reference.use === 'argument') return true;
  const { before, after } = readSentence(reference);
  return !(isInOtherScript(reference) || ENDS_IN_OR.test(before) || STARTS_WITH_OR.test(after));
}
