import { compose } from '../../base/text/compose.ts';
import type { Reference } from './reference.ts';

const SUCH_AS =
  /e\.g\.|for (example|instance)\b|such as\b|hypothetical|(something|names?|named|files?|paths?) like\b/;
const EXAMPLE_LABEL = /examples?( \w+)?\**:(?!\w)|like(?= `)/; // "**Example names**:"
const GIVES_EXAMPLE = compose('gi')`\b(${SUCH_AS}|${EXAMPLE_LABEL})`;
export const NAMING_RULE = /(camel|pascal|kebab|snake)[-_ ]?case/i;
const MARKED_ITEM = /^\s*[-*] [✅❌] `/u;
const SENTENCE_END = /\.\s+(?=[A-Z])/;

const SAMPLE = /\b(examples?|samples?|exemplos?|ejemplos?|exemples?|beispiele?)\b|例|예시|пример/;
const PLAN = /\b(future|planned|proposed|suggested|recommended|roadmap|(target|ideal) (structure|layout))\b/;
const PLAN_ELSEWHERE =
  /recomendad|recommandé|sugerid|empfohlen|geplant|рекоменд|推[奨荐薦]|建[议議]|予定|计划|권장|추천|예정/;
const PATTERN = /\b(naming|typical(ly)?|usually|(structure|layout) (for|of) each)\b/;
const VERDICT = /^[\s#/*]*(❌|✗|🚫|(✅\W*)?(do|don't|good|bad|wrong|(in)?correct|avoid)\b[^:\w]*:)/; // "✅ DO:"
const SKETCH = compose('i')`${SAMPLE}|${PLAN}|${PLAN_ELSEWHERE}|${PATTERN}|${VERDICT}`;
const GIVES_VERDICT = compose('i')`${VERDICT}`;

/** Whether a line of a fence labels what follows as right or wrong. */
export const givesVerdict = (line: string): boolean => GIVES_VERDICT.test(line);

/** Whether a heading, or a line that leads into a block, says that a sample or a plan follows. */
export const announcesSketch = (line: string): boolean => SKETCH.test(line);

/** What follows "such as" and its like is an example, up to the end of the sentence. So is all of a naming rule. */
export function isExample({ above = '', lineText, column }: Reference): boolean {
  const text = `${above} ${lineText}`;
  const at = above.length + 1 + column;
  const starts = Array.from(text.matchAll(GIVES_EXAMPLE), (words) => words.index + words[0].length);
  const start = starts.findLast((end) => end <= at);
  return (
    NAMING_RULE.test(lineText) ||
    MARKED_ITEM.test(lineText) ||
    (start !== undefined && !SENTENCE_END.test(text.slice(start, at)))
  );
}
