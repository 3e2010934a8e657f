import { resolveCommit } from '../../../base/git/repository.ts';
import { type Problem, REPAIR_AND_COMMIT } from '../../../base/problem.ts';
import { shortId } from '../../../base/text/hash.ts';
import { code } from '../../../base/text/markdown.ts';
import { type Drift, findDrift } from '../../drift/drift.ts';
import { KEEP_MARK } from '../../drift/reference.ts';
import type { Subject } from '../subject.ts';

const NOUNS = { path: '', symbol: '', script: 'script ' } as const;

function describeDrift({ reference: { kind, text }, commit, replacement }: Drift): string {
  const name = `${NOUNS[kind]}${code(text)}`;
  if (!commit) return `${name} does not exist`;
  return `${name} was ${replacement ? `renamed to ${code(replacement)}` : 'removed'} in ${shortId(commit)}`;
}

function suggestFix({ reference: { file }, replacement }: Drift): string {
  if (replacement) return REPAIR_AND_COMMIT;
  const mark = file.endsWith('.md')
    ? `<!-- ${KEEP_MARK} -->`
    : `${file.endsWith('.json') ? '//' : '#'} ${KEEP_MARK}`;
  return `Correct the line, or add \`${mark}\` to it if it is meant, then commit.`;
}

export async function checkDrift(subject: Subject): Promise<Problem[]> {
  if (subject.options.generatedOnly) return [];
  const drifts = await findDrift(subject);
  const elsewhere =
    drifts.length > 0 && !subject.freshness && (await resolveCommit(subject.repo, 'HEAD')) !== subject.commit;
  return drifts.map((drift) => ({
    code: drift.blocks ? `drift-${drift.reference.kind}` : 'dead-reference',
    severity: drift.blocks ? 'error' : 'warning',
    file: drift.reference.file,
    line: drift.reference.line,
    message: describeDrift(drift),
    fix: `${elsewhere ? `Check out the branch of ${shortId(subject.commit)}. ` : ''}${suggestFix(drift)}`,
  }));
}
