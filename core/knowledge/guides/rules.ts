// The rules that maintainers wrote, quoted whole, and those that their checks enforce.
import { query } from '../../base/query/query.ts';
import { compose } from '../../base/text/compose.ts';
import { groupBy } from '../../base/text/order.ts';
import { listCodeSpans, type Passage, stripEmphasis } from '../../base/text/passages.ts';
import { baseName, inFolder, joinPath, stemName } from '../../base/text/path.ts';
import { asSentence } from '../../base/text/words.ts';
import { findSubject } from '../../source/modules/guides.ts';
import { getProjectName } from '../../source/project/project.ts';
import { isAgentGuide } from '../../source/snapshot/project-files.ts';
import { TREE, type Tree } from '../../source/snapshot/tree.ts';
import { FRAME, type Frame } from '../../source/snapshot/types.ts';
import { getEnforcedRules } from './enforced.ts';
import { getPageTitle, isOnAi, isTemplate, listRulePages, listRulePassages, listSections } from './pages.ts';
import { findScope } from './scope.ts';
import { findTopic, type Topic, weighTopic } from './topics.ts';
import { CALLOUT, FROZEN, ON_CHECKLIST, type Quote, quoteRules, WHOLE_ITEM } from './wording.ts';

export interface Rule {
  /** Markdown with code spans, and no other markup. */
  text: string;
  source: string;
  line: number;
  /** The nearest heading above it. */
  heading: string;
  /** The heading or label that says what it holds for, where its own words do not. */
  scope?: string;
  /** The folder that its guide is about; '' is the whole project. */
  folder: string;
  /** The files and folders that it names. */
  paths: string[];
  /** Prohibitions weigh most, then demands, then advice. */
  weight: number;
  /** Present where it is about how a change is offered, and not about the code. */
  topic?: Topic;
}

/** A rule of less weight is given only where there are few others. */
export const FIRM = 2.5;
/** A rule of less weight is too general to spend BOOT's budget on, or says what another does. */
export const ADVICE = 1.5;

const RULE_HEADING =
  /\b(rules?|conventions?|invariants?|style|standards|guidelines?|polic(y|ies)|prohibited|constraints|gotchas)\b/i;
const ON_WRITING = /\bdoc(s|strings?|tests?|umentation)\b|commit messages?/i;
const ETIQUETTE =
  /\b(PRs?|pull requests?|issues?|maintainers?|reviewers?|the user|commit messages?|contribut\w+)\b/i;

const PARTS_OF_CODE =
  /code|function|method|class|file|API|dependenc|comment|error|name|import|type|string|module|package/;
const STEPS_OF_WORK =
  /tests?|commits?|changes?|PRs?|pull requests?|patch|branch|migration|feature|doc|style|lint|format/;
