import { distance } from 'fastest-levenshtein';
import { byText } from './order.ts';

/** Of a name's characters, the share that may differ in one that is still like it. */
const MAX_DIFFERENCE = 0.25;

/** The candidate that is most like a name, if any is like it: a few letters differ, or one extends the other. */
export function findNearest(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  const scored = [...candidates].flatMap((candidate) => {
    const other = candidate.toLowerCase();
    const edits = distance(wanted, other);
    const longest = Math.max(wanted.length, other.length);
    const extendsIt = (other.includes(wanted) || wanted.includes(other)) && edits * 2 <= longest;
    return candidate !== name && (extendsIt || edits <= longest * MAX_DIFFERENCE)
      ? [{ candidate, edits }]
      : [];
  });
  return scored.sort((a, b) => a.edits - b.edits || byText(a.candidate, b.candidate))[0]?.candidate;
}
