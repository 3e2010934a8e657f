// The blocks of Markdown that docs, notes and tasks use. There are no images, and HTML stays text.
import { type MarkdownLine, scanMarkdown, splitCells } from '../../../core/api/markdown.ts';
import { element } from './dom.ts';
import { inline } from './inline.ts';

const ITEM = /^(\s*)(?:[-*+]|(\d+)[.)]) (.*)/;
const HEADING = /^(#{1,6}) (.*)/;
/** As `ctxd check` writes it for a pull request. */
const FOLD = /^<details><summary>([^<]*)<\/summary>$/;

type Inline = (text: string) => (Node | string)[];

function renderTable(lines: readonly string[], render: Inline): HTMLElement {
  const rows = lines.filter((line) => !/^[|:\s-]+$/.test(line));
  const renderRow = (line: string, place: number): HTMLElement => {
    const cells = splitCells(line).slice(0, -1).map(render);
    return element('tr', {}, ...cells.map((cell) => element(place === 0 ? 'th' : 'td', {}, ...cell)));
  };
  return element('table', {}, ...rows.map(renderRow));
}

function renderList(lines: readonly string[], render: Inline): HTMLElement {
  const items = lines.map((line) => {
    const [, indent, , text = ''] = ITEM.exec(line) ?? [];
    return element('li', { className: indent ? 'nested' : '' }, ...render(text));
  });
  const start = ITEM.exec(lines[0] ?? '')?.[2];
  return start ? element('ol', { start: Number(start) }, ...items) : element('ul', {}, ...items);
}

function renderBlocks(lines: MarkdownLine[], render: Inline): HTMLElement[] {
  const takeWhile = (test: (line: MarkdownLine) => boolean): MarkdownLine[] => {
    const end = lines.findIndex((line) => !test(line));
    return lines.splice(0, end < 0 ? lines.length : end);
  };
  const takeTexts = (test: (line: MarkdownLine) => boolean): string[] =>
    takeWhile(test).map(({ text }) => text);
  const blocks: HTMLElement[] = [];
  for (let first = lines.shift(); first; first = lines.shift()) {
    const { text: line, fence } = first;
    const [heading, fold] = [HEADING.exec(line), FOLD.exec(line)];
    if (fence) {
      blocks.push(element('pre', {}, takeTexts(({ kind }) => kind === 'code').join('\n')));
      takeWhile((next) => next.fence === fence);
    } else if (fold) {
      const inner = renderBlocks(
        takeWhile(({ text }) => text !== '</details>'),
        render,
      );
      lines.shift();
      blocks.push(element('details', {}, element('summary', {}, fold[1]), ...inner));
    } else if (heading)
      blocks.push(element(heading[1] === '##' ? 'h3' : 'h4', {}, ...inline(heading[2] ?? '')));
    else if (ITEM.test(line))
      blocks.push(renderList([line, ...takeTexts(({ text }) => ITEM.test(text))], render));
    else if (line.startsWith('|'))
      blocks.push(renderTable([line, ...takeTexts(({ text }) => text.startsWith('|'))], render));
    else if (line.startsWith('> ')) blocks.push(element('blockquote', {}, ...render(line.slice(2))));
    else if (line.trim()) blocks.push(element('p', {}, ...render(line)));
  }
  return blocks;
}

/** A generated doc loses its title and the comment above that. What a person wrote is shown whole. */
export function renderMarkdown(markdown: string, { isWritten = false } = {}): HTMLElement[] {
  const body = isWritten ? markdown : markdown.replace(/^(<!--.*-->\s*)?(# .*)?/, '');
  return renderBlocks(scanMarkdown(body.split('\n')).lines, (text) => inline(text, !isWritten));
}