/** What a rule is about. A sentence with none of it, and no code, is about manners or a step of some set-up. */
const WORK = compose(
  'i',
)`\b(${PARTS_OF_CODE}|${STEPS_OF_WORK}|endpoint|contribut)(s|es|y|ies|ions?|ors?|ed|ted|umentation|umented)?\b`;
const OWN_MACHINE =
  /^if you(['’]re| are)? (use|using|have|run|running|prefer|on)\b|\bmust (be|have)\b.{0,40}\binstalled\b/i;
const MANNERS = /code of conduct|\bpersonally\b|\bbe (respectful|kind|nice|patient|polite)\b/;
const ON_REPORTS =
  /\b(?:bug|security) (?:reports?\b|vulnerab)|\breport(?:ing)? (?:an? )?(?:bug|security|vulnerab)|\bissue tracker\b/;
const PAPERWORK = /\bCLA\b|\bcontributor licen[cs]e agreement/;
const NOT_ON_CHANGES = compose('i')`${MANNERS}|${ON_REPORTS}|${PAPERWORK}`;
/** Boxes elsewhere are someone's list of things to do. */
const CHECKLIST_PLACE = /checklist|pull.request|\bPRs?\b|submit|commit|merg|contribut/i;
const NAMED_REPOSITORY = /\b[Ii]n the ([A-Z][\w-]+) (?:code directory|repo|repository|codebase)\b/;
const SENDS_THERE = /\b(here|this repo\w*|instead|never|do not|don['’]t)\b/i;
/** A tool's or a standard's name, inside a sentence. */
const NAME = /[a-z,] (?!I\b)[A-Z]\w|\b(?:with|using|use) [a-z]+\.$/;

const SHOUTED = /\b(NEVER|NOT|MUST|ALWAYS)\b/;
const FILE_PATH = /^[\w.-]+(\/[\w.-]+)+\.[a-z]{1,5}$/;
/** After such words a path is made up, or is yet to be made. */
const SUPPOSED_PATH = /\b(e\.g|like|such as|example|creat\w+|avoid|foo|my)\b|[/_-](foo|my|name)/i;
/** A page with more rules is a manual to look things up in. */
const MANY_RULES = 30;

/** A rule as it reads away from its page. */
export const stateRule = ({ scope, text }: Rule): string => (scope ? `${scope}: ${text}` : text);

/** The files and folders of the tree that some text names in code spans. */
export function findNamedPaths(tree: Tree, folder: string, text: string): string[] {
  return listCodeSpans(text).flatMap((span) => {
    const written = /^[\w./@*()[\]-]+$/.test(span) && /[./]/.test(span) ? span.replace(/\/\*.*/, '') : '';
    const paths = [joinPath(folder, written), joinPath('', written)];
    return paths.find((path) => written && path && (tree.has(path) || tree.hasFolder(path))) ?? [];
  });
}

/** It sends the reader to a file that is gone. What a rule forbids need not exist. */
function isOutdated(tree: Tree, folder: string, { text, force }: Quote): boolean {
  if (force > 2 || SUPPOSED_PATH.test(text)) return false;
  return listCodeSpans(text).some(
    (span) =>
      FILE_PATH.test(span) &&
      [folder, ''].some((home) => tree.hasFolder(inFolder(home, span.split('/', 1).join()))) &&
      !tree.named(baseName(span)).some((path) => `/${path}`.endsWith(`/${span}`)),
  );
}

/** The folder that an editor's rule file applies to, by the glob in its front matter. */
function readFolder(tree: Tree, source: string): string {
  const written = /^---\n(?:.*\n){0,8}?(?:globs|applyTo|paths):[ "'[]*([\w./-]+)\/\*[^,\n]*$/m.exec(
    tree.text(source) ?? '',
  )?.[1];
  const folder = inFolder(findSubject(source), written ?? '');
  return written && tree.hasFolder(folder) ? folder : findSubject(source);
}

/** It sounds like a rule, but would not change what anyone does to the code. */
function isRemark({ text, force }: Quote, source: string, isUnderRules: boolean): boolean {
  if (NOT_ON_CHANGES.test(text)) return true;
  if (findTopic(text)) return false;
  // A template mostly says how to fill it in.
  if (isTemplate(source)) return force >= 2 && /\b(title|description|section|issue|PR)s?\b/i.test(text);
  if (text.includes('`')) return false;
  if (isAgentGuide(source)) return false;
  if (force === 1) return !NAME.test(text);
  const isAimless = force < 3 && /\bmust\b|^Avoid\b/.test(text) && !isUnderRules && !WORK.test(text);
  return isAimless || OWN_MACHINE.test(text);
}

function listPassageRules(tree: Tree, source: string, folder: string, passage: Passage): Rule[] {
  const sections = listSections(passage);
  const isUnderRules = sections.some((heading) => RULE_HEADING.test(heading));
  const isChecklist = CHECKLIST_PLACE.test([stemName(source), ...sections, passage.lead].join());
  const quotes = quoteRules(passage, isUnderRules).filter(
    (quote) =>
      !isRemark(quote, source, isUnderRules) &&
      !isOutdated(tree, folder, quote) &&
      (isChecklist || !quote.text.startsWith(ON_CHECKLIST)),
  );
  return quotes.map(({ text, force, isInner }) => {
    const paths = [...new Set(findNamedPaths(tree, folder, text))];
    const topic = findTopic(text) ?? (isOnAi(source, passage) ? 'ai' : undefined);
    const isSpecific = text.includes('`');
    const merits = [
      isSpecific,
      paths.length > 0,
      SHOUTED.test(text),
      FROZEN.test(text),
      isUnderRules,
      isAgentGuide(source),
    ];
    const isVague = !isSpecific && !topic && !CALLOUT.test(text) && !/\bMUST\b/.test(text);
    const scope =
      topic || isTemplate(source) ? undefined : findScope(passage, text, getPageTitle(tree, source));
    const faults =
      (isVague && ETIQUETTE.test(text) ? (isAgentGuide(source) ? 0.75 : 1.5) : 0) +
      (isVague && isInner ? 0.75 : 0) +
      (scope && ETIQUETTE.test(scope) ? 0.75 : 0) +
      (passage.isManaged ? 1.75 : 0) +
      (ON_WRITING.test(`${stemName(source)} ${sections.join()}`) && !topic ? 1 : 0) +
      (text.length > WHOLE_ITEM ? 0.5 : 0) +
      (isTemplate(source) || topic !== findTopic(text) ? 0.25 : 0);
    const weight = Math.max(force, weighTopic(topic)) + merits.filter(Boolean).length / 2 - faults;
    const heading = stripEmphasis(passage.headings.at(-1) ?? '');
    return {
      text: /[.!?]\)$/.test(text) ? text : asSentence(text),
      heading,
      scope,
      source,
      line: passage.line,
      folder,
      paths,
      weight,
      topic,
    };
  });
}

const byWeight = (a: Rule, b: Rule): number => b.weight - a.weight;

const getPageRules = query(TREE, 'pageRules', (tree: Tree, source): Rule[] => {
  const folder = readFolder(tree, source);
  const sections = groupBy(listRulePassages(tree, source), ({ headings }) => headings.join());
  // One long list of rules leaves room for the best of the other sections.
  const rules = [...sections.values()].flatMap((passages) =>
    passages
      .flatMap((passage) => listPassageRules(tree, source, folder, passage))
      .sort(byWeight)
      .map((rule, place) => ({ ...rule, weight: rule.weight - Math.min(place, 4) / 8 })),
  );
  const isManual = rules.length > MANY_RULES && !isAgentGuide(source);
  return isManual ? rules.map((rule) => (rule.topic ? rule : { ...rule, weight: rule.weight - 1 })) : rules;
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
      return (
        shared === other.words.size ||
        shared >= (spans.length > 1 || (spans.length > 0 && words.size > 10) ? 0.55 : 0.85) * words.size
      );
    };
    if (!kept.some(repeats)) kept.push({ rule, words, spans });
  }
  return kept.map(({ rule }) => rule);
}

/** One statement of a topic is enough. Of those on branches, it is the one that names the most, and another for other branches. */
function demoteRestatements(rules: readonly Rule[]): Rule[] {
  const countBranches = ({ topic, text }: Rule): number =>
    topic === 'branch' ? listCodeSpans(text).length : 0;
  const stated = rules
    .filter(({ topic }) => topic && topic !== 'refusal')
    .sort((a, b) => countBranches(b) - countBranches(a));
  return rules.map((rule) => {
    const { topic, folder, text } = rule;
    const earlier = stated
      .slice(0, Math.max(0, stated.indexOf(rule)))
      .filter((it) => it.topic === topic && it.folder === folder);
    const said = earlier.flatMap((other) => listCodeSpans(other.text));
    const adds =
      topic === 'branch' && earlier.length < 2 && listCodeSpans(text).some((it) => !said.includes(it));
    return earlier.length === 0 || adds ? rule : { ...rule, weight: Math.min(rule.weight, ADVICE - 0.25) };
  });
}

/** It says how to work in another repository, and not that a change belongs there. */
function isForeign(frame: Frame, { text }: Rule): boolean {
  const name = NAMED_REPOSITORY.exec(text)?.[1]?.toLowerCase();
  if (!name || /^git(hub|lab)?$/.test(name) || SENDS_THERE.test(text)) return false;
  return !getProjectName(frame).toLowerCase().includes(name) && !frame.tree.hasFolder(name);
}

/** The weightiest first. */
export const getRules = query(FRAME, 'rules', (frame: Frame): Rule[] => {
  const stated = listRulePages(frame)
    .flatMap((source) => getPageRules(frame.tree, source))
    .filter((rule) => !isForeign(frame, rule));
  const enforced = getEnforcedRules(frame).map((rule) => ({ ...rule, heading: '', folder: '', paths: [] }));
  return demoteRestatements(dropRepeats([...stated, ...enforced].sort(byWeight))).sort(byWeight);
});
