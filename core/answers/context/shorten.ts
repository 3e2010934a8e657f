import { renderDocument, type Section } from '../../documents/budget.ts';
import type { Part } from './part.ts';

/** A fenced block, a table's header with its rule, or else a line. */
const UNIT = /^(`{3,}|~{3,})[\s\S]*?^\1.*|^\|.*\n\|[-:| ]+$|^.*\S.*/gm;
const CUT_NOTE = /^… and /;
const WRITTEN_BY_PEOPLE = /^(Notes|Invariants|Rules)\b/;

function sectionOf(title: string, units: readonly string[]): Section {
  const [first = '', second = ''] = units;
  // A table's header, or the sentence that introduces a list or a diagram, says nothing alone.
  const isLead = !first.startsWith('- ') && /^(- |\||```)/.test(second) && !WRITTEN_BY_PEOPLE.test(title);
  const lead = isLead ? first : undefined;
  const lines = units.slice(lead ? 1 : 0);
  const wasCut = lines.some((line) => CUT_NOTE.test(line));
  return {
    title,
    lead,
    lines,
    weight: WRITTEN_BY_PEOPLE.test(title) ? 4 : 1,
    more: wasCut ? () => '… and more.' : undefined,
  };
}

/** The same doc within a smaller budget. Its sections are ranked, so each keeps its first lines. */
export function shorten({ source, text }: Part, budget: number): string {
  const [title = '', ...units] = text.match(UNIT) ?? [];
  const intro: string[] = [];
  const sections: [title: string, units: string[]][] = [];
  for (const unit of units) {
    if (unit.startsWith('## ')) sections.push([unit.slice(3), []]);
    else (sections.at(-1)?.[1] ?? intro).push(unit);
  }
  return renderDocument({
    path: source,
    header: `<!-- shortened; all of it is in ${source} -->`,
    title: title.replace(/^# /, ''),
    intro,
    sections: sections.map((section) => sectionOf(...section)),
    budget,
  }).text.trim();
}
