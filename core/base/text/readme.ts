import { compose } from './compose.ts';
import { clip } from './markdown.ts';
import { blankCode, isFenceLine } from './markdown-lines.ts';

const SCANNED_CHARACTERS = 12_000;
const MAX_LINE = 1000;
const MAX_SUMMARY = 240;
const MAX_FEATURES = 4;
const SLOGAN_WORDS = 4;
/** One of the first headings may be the sentence that says what the thing is. */
const TOP_HEADINGS = 2;

const NOT_PROSE = /^(\s{4}|\t|\s*([-*+]\s|\d+[.)]\s|\||\.\.\s|:[\w-]+:|\[[^\]]+\]:|[$%]\s|import\s.*from\s))/;
const UNDERLINE = /^\s*([=\-~^*#_])\1{2,}\s*$/;
const LABEL = /note|warning|important|caution|notice|deprecated|attention|tip|todo|status|update|new/;
const LEGAL = /copyright\b|licen[cs]ed\b|dual-licen|spdx-/;
const INVITATION = /see\b|please\b|click\b|read (the|more)\b|visit\b|check out\b|join\b|if you\b/;
const ASIDE = /for (more|details|information)\b|thanks?\b|table of contents/; // "For details, see the wiki"
const DRAFT = /this is (still )?a work in progress/;
const SCAFFOLD =
  /this (project|library|template) ((was|should) (generated|bootstrapped|help)|provides a minimal setup)/;
const RELEASE =
  /\b(have|has been|was|just|now) released\b|\bis (now )?(out|here)\W*$|\bis now available\b|\bannounc/;
const STOPPED = /\bdevelopment\b.* (stopped|ended|ceased|discontinued|paused)\b|\bsucceeded by\b/;
const ABANDONED =
  /\bno longer (actively )?(maintained|supported)\b|\bha(s|ve) (been )?(\w+ and )?(moved|archived)\b/;
const STANDING = compose()`^this package is (published|not meant)\b|${ABANDONED}|${STOPPED}`;
const DEMAND = /you('ll| will)? (need|must)|requires|make sure|ensure|before you|we build/;
const PREREQUISITE = compose()`^(${DEMAND})\b|\b(is|are) required\b|supported version`;
const NEWS = compose('i')`${RELEASE}|${STANDING}|${PREREQUISITE}`;
/** "Kit (pronounced kitt) is a compiler." */
const DEFINITION = /^((?:\S+ ){1,4}?)(?:\(.*\) )?(?:is|provides) (?:an?|the) /;
const STOCK_PHRASE = compose()`${LEGAL}|${INVITATION}|${ASIDE}|${DRAFT}|${SCAFFOLD}`;
const NOTICE = compose('i')`^(\[!|\/\/|(\w+ )?(${LABEL})\b\s*[:!]|${STOCK_PHRASE})`;
/** A README that opens with how-to never gets round to what the thing is. */
const INSTRUCTION =
  /^(for instructions|you (can|may|will|should)|first(?=,)|run(?= the| this)|to (run|install|build|use|get))\b/i;
const ON_STARTING = /install|usage|recommended|scaffold|getting started|quick ?start/;
const ON_WORKING = /contribut|develop|build|running|set ?up|requirements|prerequisites/;
/** Past a heading like these, the text no longer says what the thing is. */
const LATER_SECTION = compose(
  'i',
)`^\W*(${ON_STARTING}|licen[cs]e|${ON_WORKING}|download|examples?$|api$|how to)`;
/** Under such a heading, "Kit is a labour of love" says how it is kept, and not what it is. */
const ON_UPKEEP = /contribut|sponsor|support|donat|licen[cs]e|acknowledg|credits/i;
/** Code or a command that someone left unfenced. */
const CODE = /\);|[{};]$|^(dotnet|npm|npx|yarn|pnpm|pip|cargo|docker|git|mvn|make|cd) [a-z-].*[^.]$/;
const ASIDE_TAG = /<(h[1-6]|table|details|style|script|pre|sup)\b/g;
/** A user's praise may be shaped like a definition. */
const QUOTATION = /^\s*>/;
/** A quotation with a heading and a text of its own is a banner. */
const BANNER = /^\s*> ?(#{1,6} .*|\*\*[^*\n]+\*\*)\n(>\s*\n)*> ?\S/;
/** "We wanted a small server for X" says what the thing is, after its first two words. */
const WISH = /^(?:We|I) (?:wanted|needed) a(n? (?!.*\b(?:we|I|but|so|my|our)\b).*)/;
const ANECDOTE = /^(We|I) (wanted|needed|was|were|had|got|started|tried|could)\b/;
/** `[WSGI]`, which is a link if the page defines it. */
const SHORT_LINK = /(?<![\]!])\[([^[\]\n]{1,40})\](?![([:])/g;
/** "Welcome to the repository of Kit, a compiler." */
const WELCOME = /^Welcome to (?:the (?:\w+ ){0,2}repo(?:sitory)? (?:for|of) )?(?=\S+(?: \S+)?, (?:an?|the) )/;
const ABBREVIATION = /\b(e\.g|i\.e|etc|vs|cf|[A-Z])\.$/;

/** Drops what lies between each opening and its closing; an unclosed one runs to the end. */
function without(text: string, opening: RegExp, findCloser: (opened: string) => string): string {
  let kept = '';
  let from = 0;
  for (const { 0: opened, index } of text.matchAll(opening)) {
    if (index < from) continue;
    const closing = findCloser(opened);
    const end = text.indexOf(closing, index + opened.length);
    kept += `${text.slice(from, index)}\n`;
    from = end === -1 ? text.length : end + closing.length;
  }
  return kept + text.slice(from);
}

function readable(text: string): string {
  const head = text
    .slice(0, SCANNED_CHARACTERS)
    .replace(/^\ufeff/, '')
    .replace(SHORT_LINK, (link, label) => (text.includes(`\n${link}:`) ? `[${label}]()` : link));
  const unfenced = blankCode(head.split(/\r\n?|\n/), { mayBeRst: true }).join('\n');
  const uncommented = without(unfenced, /<!--/g, () => '-->');
  return without(uncommented, ASIDE_TAG, (tag) => `</${tag.slice(1)}>`);
}

/** The lines of each paragraph, up to the first section that is about something else. */
function* splitParagraphs(text: string, readsOn = false): Generator<string> {
  let sections = 0;
  let isAside = false;
  for (const block of readable(text).split(/\n[ \t]*\n|<\/(?:p|div)>/)) {
    let lines: string[] = [];
    for (const raw of block.split('\n')) {
      const line = raw.slice(0, MAX_LINE);
      const heading = UNDERLINE.test(line) ? (lines.pop() ?? '') : /^#{1,6}\s(.*)/.exec(line)?.[1];
      if (heading === undefined) {
        if (line.trim() && !isAside) lines.push(line);
        continue;
      }
      if (lines.length > 0) yield lines.join('\n');
      lines = [];
      if (readsOn && sections < TOP_HEADINGS && DEFINITION.test(heading.trim())) yield heading.trim();
      isAside = readsOn ? sections++ > 0 && ON_UPKEEP.test(heading) : ABANDONED.test(heading.toLowerCase());
      if (heading && !readsOn && sections++ > 0 && LATER_SECTION.test(heading)) return;
    }
    if (lines.length > 0) yield lines.join('\n');
  }
}

const ENTITIES: Record<string, string> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  lsquo: '‘',
  rsquo: '’',
  ldquo: '“',
  rdquo: '”',
  ndash: '–',
  mdash: '—',
  hellip: '…',
};

/** Other names stand for spaces and ornaments, but for a letter with an accent, which is given without it. */
const decodeEntities = (text: string): string =>
  text.replace(
    /&(?:#(\d{2,5}|x[\da-f]{2,4})|([a-z])(?:acute|grave|uml|circ|tilde|cedil)|([a-z]{2,8}));/gi,
    (_, code, letter, name) =>
      code
        ? String.fromCodePoint(Number(`0${code}`))
        : (letter ?? (Object.hasOwn(ENTITIES, name) ? ENTITIES[name] : ' ')),
  );

export function stripMarkup(paragraph: string, keepLinkText: boolean): string {
  const label = keepLinkText ? '$1' : '';
  const bare = paragraph
    .replace(/^ {0,3}>[ \t]?(?:#{1,6} )?/gm, '')
    .replace(/!\[[^[\]]*\](\([^()]*\)|\[[^[\]]*\])?/g, '')
    .replace(/\[([^[\]]*)\](?:\((?:[^()]|\([^()]*\))*\)|\[[^[\]]*\])/g, label)
    .replace(/<a\b[^<>]*>([^<]*)<\/a>/g, label)
    .replace(/`([^`<]+)<[^<>`]+>`__?/g, label)
    .replace(/<\/?[a-zA-Z][^<>]*>|\|[\w -]+\|_?|:\w+:(?=`|\s|$)/g, ' ')
    .replace(/\*+|`+_*|(?<!\w)_{1,3}|_{1,3}(?!\w)|\p{Extended_Pictographic}\ufe0f?/gu, '');
  return decodeEntities(bare)
    .replace(/\s+/g, ' ')
    .replace(/ ([.,;:])(?= |$)/g, '$1')
    .trim();
}

/** One line of at most 240 characters. */
export function firstSentence(text: string): string {
  const line = text.slice(0, MAX_LINE).replace(/\s+/g, ' ').trim();
  for (const { 0: mark, index } of line.matchAll(/[.!?](?= )|。/g)) {
    const sentence = line.slice(0, index + mark.length);
    if (index > 10 && !ABBREVIATION.test(sentence)) return clip(sentence, MAX_SUMMARY);
  }
  return clip(line, MAX_SUMMARY);
}

/** Three words, or as much in a script that has no spaces. */
function saysSomething(text: string): boolean {
  const prose = text.replace(/https?:\S+/g, '');
  return (prose.match(/\p{L}{2,}/gu)?.length ?? 0) >= 3 || /[\u3040-\u9fff]{5}/.test(prose);
}

/** A paragraph that opens with background may go on to "This plugin provides…". */
function pickMainPoint(paragraph: string): string {
  const first = firstSentence(paragraph);
  const later = paragraph.slice(first.length + 1);
  const isBackground = /^\S+['’]s |^(By default|When|While|Often|Most|Many)\b/.test(first);
  return isBackground && /^This (plugin|package|library|module|crate|tool) /.test(later)
    ? firstSentence(later)
    : first;
}

const isRemark = (sentence: string): boolean =>
  [NOTICE, NEWS, CODE, ANECDOTE].some((pattern) => pattern.test(sentence)) || sentence.endsWith(':');

/** "A friend for cooks!" leaves it to the next sentence to say what the thing does. */
function completeSlogan(sentence: string, paragraph: string): string {
  const isSlogan = sentence.split(' ').length <= SLOGAN_WORDS * (sentence.endsWith('!') ? 2 : 1);
  if (!isSlogan || !paragraph.startsWith(`${sentence} `)) return sentence;
  const next = firstSentence(paragraph.slice(sentence.length));
  const both = `${sentence} ${next}`;
  const helps = saysSomething(next) && !isRemark(next) && !INSTRUCTION.test(next);
  return helps && both.length <= MAX_SUMMARY ? both : sentence;
}

/** The first real sentence of a Markdown or reStructuredText README, past badges, logos and notices. */
export function readmeSummary(text: string): string | undefined {
  for (const paragraph of splitParagraphs(text)) {
    if (NOT_PROSE.test(paragraph) && !paragraph.trimStart().startsWith('<')) continue;
    const [lead = ''] = paragraph.split(/\n[ \t]*(?:[-*+]|\d+\.)\s/, 1);
    if (BANNER.test(paragraph) || !saysSomething(stripMarkup(lead, false))) continue;
    const prose = stripMarkup(lead, true);
    const sentence = pickMainPoint(prose).replace(WISH, 'A$1').replace(WELCOME, '');
    if (INSTRUCTION.test(sentence)) return undefined;
    if (!isRemark(sentence) && saysSomething(sentence)) return completeSlogan(sentence, prose);
  }
  return undefined;
}

/** The sentences that open a paragraph by saying what something is, each with that something. */
export function findDefinitions(text: string): { subject: string; sentence: string }[] {
  return Array.from(splitParagraphs(text, true)).flatMap((paragraph) => {
    const sentence =
      / (is|provides)\s/.test(paragraph) && !NOT_PROSE.test(paragraph) && !QUOTATION.test(paragraph)
        ? firstSentence(stripMarkup(paragraph, true))
        : '';
    const subject = DEFINITION.exec(sentence)?.[1]?.trim();
    return subject && !NEWS.test(sentence) && !/:$|trademark|licen[cs]e/.test(sentence)
      ? [{ subject, sentence }]
      : [];
  });
}

/** The first items of its list of features, for a README that has no sentence on what the thing is. */
export function readmeFeatures(text: string): string | undefined {
  const [, list = ''] =
    /^#+ .*\b(?:features|stack)\b.*\n\s*((?:[ \t]*[-*+] .*\n?)+)/im.exec(readable(text)) ?? [];
  const items = (list.match(/^[-*+] .*/gm) ?? [])
    .slice(0, MAX_FEATURES)
    .map((item) => firstSentence(stripMarkup(item.slice(2), true)).replace(/[.:]$/, ''));
  const summary = `Features: ${items.join('; ')}`;
  return items.length > 1 && summary.length <= MAX_SUMMARY ? summary : undefined;
}

/** Its heading, where that is short enough to be a name. */
export function readmeTitle(readme: string): string | undefined {
  const lines = readme.slice(0, 3000).split('\n');
  const end = lines.findIndex((line) => isFenceLine(line) || line.startsWith('## '));
  const head = lines.slice(0, end === -1 ? undefined : end).join('\n');
  const match = /^# (.+)|<h1[^<>]*>([^<]+)|^(\w.*)\n={3,}\s*$/m.exec(head);
  const title = decodeEntities(match?.[1] ?? match?.[2] ?? match?.[3] ?? '')
    .replace(/\[?!\[.*|<.*|\]\(.*|[[*`]|\p{Extended_Pictographic}\ufe0f?/gu, '')
    .split(/: | [-–—|] | \(|&(?:nb|em|en)sp;/)[0]
    ?.trim();
  return title && title.length <= 40 && title.split(' ').length <= 4 ? title : undefined;
}
