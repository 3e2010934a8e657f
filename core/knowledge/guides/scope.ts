// What a rule holds for. Its page shows that by where it stands, and a quotation has to say it.
import { compose } from '../../base/text/compose.ts';
import { type Passage, stripEmphasis } from '../../base/text/passages.ts';
import { stemWords } from '../../base/text/words.ts';

const MAX_SCOPE = 60;

const OF_RULES =
  /rule|convention|invariant|style|standard|guideline|guide|guidance|polic(?:y|ie)|constraint|requirement|principle|practice|instruction|pattern|preference|expectation/;
const OF_NOTES = /note|tip|gotcha|pitfall|mistake|thing|detail|overview|summary|checklist|reminder|boundary/;
const OF_WORK =
  /code|coding|project|repo|repository|codebase|develop\w*|contribut\w+|work\w*|process|change|making|writing|file|submit\w*|pull|request|prs?|git|commit|command|architecture|structure|quality|agents?|ai|assistant|claude|md/;
const STRESS =
  /general|important|key|core|common|critical|hard|golden|ground|basic|best|notable|other|misc\w*|additional|prohibited|forbidden|mandatory|non|negotiable|always|never|avoid|must|do|dos|don|ts?|s|not/;
const GRAMMAR =
  /an?|the|and|or|to|of|for|in|on|with|this|our|your?|how|what|when|before|know|read|first|follow/;
/** A heading of only such words, as "General coding guidelines" is, narrows nothing. */
const GENERAL = compose()`^(?:${OF_RULES}|${OF_NOTES}|${OF_WORK}|${STRESS}|${GRAMMAR})$`;

/** "Keep it simple" and "Tests are mandatory" give a reason for what follows, and no limit to it. */
const SLOGAN =
  /\b(?:is|are|must|should|you|your|first|only|no|over)\b|^(?:use|keep|prefer|ensure|avoid|minimi[sz]e|make|be|write) |^\w+ \w+ \w+ly$/i;
const PADDING = /^(?:general|important) | (?:conventions|rules|guidelines|standards)$/gi;

/** What a passage opens by naming: "**Stores** — …", "**Stores:** …" or "`store.ts` — …". */
const LABEL = /^\*\*([^*]+?)(?::\*\*|\*\*(?::| [-–—]))(?: |$)|^(`[^`]+`)(?::| [-–—]) /;
const NUMBERING = /^(?:(?:step|rule|convention) )?\d+(?:\.\d+)*[.):]? /i;

const readLabel = (text = ''): string => LABEL.exec(text)?.slice(1).find(Boolean) ?? '';

/** "Testing" says nothing new to a rule about "tests". */
const toRoot = (word: string): string => word.replace(/(?<=.{3})(ing|ed|s)$/, '').slice(0, 6);

const listSubjects = (title: string): string[] =>
  stemWords(SLOGAN.test(title) ? '' : title)
    .filter((word) => !GENERAL.test(word))
    .map(toRoot);

function tidyTitle(written: string): string {
  const title = stripEmphasis(written).replace(NUMBERING, '').replace(/[.:]$/, '');
  return title.length > MAX_SCOPE ? title.replace(/(?: \(|: | [-–—] ).*/, '') : title;
}

/**
 * The nearest title above a quotation that names a subject: its passage's label, its list's, or a heading.
 * Nothing where the quotation names that subject itself.
 */
export function findScope(passage: Passage, quoted: string, pageTitle: string): string | undefined {
  const said = new Set(stemWords(quoted).map(toRoot));
  const label = tidyTitle(readLabel(passage.text));
  const titles = [
    quoted.startsWith(label) ? '' : label,
    readLabel(passage.lead),
    ...passage.headings.filter((heading) => heading !== pageTitle).reverse(),
  ];
  const title = titles.map(tidyTitle).find((own) => own.length <= MAX_SCOPE && listSubjects(own).length > 0);
  return title && !listSubjects(title).every((word) => said.has(word))
    ? title.replace(PADDING, '')
    : undefined;
}
