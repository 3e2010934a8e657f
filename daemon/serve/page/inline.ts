// The Markdown within a line. It only ever makes elements of its own, so no text becomes markup.
import { element } from './dom.ts';

type Inline = (Node | string)[];

const SPAN = new RegExp(
  [
    /\\(?<escaped>[!-/:-@[-`{-~])/,
    /(?<ticks>`+)(?<code>.+?)\k<ticks>(?!`)/,
    /\*\*(?<strong>\S.*?)\*\*/,
    /(?<![\w*/])(?<mark>[*_])(?<emphasis>[^\s*_](?:.*?[^\s*_])?)\k<mark>(?![\w*/])/,
    /!?\[(?<label>[^[\]]+)\]\((?<target>(?:[^\s()]|\([^\s()]*\))+)(?: "[^"]*")?\)/,
    /<?(?<url>https?:\/\/[^\s<>`]*[^\s<>`.,;:!?)'"])>?/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);
/** A word that stands in a list, or after "in", as ctxd's docs name modules and symbols: `cart: add, Total`. */
const LISTED_WORD =
  /(?<=^|[,:;—→] |\(|\b(?:in|and|by) )([\w$.@/-]*[\w$/])(?=$|[,:;)]|\.(?: |$)| and | [(—→])/;

const PATH = /(?<![^\s(])([\w@.-]+\/[\w@./-]*\w(?::\d+)?)/;

/** Text that may name a file, a symbol or a module. `mentions.ts` makes it a link if it does. */
export function mention(text: string, tag: 'code' | 'span' = 'span', name = text): HTMLElement {
  const node = element(tag, { className: tag === 'code' && /:L[\d-]+$/.test(text) ? 'pointer' : '' }, text);
  if (name.length <= 300) node.dataset.mention = name;
  return node;
}

const mark = (text: string, pattern: RegExp): Inline =>
  text.split(pattern).map((part, place) => (place % 2 ? mention(part) : part));

/** For text that is no Markdown. */
export const markPaths = (text: string): Inline => mark(text, PATH);

function renderLink(target: string, label: Inline): Node {
  if (/^(https?:\/\/|mailto:)/i.test(target))
    return element('a', { href: target, target: '_blank', rel: 'noopener noreferrer' }, ...label);
  // Any other scheme could run a script. What is left may be a file of the repository.
  const path = target
    .replace(/^(\.{0,2}\/)+/, '')
    .replace(/#L(\d+).*|#.*/, (_, line) => (line ? `:${line}` : ''));
  return mention(element('span', {}, ...label).textContent ?? '', 'span', path);
}

function renderSpan({
  escaped,
  code,
  strong,
  emphasis,
  label,
  target,
  url = '',
}: Record<string, string>): Node | string {
  if (escaped) return escaped;
  if (code) return mention(code.trim(), 'code', code.trim().replace(/\(\)$/, ''));
  if (strong) return element('strong', {}, ...inline(strong));
  if (emphasis) return element('em', {}, ...inline(emphasis));
  return label && target ? renderLink(target, inline(label)) : renderLink(url, [url]);
}

/** With `hasNames`, listed words are taken for mentions too: ctxd's own text does not quote them all. */
export function inline(text: string, hasNames = false): Inline {
  const renderText = (plain: string): Inline => (hasNames ? mark(plain, LISTED_WORD) : [plain]);
  const nodes: Inline = [];
  let end = 0;
  for (const match of text.matchAll(SPAN)) {
    nodes.push(...renderText(text.slice(end, match.index)), renderSpan(match.groups ?? {}));
    end = match.index + match[0].length;
  }
  return [...nodes, ...renderText(text.slice(end))];
}
