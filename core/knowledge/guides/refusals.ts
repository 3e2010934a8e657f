// A list of the changes that a project turns down. No item says so itself, so the list is quoted as one rule.
import { compose } from '../../base/text/compose.ts';
import { type Passage, stripEmphasis } from '../../base/text/passages.ts';

const CHANGES = /\b(?:pull requests?|PRs?|changes|contributions|patches|what)\b/;
const REFUSED = /(?:not|n['’]t) (?:be )?(?:accept|merge)\w*|will be (?:rejected|closed|declined)/;
const LEAD = compose('i')`^[^.:]{0,30}${CHANGES}[^.:]{0,40}(?:${REFUSED})`;
const WHOLE_LEAD = compose('i')`${LEAD}:?$`;
const JOINED = compose('i')`${LEAD}: \S`;
/** The words after a dash only give the reason: "**Large changes** - hard to review". */
const LABEL = /^\*\*([^*]+)\*\* [-–—] /;

export const isRefusalList = (text: string): boolean => JOINED.test(text);

function readLead({ kind, lead, headings }: Passage): string | undefined {
  const words = kind === 'item' ? stripEmphasis(lead ?? headings.at(-1) ?? '') : '';
  return WHOLE_LEAD.test(words) ? words.replace(/:$/, '') : undefined;
}

export function joinRefusals(passages: readonly Passage[]): Passage[] {
  const joined: Passage[] = [];
  let open: { lead: string; list: Passage } | undefined;
  for (const passage of passages) {
    const lead = readLead(passage);
    const item = LABEL.exec(passage.text)?.[1] ?? passage.text.replace(/[.;,]$/, '');
    if (lead === undefined) joined.push(passage);
    else if (lead === open?.lead) open.list.text += `; ${item}`;
    else {
      open = { lead, list: { ...passage, kind: 'paragraph', text: `${lead}: ${item}`, lead: undefined } };
      joined.push(open.list);
    }
  }
  return joined;
}
