// From an answer to claims. Whatever its origin, a claim gets through only with evidence that checks.
import type { Repository } from '../../base/git/repository.ts';
import { memoize } from '../../base/memo.ts';
import { clip } from '../../base/text/markdown.ts';
import { REDACTED, redactProse } from '../../base/text/secrets.ts';
import type { Codebase, RepoFile } from '../../graph/types.ts';
import type { Claim, Pin } from './claim.ts';
import { type Answer, type Job, lineShown, type Stated } from './jobs/job.ts';
import { type Opened, pinQuote } from './pin.ts';
import { isTooShort } from './quote.ts';
import { readSources } from './texts.ts';

const MAX_CLAIMS = 16;
export const MAX_STATED = 64;
export const MAX_TEXT_LENGTH = 320;
const MAX_QUOTE_LENGTH = 2000;
const MAX_EVIDENCE = 4;

/** A claim, or the reason why it was rejected. */
export type Verdict = Claim | string;

export const keepAccepted = (verdicts: readonly Verdict[]): Claim[] =>
  verdicts.filter((verdict) => typeof verdict !== 'string');

/** A verdict for each claim of the answer, in its order. */
function judge(answer: Answer, toPins: (stated: Stated) => Pin[] | string): Verdict[] {
  let accepted = 0;
  return answer.claims.map((stated, index) => {
    if (accepted === MAX_CLAIMS || index >= MAX_STATED) return `A job keeps at most ${MAX_CLAIMS} claims.`;
    const words = stated.text.slice(0, 10 * MAX_TEXT_LENGTH).replace(/\s+/g, ' ');
    const text = clip(redactProse(words.trim()), MAX_TEXT_LENGTH);
    const pins = text ? toPins(stated) : 'It has no text.';
    if (typeof pins === 'string') return pins;
    accepted++;
    return { kind: stated.kind, text, pins };
  });
}

function explainMiss(job: Job, file: string, quote: string): string {
  if (isTooShort(quote)) return 'Its quote is too short to identify any code. Quote a whole line.';
  const paths = job.kind === 'project' ? [] : job.files.map(({ path }) => path);
  const holder = paths.find((path) => lineShown(job, path, quote));
  if (holder && holder !== file) return `Its quote is in ${holder}, not in the file that it names.`;
  return paths.includes(file)
    ? `Its quote is not in ${file} as the job shows it. Copy consecutive lines, with nothing left out.`
    : 'Its file is not in this job. Give a path exactly as a <file> tag does.';
}

/** A quote has to be in what was sent, and in the blob. So it can hold no secret either. */
export function acceptQuoted(repo: Repository, codebase: Codebase, job: Job, answer: Answer): Verdict[] {
  const cited = answer.claims.map((stated) =>
    'file' in stated ? codebase.files.get(stated.file)?.blob : undefined,
  );
  const texts = readSources(repo, cited.slice(0, MAX_STATED));
  const open = memoize(
    (file: RepoFile): Opened => ({ file, lines: texts.get(file.blob ?? '')?.split('\n') ?? [] }),
  );
  return judge(answer, (stated) => {
    if (!('quote' in stated)) return 'It has no quote.';
    const { quote } = stated;
    if (quote.length > MAX_QUOTE_LENGTH) return 'Its quote is too long. Quote one to three lines.';
    if (quote.includes(REDACTED)) return 'Its quote holds text that was withheld. Quote another line.';
    const file = codebase.files.get(stated.file);
    const line = lineShown(job, stated.file, quote);
    const pin = file && line && pinQuote(open(file), quote.trim(), line);
    return pin ? [pin] : explainMiss(job, stated.file, quote);
  });
}

/** A claim about the project takes the pins of the claims that it rests on, and goes when any of them does. */
export function acceptDerived(evidence: ReadonlyMap<string, Claim>, answer: Answer): Verdict[] {
  return judge(answer, (stated) => {
    const ids = 'evidence' in stated ? [...new Set(stated.evidence)] : [];
    const grounds = ids.flatMap((id) => evidence.get(id.replace(/[[\]]/g, '')) ?? []);
    if (ids.length === 0) return 'It has no evidence.';
    if (grounds.length < ids.length) return 'Its evidence has an id that is not in this job.';
    return grounds.slice(0, MAX_EVIDENCE).flatMap(({ pins }) => pins);
  });
}
