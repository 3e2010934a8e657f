import { formatProblems } from '../core/api/doctor.ts';
import type { Repository } from '../core/api/git.ts';
import { shortId } from '../core/api/text.ts';
import { REFUSED } from '../hooks/git/block.ts';
import { type GateFinding, type GateVerdict, runGate } from '../hooks/git/gate.ts';
import { type PushedRef, parsePushedRefs } from '../hooks/git/pushed.ts';
import { readStandardInput } from './arguments.ts';

const MAX_WARNINGS = 5;

async function readPushedRefs(): Promise<PushedRef[]> {
  // The pre-commit framework reads git's input itself, and passes the first ref on in variables.
  const { PRE_COMMIT_TO_REF: to, PRE_COMMIT_FROM_REF: from, PRE_COMMIT_REMOTE_BRANCH: ref } = process.env;
  if (to && from && ref) return parsePushedRefs(`- ${to} ${ref} ${from}`);
  return process.stdin.isTTY ? [] : parsePushedRefs(await readStandardInput());
}

/** A problem that several checks found is shown once, and a long list of warnings is cut. */
function findingLines(findings: readonly GateFinding[]): string[] {
  const seen = new Set<string>();
  let warnings = 0;
  const lines = findings.flatMap(({ tip, problems }) => {
    const shown = problems.filter(({ file, line, message, severity }) => {
      const key = [file, line, message, severity].join('\0');
      return !seen.has(key) && seen.add(key) && (severity === 'error' || ++warnings <= MAX_WARNINGS);
    });
    const place = tip ? `${tip.name} (${shortId(tip.commit)})` : 'this work tree';
    const isRefusedTag = tip?.isTag && shown.some(({ severity }) => severity === 'error');
    const retag = isRefusedTag ? [`Then move the tag to the new commit: git tag --force ${tip.name}`] : [];
    return shown.length > 0 ? [`ctxd: in ${place}:`, ...formatProblems(shown), ...retag] : [];
  });
  const cut = warnings - MAX_WARNINGS;
  return cut > 0 ? [...lines, `ctxd: \`ctxd doctor\` lists ${cut} more of these warnings.`] : lines;
}

function verdictLines({ allowed, findings, failures }: GateVerdict): string[] {
  const lines = findingLines(findings);
  for (const { message, fix } of failures) lines.push(`ctxd: could not check this push. ${message}`, fix);
  if (!allowed) lines.push('ctxd: push refused. To push without this check: CTXD=0 git push');
  else if (failures.length > 0) lines.push('ctxd: the push goes ahead, since gate.strict is off.');
  return lines;
}

export async function gatePush(repo: Repository): Promise<void> {
  const verdict = await runGate(repo, await readPushedRefs());
  const text = verdictLines(verdict).map((line) => `${line}\n`);
  // Work that missed the deadline would keep the process, and the push, waiting.
  process.stderr.write(text.join(''), () => process.exit(verdict.allowed ? 0 : REFUSED));
}
