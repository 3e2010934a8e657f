// The rules that maintainers wrote in their guides, quoted whole.
import { query } from '../../base/query/query.ts';
import { compose } from '../../base/text/compose.ts';
import { groupBy } from '../../base/text/order.ts';
import { listCodeSpans, type Passage, splitSentences, stripEmphasis } from '../../base/text/passages.ts';
import { inFolder, joinPath, stemName } from '../../base/text/path.ts';
import { asSentence } from '../../base/text/words.ts';
import { findSubject, getPassages } from '../../source/modules/guides.ts';
import { listInstructions } from '../../source/project/commands.ts';
import { isAgentGuide } from '../../source/snapshot/project-files.ts';
import { TREE, type Tree } from '../../source/snapshot/tree.ts';
import { FRAME, type Frame } from '../../source/snapshot/types.ts';

export interface Rule {
  /** Markdown with code spans, and no other markup. */
  text: string;
  source: string;
  line: number;
  /** The nearest heading above it. */
  heading: string;
  /** The folder that its guide is about; '' is the whole project. */
  folder: string;
  /** The files and folders that it names. */
  paths: string[];
  /** Prohibitions weigh most, then demands, then advice. */
  weight: number;
}

/** A rule of less weight is advice, or too general to spend a doc's budget on. */
export const FIRM = 2.5;

