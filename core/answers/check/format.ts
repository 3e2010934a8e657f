// A report as text for a terminal or an agent, and as Markdown for a pull request.
import { shortId } from '../../base/text/hash.ts';
import { code, plural } from '../../base/text/markdown.ts';
import { groupBy } from '../../base/text/order.ts';
import { type Finding, SEVERITIES } from '../../changes/findings/finding.ts';
import type { CheckReport, ListedChange } from './report.ts';

interface Part {
  title: string;
  items: string[];
  /** A reader of a pull request need not see it at once. */
  isDetail?: boolean;
}

/** Shows a path or a command. */
type Quote = (text: string) => string;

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

function describeFile(changes: readonly ListedChange[]): string {
  const groups = groupBy(changes, ({ symbol, change }) =>
    !symbol && change === 'added' ? 'new file' : !symbol && change === 'removed' ? 'deleted' : VERBS[change],
  );
  return Array.from(groups, ([verb, group]) =>
    `${verb} ${group.map(describeChange).filter(Boolean).join(', ')}`.trim(),
  ).join('; ');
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

/** A message that several places share is given once, with a line for each file's places under it. */
function listFindings(findings: readonly Finding[], quote: Quote): string[] {
  return [...groupBy(findings, ({ message }) => message)].flatMap(([message, group]) => {
    const rows = Array.from(groupBy(group, ({ file }) => file).values(), (own) =>
      own.map((one) => quote(showPlace(one))).join(', '),
    );
    return group.length === 1 ? `${rows[0]}  ${message}` : [message, ...rows.map((row) => `  ${row}`)];
  });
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
    { title: 'Run', items: tests.commands.map(quote) },
    { title: 'Tests, the likeliest to fail first', items: tests.files.map(quote) },
    {
      title: 'Changes',
      isDetail: true,
      items: Array.from(
        groupBy(changes, ({ path }) => path),
        ([path, own]) => `${quote(path)}: ${describeFile(own)}`,
      ),
    },
    {
      title: 'Not judged',
      items: unjudged.map(
        ({ path, symbol, reason }) => `${quote(path)}${symbol ? `: ${code(symbol)}` : ''} ${reason}`,
      ),
    },
  ];
  return parts.filter(({ items }) => items.length > 0);
}

/** Names from the repository must not start a line of their own or drive the terminal. */
const showPlainly: Quote = (text) => text.replace(/\p{Cc}/gu, (char) => JSON.stringify(char).slice(1, -1));

/** `limit` cuts each list. */
export function formatText(report: CheckReport, limit = Number.POSITIVE_INFINITY): string[] {
  const parts = listParts(report, showPlainly).flatMap(({ title, items }) => [
    '',
    title,
    ...items.slice(0, limit).map((item) => `  ${item}`),
    ...(items.length > limit
      ? [`  … and ${items.length - limit} more: \`ctxd check --base ${shortId(report.base)}\` lists all.`]
      : []),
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
      ? [{ title: 'Other tests that could be reached', items: others.map(code), isDetail: true }]
      : [];
  const parts = [...listParts(report, code), ...further].flatMap(({ title, items, isDetail }) => {
    const list = items.map((item) =>
      item.replace(/^( *)(.*)/, (_, indent, text) => `${indent}- ${text.replace('  ', ' ')}`),
    );
    return isDetail
      ? ['', `<details><summary>${title} (${items.length})</summary>`, '', ...list, '', '</details>']
      : ['', `### ${title}`, '', ...list];
  });
  return ['## ctxd check', '', summarize(report), ...parts, '', `_${CAVEAT}_`];
}
