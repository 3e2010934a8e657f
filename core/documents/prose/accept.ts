// From an answer to claims. Whatever its origin, a claim gets through only with evidence that checks.
import type { Repository } from '../../base/git/repository.ts';
import { memoize } from '../../base/memo.ts';
import { clip } from '../../base/text/markdown.ts';
import { REDACTED, redactProse } from '../../base/text/secrets.ts';
import type { Codebase, RepoFile } from '../../graph/types.ts';
import type { Claim, Pin } from './claim.ts';
import { type Answer, type Job, lineShown, type Stated } from './jobs/job.ts';
import { type Opened, pinQuote } from './pin.ts';
import { readSources } from './texts.ts';

const MAX_CLAIMS = 16;
const MAX_STATED = 64;
const MAX_TEXT_LENGTH = 320;
const MAX_QUOTE_LENGTH = 2000;
const MAX_EVIDENCE = 4;

function accepted(answer: Answer, toPins: (stated: Stated) => Pin[]): Claim[] {
  const claims = answer.claims.slice(0, MAX_STATED).flatMap((stated): Claim[] => {
    const text = clip(
      redactProse(
        stated.text
          .slice(0, 10 * MAX_TEXT_LENGTH)
          .replace(/\s+/g, ' ')
          .trim(),
      ),
      MAX_TEXT_LENGTH,
    );
    const pins = text ? toPins(stated) : [];
    return pins.length > 0 ? [{ kind: stated.kind, text, pins }] : [];
  });
  return claims.slice(0, MAX_CLAIMS);
}

/** A quote has to be in what was sent, and in the blob. So it can hold no secret either. */
export function acceptQuoted(repo: Repository, codebase: Codebase, job: Job, answer: Answer): Claim[] {
  const cited = answer.claims.map((stated) =>
    'file' in stated ? codebase.files.get(stated.file)?.blob : undefined,
  );
  const texts = readSources(repo, cited.slice(0, MAX_STATED));
  const open = memoize(
    (file: RepoFile): Opened => ({ file, lines: texts.get(file.blob ?? '')?.split('\n') ?? [] }),
  );
  return accepted(answer, (stated) => {
    if (!('quote' in stated) || stated.quote.length > MAX_QUOTE_LENGTH || stated.quote.includes(REDACTED))
      return [];
    const file = codebase.files.get(stated.file);
    const line = lineShown(job, stated.file, stated.quote);
    const pin = file && line && pinQuote(open(file), stated.quote.trim(), line);
    return pin ? [pin] : [];
  });
}

/** A claim about the project takes the pins of the claims that it rests on, and goes when any of them does. */
export function acceptDerived(evidence: ReadonlyMap<string, Claim>, answer: Answer): Claim[] {
  return accepted(answer, (stated) => {
    const ids = 'evidence' in stated ? [...new Set(stated.evidence)] : [];
    const grounds = ids.flatMap((id) => evidence.get(id.replace(/[[\]]/g, '')) ?? []);
    return grounds.length === ids.length ? grounds.slice(0, MAX_EVIDENCE).flatMap(({ pins }) => pins) : [];
  });
}