const WHOLE_ITEM = 220;
const MAX_RULE = 420;
const CLAUSE = /(?:^|[,;:—–(] ?|[.!] | - |\b(?:and|so|please|you|we) )/;
const BAN = /never|do not|don['’]t|under no circumstances/;
const NOT_ALLOWED =
  /\b(?:must|should|shall|you may)(?: not|n['’]t| never)\b|\bnot (?:be )?(?:allowed|permitted|accepted)\b/;
const FORBIDS = compose(
  'i',
)`${CLAUSE}(?:${BAN})\b|${NOT_ALLOWED}|\b(?:is|are) (?:forbidden|prohibited)|\bdo not accept`;
const DEMANDS = compose('i')`\bmust\b|${CLAUSE}(?:always|avoid)\b|\bshould (?:always|only)\b|\binvariant\b`;
const ADVISES =
  /^(?:use|prefer|keep|put|add|write|format|follow|name|place|update|make sure|ensure)\b|\bshould\b/i;
const MERE_WORDS =
  /do(?:n['’]t| not) (?:worry|sweat|hesitate|need|have|know|want|see|mind|be afraid|forget|panic|understand|yet)/;
const DESCRIBES = /(?<!(?:should|must) )\bnever \w+(?:[^su\W]s|[^e\W]ed)\b/; // "never deletes"
const MUSES = /\b(?:may|might|could|would) not be\b|^I (?:want|think|hope|like|believe)\b/; // "it may not be accepted"
const NO_RULE = compose(
  'i',
)`${MERE_WORDS}|${DESCRIBES}|${MUSES}|\b(?:if|when|that|which|who) (?:\w+ ){0,2}(?:do not|don['’]t|never)\b|\?$`;
const RULE_HEADING =
  /\b(rules?|conventions?|invariants?|style|standards|guidelines?|polic(y|ies)|prohibited|constraints|gotchas)\b/i;
const SOCIAL =
  /conduct|licen[cs]|\bissues?\b|bug reports?|reporting|questions|feature request|sponsor|attribution|triag/;
const ELSEWHERE =
  /releas|publish|deploy|install|\bgit\b|github|\bIDE\b|prerequisite|windows|troubleshoot|debug|translat|maintain(ers|ing)|cursor rules/;
const OTHER_HEADING = compose('i')`${SOCIAL}|${ELSEWHERE}`;
/** A project's README is for its users, but for these sections. A part's README has a few more. */
const FOR_WORKERS = /develop|contribut|architecture|convention/i;
const FOR_PART = compose('i')`${FOR_WORKERS}|rule|structure|generat|migration|template`;
const MARKUP = /``|\{\w+\}`|`\w+:`|^`\W+`/;
const ON_WRITING = /\bdoc(s|strings?|tests?|umentation)\b|commit messages?/i;

const ETIQUETTE =
  /\b(PRs?|pull requests?|issues?|maintainers?|reviewers?|the user|commit messages?|contribut\w+)\b/i;
const ABOUT_AGENTS = /\b(AI|LLMs?)\b/;
/** It leans on the sentence before. */
const REFERS_BACK =
  /^(the same|(a )?notable|for (example|instance)|in particular|when present|furthermore|moreover|in (this|that) case|it|this|that|these|those|they|such|otherwise|instead|however|therefore|so|then|also|but|and)\b|\b(do|for) (that|this|so)\b(?! [a-z])|\bthe (two|former|latter)\W*$/i;
/** It finishes the sentence before. */
const COMPLETES =
  /^(instead|use|prefer|otherwise|rather|always|only|do not|don['’]t|never|run|edit|configure)\b/i;
const POINTS_AWAY =
  /\b(above|below|following|as follows|like so|this (guide|document|section|page|step))\b|:$|<code-snippet/i;
const NEGATIVE_LEAD = /(avoid|don['’]ts?|do not|never)\W*$/i;
/** After "Things to avoid:", an item that is an order itself would be read as its opposite. */
const IS_WHOLE = /^(never|do not|don['’]t|avoid|prefer|always|use .* (over|instead of))\b/i;
const CONDITION = /^(if|when|for|before|after)\b.{0,70}:$/i;

/** What a rule is about. A demand with none of it, and no code, is a step of some set-up. */
const WORK =
  /\b(code|tests?|tested|commits?|changes?|PRs?|pull requests?|patch|branch|migration|function|method|class|file|API|feature|dependenc|comment|doc|style|error|name|contribut|import|type|string|lint|format|module|package|endpoint)(s|es|y|ies|ions?|ors?|ed|ted|umentation|umented)?\b/i;
const OWN_MACHINE =
  /^if you(['’]re| are)? (use|using|have|run|running|prefer|on)\b|\bmust (be|have)\b.{0,40}\binstalled\b/i;

function weighWording(text: string, isUnderRules: boolean): number {
  const prose = text.replace(/`[^`]*`/g, 'code');
  if (NO_RULE.test(prose)) return 0;
  if (FORBIDS.test(prose)) return 3;
  if (DEMANDS.test(prose)) return 2;
  if (
    prose !== text &&
    /\bshould be (added|kept|placed|put|named|used|written)\b|\bshould (go|live|use)\b/.test(prose)
  )
    return 2;
  return isUnderRules && ADVISES.test(prose) ? 1 : 0;
}

/** A short item is one rule. Of longer text, each rule is its sentence with those that it needs. */
function quoteRules(
  { kind, text: written, lead = '' }: Passage,
  isUnderRules: boolean,
): [text: string, weight: number][] {
  const [text, intro] = [stripEmphasis(written), stripEmphasis(lead)];
  if (NEGATIVE_LEAD.test(intro) && intro.length < 40)
    return [
      [IS_WHOLE.test(text) && !/^(do|never)/i.test(intro) ? text : `${intro.replace(/:?$/, ':')} ${text}`, 3],
    ];
  const sentences = splitSentences(text);
  const weights = sentences.map((sentence) => weighWording(sentence, isUnderRules && kind === 'item'));
  if (kind === 'item' && text.length <= WHOLE_ITEM)
    return [[CONDITION.test(intro) ? `${intro} ${text}` : text, Math.max(...weights)]];
  const rules: [string, number][] = [];
  for (let at = 0; at < sentences.length; at++) {
    if (!weights[at]) continue;
    const start = at > 0 && REFERS_BACK.test(sentences[at] ?? '') ? at - 1 : at;
    while (COMPLETES.test(sentences[at + 1] ?? '')) at++;
    rules.push([sentences.slice(start, at + 1).join(' '), Math.max(...weights.slice(start, at + 1))]);
  }
  return rules;
}

/** The files and folders of the tree that some text names in code spans. */
export function findNamedPaths(tree: Tree, folder: string, text: string): string[] {
  return listCodeSpans(text).flatMap((span) => {
    const written = /^[\w./@*()[\]-]+$/.test(span) && /[./]/.test(span) ? span.replace(/\/\*.*/, '') : '';
    const paths = [joinPath(folder, written), joinPath('', written)];
    return paths.find((path) => written && path && (tree.has(path) || tree.hasFolder(path))) ?? [];
  });
}

/** The folder that an editor's rule file applies to, by the glob in its front matter. */
function readScope(tree: Tree, source: string): string {
  const written = /^---\n(?:.*\n){0,8}?(?:globs|applyTo|paths):[ "'[]*([\w./-]+)\/\*[^,\n]*$/m.exec(
    tree.text(source) ?? '',
  )?.[1];
  const folder = inFolder(findSubject(source), written ?? '');
  return written && tree.hasFolder(folder) ? folder : findSubject(source);
}

const getPageRules = query(TREE, 'pageRules', (tree: Tree, source): Rule[] => {
  const folder = readScope(tree, source);
  const isReadme = /readme[.\w]*$/i.test(source);
  const rules = getPassages(tree, source).flatMap((passage) => {
    const { kind, headings, line, isManaged } = passage;
    const sections = headings.slice(headings.length > 1 ? 1 : 0);
    const isAside = isReadme && !sections.some((heading) => (folder ? FOR_PART : FOR_WORKERS).test(heading));
    if (kind === 'code' || isAside || sections.some((heading) => OTHER_HEADING.test(heading))) return [];
    const isUnderRules = sections.some((heading) => RULE_HEADING.test(heading));
    return quoteRules(passage, isUnderRules).flatMap(([text, wording]) => {
      const standsAlone =
        !REFERS_BACK.test(text) && !POINTS_AWAY.test(text) && !MARKUP.test(text) && /^[A-Z`"]/.test(text);
      if (!wording || !standsAlone || text.length > MAX_RULE || text.split(' ').length < 4) return [];
      const paths = [...new Set(findNamedPaths(tree, folder, text))];
      const isSpecific = text.includes('`');
      const isRemark =
        OWN_MACHINE.test(text) || (wording < 3 && /\bmust\b/.test(text) && !isUnderRules && !WORK.test(text));
      if ((isRemark && !isSpecific && !isAgentGuide(source)) || /code of conduct/i.test(text)) return [];
      const merits = [
        isSpecific,
        paths.length > 0,
        /\b(NEVER|NOT|MUST|ALWAYS)\b/.test(text),
        isUnderRules,
        isAgentGuide(source),
      ];
      const isEtiquette = ETIQUETTE.test(text) && !isSpecific && !ABOUT_AGENTS.test(text);
      const faults =
        (isEtiquette ? 1.5 : 0) +
        (isManaged ? 1.75 : 0) +
        (ON_WRITING.test(`${stemName(source)} ${sections.join()}`) ? 1 : 0) +
        (text.length > WHOLE_ITEM ? 0.5 : 0);
      const weight = wording + merits.filter(Boolean).length / 2 - faults;
      return [
        {
          heading: headings.join(),
          rule: {
            text: asSentence(text),
            heading: stripEmphasis(headings.at(-1) ?? ''),
            source,
            line,
            folder,
            paths,
            weight,
          },
        },
      ];
    });
  });
  // One long list of rules leaves room for the best of the other sections.
  return [...groupBy(rules, ({ heading }) => heading).values()].flatMap((section) =>
    section
      .map(({ rule }) => rule)
      .sort((a, b) => b.weight - a.weight)
      .map((rule, place) => ({ ...rule, weight: rule.weight - Math.min(place, 4) / 8 })),
  );
});

/** Guides repeat each other in nearly the same words, or about the same names. */
function dropRepeats(rules: readonly Rule[]): Rule[] {
  const kept: { rule: Rule; words: Set<string>; spans: string[] }[] = [];
  for (const rule of rules) {
    const words = new Set(rule.text.toLowerCase().match(/[\p{L}\p{N}_]+/gu));
    const spans = listCodeSpans(rule.text);
    const repeats = (other: (typeof kept)[number]): boolean => {
      if (other.rule.folder !== rule.folder || !spans.every((span) => other.spans.includes(span)))
        return false;
      const shared = [...words].filter((word) => other.words.has(word)).length;
      return shared >= (spans.length > 1 ? 0.6 : 0.85) * words.size;
    };
    if (!kept.some(repeats)) kept.push({ rule, words, spans });
  }
  return kept.map(({ rule }) => rule);
}

/** The weightiest first. */
export const getRules = query(FRAME, 'rules', (frame: Frame): Rule[] => {
  const all = listInstructions(frame).flatMap((source) => getPageRules(frame.tree, source));
  return dropRepeats(all.sort((a, b) => b.weight - a.weight));
});
