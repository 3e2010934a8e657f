import type { Enriched, Preview, Trouble } from '../core/api/prose.ts';
import { plural } from '../core/api/text.ts';
import { columns } from './output.ts';

const MAX_LISTED = 8;
const NAMES = new Map([
  ['_project', 'the overview'],
  ['_delta', 'DELTA'],
]);

const nameSubject = (subject: string): string => NAMES.get(subject) ?? subject;

function some(items: readonly (string | number)[], limit = MAX_LISTED): string {
  const rest = items.length - limit;
  return `${items.slice(0, limit).join(', ')}${rest > 0 ? ` and ${rest} more` : ''}`;
}

export const subjectList = (subjects: readonly string[]): string => some(subjects.map(nameSubject));

export const troubleText = ({ subject, message }: Trouble): string =>
  subject ? `${nameSubject(subject)}: ${message}` : message;

function withheldLines(withheld: Enriched['withheld']): string[] {
  const listed = withheld.map(
    ({ path, lines }) => `  ${path}, ${lines.length === 1 ? 'line' : 'lines'} ${some(lines)}`,
  );
  return listed.length > 0 ? ['Withheld as possible secrets:', ...new Set(listed)] : [];
}

export function previewLines(
  { model, requests, projectTokens, estimatedTokens, leftOut }: Preview,
  cap: number,
): string[] {
  if (estimatedTokens === 0) return ['Nothing would be sent: no source lacks its prose.'];
  const rows = requests.map(({ subject, files, estimatedTokens: tokens }) => [
    `  ${nameSubject(subject)}`,
    `${tokens} tokens`,
    some(files, 2),
  ]);
  if (projectTokens > 0)
    rows.push(['  the overview', `${projectTokens} tokens`, 'at most: the module summaries, and no source']);
  return [
    `Would send ${plural(rows.length, 'request')} to ${model}, about ${estimatedTokens} input tokens (the daily cap is ${cap}):`,
    ...columns(rows),
    ...withheldLines(requests.flatMap(({ withheld }) => withheld)),
    ...(leftOut.length > 0 ? [`Left out or cut for size: ${some(leftOut, 4)}.`] : []),
    'Nothing was sent. Add --json for every file and the exact text.',
  ];
}

export function enrichedLines({
  model,
  requests,
  tokens,
  reused,
  claims,
  withheld,
  waiting,
  queued,
}: Enriched): string[] {
  const sources = [
    requests > 0 && `${requests} from ${model} (${tokens} tokens)`,
    reused.team > 0 && `${reused.team} from the team`,
    reused.local > 0 && `${reused.local} stored here`,
  ].filter(Boolean);
  const dropped = claims.dropped > 0 ? `, and dropped ${claims.dropped} that failed the checks` : '';
  return [
    ...(sources.length > 0
      ? [`Answers: ${sources.join(', ')}.`, `Accepted ${plural(claims.accepted, 'claim')}${dropped}.`]
      : []),
    ...withheldLines(withheld),
    waiting.length > 0 ? `Still waiting: ${subjectList(waiting)}.` : 'The prose is up to date.',
    ...(queued > 0
      ? [
          `${plural(queued, 'job')} on the team's queue. Run \`ctxd enrich\` again once a \`ctxd worker\` has answered.`,
        ]
      : []),
  ];
}
