// The Markdown that ctxd's own docs use, and no more: there are no links, images or HTML.
import { type MarkdownLine, scanMarkdown, splitCells } from '../../../core/api/markdown.ts';
import { element } from './dom.ts';

const SPAN = /\\([!-/:-@[-`{-~])|(`+)(.+?)\2(?!`)|\*\*(.+?)\*\*/g;
const BULLET = /^(\s*)[-*] (.*)/;
const HEADING = /^(#{1,6}) (.*)/;

const renderCode = (text: string): HTMLElement =>
  element('code', { className: /:L[\d-]+$/.test(text) ? 'pointer' : '' }, text);

export function inline(text: string): (Node | string)[] {
  const nodes: (Node | string)[] = [];
  let end = 0;
  for (const match of text.matchAll(SPAN)) {
    const [whole, escaped, , code, bold = ''] = match;
    const node = escaped ?? (code ? renderCode(code.trim()) : element('strong', {}, ...inline(bold)));
    nodes.push(text.slice(end, match.index), node);
    end = match.index + whole.length;
  }
  return [...nodes, text.slice(end)];
}

function renderTable(lines: readonly string[]): HTMLElement {
  const rows = lines.filter((line) => !/^[|:\s-]+$/.test(line));
  const renderRow = (line: string, place: number): HTMLElement => {
    const cells = splitCells(line).slice(0, -1).map(inline);
    return element('tr', {}, ...cells.map((cell) => element(place === 0 ? 'th' : 'td', {}, ...cell)));
  };
  return element('table', {}, ...rows.map(renderRow));
}

function renderList(lines: readonly string[]): HTMLElement {
  const renderItem = (line: string): HTMLElement => {
    const [, indent, text = ''] = BULLET.exec(line) ?? [];
    return element('li', { className: indent ? 'nested' : '' }, ...inline(text));
  };
  return element('ul', {}, ...lines.map(renderItem));
}

/** The blocks of a doc, without its title and the comment above that. */
export function renderMarkdown(markdown: string): HTMLElement[] {
  const { lines } = scanMarkdown(markdown.replace(/^(<!--.*-->\s*)?(# .*)?/, '').split('\n'));
  const takeWhile = (test: (line: MarkdownLine) => boolean): string[] => {
    const end = lines.findIndex((line) => !test(line));
    return lines.splice(0, end < 0 ? lines.length : end).map(({ text }) => text);
  };
  const blocks: HTMLElement[] = [];
  for (let first = lines.shift(); first; first = lines.shift()) {
    const { text: line, fence } = first;
    const heading = HEADING.exec(line);
    if (fence) {
      blocks.push(element('pre', {}, takeWhile(({ kind }) => kind === 'code').join('\n')));
      takeWhile((next) => next.fence === fence);
    } else if (heading)
      blocks.push(element(heading[1] === '##' ? 'h3' : 'h4', {}, ...inline(heading[2] ?? '')));
    else if (BULLET.test(line))
      blocks.push(renderList([line, ...takeWhile(({ text }) => BULLET.test(text))]));
    else if (line.startsWith('|'))
      blocks.push(renderTable([line, ...takeWhile(({ text }) => text.startsWith('|'))]));
    else if (line.trim()) blocks.push(element('p', {}, ...inline(line)));
  }
  return blocks;
}
