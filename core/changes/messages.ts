import type { Commit } from '../base/git/log.ts';
import { compose } from '../base/text/compose.ts';
import { clip, plain } from '../base/text/markdown.ts';

export interface CommitRemark {
  commit: string;
  text: string;
}

const CONVENTIONAL = /^(\w+)(?:\([^)]{0,60}\))?(!)?: /;
const ROUTINE =
  /^(chore|ci|docs?|style|tests?|build|release|wip|merge|bump|fixup|squash|typo|lint|format|v?\d+\.\d+)\b/i;
const BREAKING_LINE = /^(?:[-*] )?(?:\*\*)?breaking(?:[ -]changes?)?(?:\*\*)?:(?:\*\*)?/i;
const DECISION_LINE = /^(?:[-*] )?(?:decision|decided|adr(?:[ -]?\d+)?)(?:\([^)]{0,40}\))?:/i;
const SWITCHES = /(?:switch|migrate)(?: \S+){0,5} to|replace(?: [^\s"]+){1,4} with/; // "Switch CI to pnpm"
const DROPS = /(?:drop|remove)(?: \S+){0,3} support/; // "Drop Node 16 support"
const PREFERS = /(?:use|prefer)(?: [^\s_.(]+){1,4} (?:instead of|rather than|over)/;
const DECIDING_SUBJECT = compose('i')`^(?:deprecate|adopt|${SWITCHES}|${DROPS}|${PREFERS})\b`;
const WE_DECIDED = /\bwe(?: have|'ve)? (?:decided|chose|opted)\b(?! to (?:look|check|try|test|see)\b)/;
const DECIDED_AGAINST = /\b(?:decided|opted) against\b/; // "I opted against a cache"
const DECIDING_SENTENCE = compose('i')`${WE_DECIDED}|${DECIDED_AGAINST}|^decided to\b|\bfrom now on\b`;
const TOUCH_UP = /\b(typos?|docstrings?|comments?|lint(er|ing)?|typing|review|formatting|whitespace)\b/i;
const UNDOING = /^(\w+(\(.{0,60}\))?!?: )?(revert|reapply)\b/i;
const RENAMING = /\brenam(e[ds]?|ing)\b|\b(name|naming|spelling|wording)\b/i;
/** `getUser`, `get_user`, `get()` or anything in backticks: swapping one for another is an edit like any other. */
const IDENTIFIER = /\b[a-z]+[A-Z]\w|\w_\w|\w\(\)|`/;
const MAX_BODY = 8000;

/** Without the pull request's number, which an agent cannot follow. */
export function cleanSubject(commit: Commit, maxLength: number): string {
  return clip(plain(commit.subject.slice(0, 300).replace(/( \(#\d+\))+$/, '')), maxLength);
}

/** How much a subject is likely to say about behaviour; 0 for housekeeping. */
export function weighCommit({ subject, parents }: Commit): number {
  const [, type = '', breaking] = CONVENTIONAL.exec(subject) ?? [];
  if (breaking) return 4;
  if (parents.length > 1 || ROUTINE.test(subject)) return 0;
  return /^feat/.test(type) ? 3 : type === 'refactor' || TOUCH_UP.test(subject) ? 1 : 2;
}

/** The body's paragraphs, list items and trailers, each unwrapped. */
function splitBody({ body }: Commit): string[] {
  return body
    .slice(0, MAX_BODY)
    .replace(/^(breaking[ -]changes?:)\s*\n(?:[-*] )?/gim, '$1 ')
    .split(/\n\s*\n|\n(?=[-*] |[A-Z][\w-]*(?: CHANGES?)?: )/)
    .map((passage) => passage.replace(/\s+/g, ' ').trim());
}

function labelled(passages: readonly string[], label: RegExp): string[] {
  return passages
    .filter((passage) => label.test(passage))
    .map((passage) => passage.replace(label, '').trim())
    .filter((text) => text && !/^(none|no|n\/a)\.?$/i.test(text));
}

function statements(commits: readonly Commit[], read: (commit: Commit) => string[]): CommitRemark[] {
  const byText = new Map<string, CommitRemark>();
  for (const commit of commits) {
    for (const found of read(commit)) {
      const text = clip(plain(found), 130);
      if (!byText.has(text)) byText.set(text, { commit: commit.id, text });
    }
  }
  return [...byText.values()];
}

/** Leaves out a commit and its revert, when the range holds both. */
export function withoutReverted(commits: readonly Commit[]): Commit[] {
  const cancelled = new Set<Commit>();
  for (const commit of commits) {
    const id = !cancelled.has(commit) && /This reverts commit ([0-9a-f]{7,64})/.exec(commit.body)?.[1];
    const reverted = id && commits.find((other) => other.id.startsWith(id));
    if (reverted) cancelled.add(commit).add(reverted);
  }
  return commits.filter((commit) => !cancelled.has(commit));
}

export function breakingChanges(commits: readonly Commit[]): CommitRemark[] {
  return statements(commits, (commit) => {
    const stated = labelled([commit.subject, ...splitBody(commit)], BREAKING_LINE);
    const flagged = CONVENTIONAL.exec(commit.subject)?.[2] || /[[(]breaking[\])]/i.test(commit.subject);
    return stated.length === 0 && flagged ? [cleanSubject(commit, 130)] : stated;
  });
}

/** Those labelled as decisions come before those that only read like one. `renamed` holds symbols' new names. */
export function decisions(commits: readonly Commit[], renamed: ReadonlySet<string>): CommitRemark[] {
  const stated = statements(commits, (commit) =>
    labelled([commit.subject, ...splitBody(commit)], DECISION_LINE),
  );
  const unlabelled = commits.filter(({ id }) => !stated.some(({ commit }) => commit === id));
  const implied = statements(unlabelled, (commit) => {
    // A bot's body quotes other projects' release notes.
    if (/^(\w+(\(.*\))?: )?bump /i.test(commit.subject.slice(0, 100))) return [];
    if (UNDOING.test(commit.subject) || RENAMING.test(commit.subject)) return [];
    const sentences = splitBody(commit).flatMap((passage) => passage.split(/(?<=\.) (?=[A-Z])/));
    const sentence = sentences.find((text) => DECIDING_SENTENCE.test(text));
    if (sentence) return [sentence];
    const [prefix = '', type = '', breaking] = CONVENTIONAL.exec(commit.subject) ?? [];
    const subject = commit.subject.slice(prefix.length);
    const isSwap =
      /^(replace|use|prefer|switch)/i.test(subject) &&
      (IDENTIFIER.test(subject) || subject.split(/\W+/).some((word) => renamed.has(word)));
    const decides = DECIDING_SUBJECT.test(subject) && !isSwap;
    return decides &&
      !breaking &&
      !TOUCH_UP.test(commit.subject) &&
      !/^(docs?|tests?|style|ci|perf|fix|refactor)$/.test(type)
      ? [cleanSubject(commit, 100)]
      : [];
  });
  return [...stated, ...implied];
}
