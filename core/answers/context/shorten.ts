import { isFenceLine, scanMarkdown } from '../../base/text/markdown-lines.ts';
import { renderDocument, type Section } from '../../documents/budget.ts';
import type { Part } from './part.ts';

const TABLE_RULE = /^\|[-:| ]+$/;
const CUT_NOTE = /^… and /;
const WRITTEN_BY_PEOPLE = /^(Notes|Invariants|Rules)\b/;

/** A fenced block, a table's header with its rule, or else a line. */
function splitUnits(markdown: string): string[] {
  const units: string[] = [];
  for (const { text, line, fence } of scanMarkdown(markdown.split(/\r?\n/)).lines) {
    const continues = fence ? line > fence.line : TABLE_RULE.test(text) && units.at(-1)?.startsWith('|');
    if (continues) units.push(`${units.pop()}\n${text}`);
    else if (text.trim()) units.push(text);
  }
  return units;
}

function buildSection(title: string, units: readonly string[]): Section {
  const [first = '', second = ''] = units;
  // A table's header, or the sentence that introduces a list or a diagram, says nothing alone.
  const isIntroduced = /^(- |\|)/.test(second) || isFenceLine(second.replace(/\n.*/s, ''));
  const isLead = !first.startsWith('- ') && isIntroduced && !WRITTEN_BY_PEOPLE.test(title);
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
  const [title = '', ...units] = splitUnits(text);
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
    sections: sections.map((section) => buildSection(...section)),
    budget,
  }).text.trim();
}
