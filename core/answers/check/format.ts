// A report as text for a terminal or an agent, and as Markdown for a pull request.
import { nameUnread } from '../../base/git/saved.ts';
import { shortId } from '../../base/text/hash.ts';
import { code, plural } from '../../base/text/markdown.ts';
import { groupBy } from '../../base/text/order.ts';
import { type Finding, SEVERITIES } from '../../changes/findings/finding.ts';
import { escapeControls } from '../controls.ts';
import type { CheckReport, ListedChange } from './report.ts';

/** A line, and the lines that belong under it. */
type Item = [head: string, ...under: string[]];

interface Part {
  title: string;
  items: Item[];
  /** A reader of a pull request need not see it at once. */
  isDetail?: boolean;
}

/** Shows a path or a command. */
type Quote = (text: string) => string;

/** Where a list is broken into lines. Indents come on top. */
const WIDTH = 100;
/** Up to this many places of one message get a line each, which an editor can open. */
const MAX_SPELLED_PLACES = 10;
const CAVEAT = 'ctxd is no type checker: it judges names, imports and the number of arguments.';

const VERBS: Record<ListedChange['change'], string> = {
  added: 'added',
  removed: 'removed',
  renamed: 'renamed',
  moved: 'moved in',
  unexported: 'made private',
  signature: 'new signature of',
  body: 'edited',
  edited: 'edited',
  formatted: 'layout or comments only',
};

const showPlace = ({ file, line }: Finding): string => `${file}${line ? `:${line}` : ''}`;

function describeChange({ symbol, change, from, detail }: ListedChange): string {
  if (!symbol) return from ? `from ${code(from)}` : '';
  if (change === 'renamed') return `${code(from ?? '')} to ${code(symbol)}`;
  return `${code(symbol)}${from ? ` from ${code(from)}` : ''}${detail ? `: ${detail}` : ''}`;
}

/** Words with commas between them, after a lead, on as many lines as they need. */
function wrapList(lead: string, words: readonly string[]): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < WIDTH) lines[lines.length - 1] = `${last}, ${word}`;
    else lines.push(`${lead} ${word}`);
  }
  return lines.length > 0 ? lines : [lead];
}

function describeFile(path: string, changes: readonly ListedChange[]): Item {
  const groups = groupBy(changes, ({ symbol, change }) =>
    !symbol && change === 'added' ? 'new file' : !symbol && change === 'removed' ? 'deleted' : VERBS[change],
  );
  const lines = [...groups].flatMap(([verb, group]) =>
    group.some(({ detail }) => detail)
      ? group.map((change) => `${verb} ${describeChange(change)}`)
      : wrapList(verb, group.map(describeChange).filter(Boolean)),
  );
  const whole = `${path}: ${lines.join('; ')}`;
  return lines.length === 1 || whole.length <= WIDTH ? [whole] : [path, ...lines];
}

function summarize({ base, baseRef, changes, findings }: CheckReport): string {
  const since = `${shortId(base)}${baseRef && baseRef !== 'HEAD' && !base.startsWith(baseRef) ? ` (the merge base with ${baseRef})` : ''}`;
  if (changes.length + findings.length === 0) return `Nothing has changed since ${since}.`;
  const counts = SEVERITIES.map(
    (severity) => [severity, findings.filter((one) => one.severity === severity).length] as const,
  )
    .filter(([severity, count]) => count > 0 || severity === 'error')
    .map(([severity, count]) => (count > 0 ? plural(count, severity) : 'No errors found'));
  return `${counts.join(', ')}; ${plural(new Set(changes.map(({ path }) => path)).size, 'file')} changed since ${since}.`;
}

function listPlaces(findings: readonly Finding[], quote: Quote): string[] {
  if (findings.length <= MAX_SPELLED_PLACES) return findings.map((one) => quote(showPlace(one)));
  return [...groupBy(findings, ({ file }) => file)].flatMap(([file, own]) =>
    own.length === 1
      ? own.map((one) => quote(showPlace(one)))
      : wrapList(
          `${quote(file)}, lines`,
          own.map(({ line }) => String(line)),
        ),
  );
}

/** A message that several places share is given once, with the places under it. */
function listFindings(findings: readonly Finding[], quote: Quote): Item[] {
  return Array.from(
    groupBy(findings, ({ message }) => message),
    ([message, group]): Item => {
      const places = listPlaces(group, quote);
      return group.length === 1 ? [`${places[0]}  ${message}`] : [message, ...places];
    },
  );
}

function listParts({ changes, findings, tests, unjudged }: CheckReport, quote: Quote): Part[] {
  const parts: Part[] = [
    ...SEVERITIES.map((severity) => ({
      title: `${severity[0]?.toUpperCase()}${severity.slice(1)}s`,
      items: listFindings(
        findings.filter((one) => one.severity === severity),
        quote,
      ),
    })),
    { title: 'Run', items: tests.commands.map((command): Item => [quote(command)]) },
    { title: 'Tests, the likeliest to fail first', items: tests.files.map((path): Item => [quote(path)]) },
    {
      title: 'Changes',
      isDetail: true,
      items: Array.from(
        groupBy(changes, ({ path }) => path),
        ([path, own]) => describeFile(quote(path), own),
      ),
    },
    {
      title: 'Not judged',
      items: unjudged.map(
        ({ path, symbol, reason }): Item => [
          `${nameUnread(path, quote)}${symbol ? `: ${code(symbol)}` : ''} ${reason}`,
        ],
      ),
    },
  ];
  return parts.filter(({ items }) => items.length > 0);
}

/** `limit` cuts each list. */
export function formatText(report: CheckReport, limit = Number.POSITIVE_INFINITY): string[] {
  const cut = <T>(list: readonly T[], show: (entry: T) => string | string[]): string[] => {
    const rest = `… and ${list.length - limit} more: \`ctxd check --base ${shortId(report.base)}\` lists all.`;
    return [...list.slice(0, limit).flatMap(show), ...(list.length > limit ? [rest] : [])].map(
      (line) => `  ${line}`,
    );
  };
  const parts = listParts(report, escapeControls).flatMap(({ title, items }) => [
    '',
    title,
    ...cut(items, ([head, ...under]) => [head, ...cut(under, (line) => line)]),
  ]);
  const others = report.tests.reaching.length - report.tests.files.length;
  const further =
    others > 0
      ? [`${plural(others, 'more test file')} could be reached: \`ctxd check --json\` lists them.`]
      : [];
  return [summarize(report), ...parts, ...(parts.length > 0 ? ['', ...further, CAVEAT] : [])];
}

export function formatMarkdown(report: CheckReport): string[] {
  const others = report.tests.reaching.slice(report.tests.files.length);
  const further: Part[] =
    others.length > 0
      ? [
          {
            title: 'Other tests that could be reached',
            items: others.map((path): Item => [code(path)]),
            isDetail: true,
          },
        ]
      : [];
  const parts = [...listParts(report, code), ...further].flatMap(({ title, items, isDetail }) => {
    const list = items.flatMap(([head, ...under]) => [
      `- ${head.replace('  ', ' ')}`,
      ...under.map((line) => `  - ${line}`),
    ]);
    return isDetail
      ? ['', `<details><summary>${title} (${items.length})</summary>`, '', ...list, '', '</details>']
      : ['', `### ${title}`, '', ...list];
  });
  return ['## ctxd check', '', summarize(report), ...parts, '', `_${CAVEAT}_`];
}
