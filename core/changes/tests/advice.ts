import { code } from '../../base/text/markdown.ts';
import { groupBy } from '../../base/text/order.ts';
import { withConnections } from '../../graph/connections.ts';
import { createTestFilter, filesReaching } from '../../graph/reach.ts';
import { openReferences } from '../../graph/references/index.ts';
import { buildTestCommands } from '../../source/project/test-command.ts';
import type { Analysis } from '../analysis.ts';
import type { SymbolChange } from '../change.ts';
import type { Companion } from '../companions.ts';
import type { Finding } from '../findings/finding.ts';
import { traceCoverage } from './callers.ts';
import { type Evidence, rankTests } from './rank.ts';

const MAX_FILES = 5;
const MAX_TRACED = 20;
const MAX_NAMED = 5;

export interface TestAdvice {
  /** The likeliest to notice the changes first. */
  files: string[];
  /** They run those files, from the repository's root. */
  commands: string[];
  /** Every test that could be reached, those of `files` too. */
  reaching: string[];
}

export async function gatherEvidence(
  analysis: Analysis,
  companions: readonly Companion[],
): Promise<Evidence> {
  const { repo, codebase, symbols } = analysis;
  const isTest = createTestFilter(codebase);
  const changed = symbols.filter(({ file, after, implied }) => after && !implied && file.role === 'source');
  const traced = changed
    .toSorted((a, b) => Number(!!b.after?.body) - Number(!!a.after?.body))
    .slice(0, MAX_TRACED);
  const references = openReferences(repo, codebase);
  try {
    return { isTest, companions, coverage: await traceCoverage(codebase, references, traced, isTest) };
  } finally {
    references.close();
  }
}

function reportUntested(unreached: readonly SymbolChange[]): Finding[] {
  const functions = unreached.filter(
    ({ after, file }) => after?.body && file.after?.facts?.entry === undefined,
  );
  return Array.from(
    groupBy(functions, ({ file }) => file.path),
    ([path, changes]) => {
      const more = changes.length > MAX_NAMED ? ` and ${changes.length - MAX_NAMED} more` : '';
      const names = changes.slice(0, MAX_NAMED).map(({ name }) => code(name));
      return {
        code: 'untested',
        severity: 'note',
        file: path,
        line: changes[0]?.after?.line,
        message: `No chain of uses leads from a test to ${names.join(', ')}${more}.`,
        cause: { path, symbol: changes[0]?.name },
      };
    },
  );
}

/** `broken` are the files with errors, whose tests count although their imports may lead nowhere now. */
export async function adviseTests(
  unlinked: Analysis,
  companions: readonly Companion[],
  broken: readonly string[],
): Promise<{ tests: TestAdvice; findings: Finding[] }> {
  const starts = [...new Set([...broken, ...unlinked.files.map(({ path }) => path)])];
  const analysis = { ...unlinked, codebase: withConnections(unlinked.codebase, starts) };
  const { codebase } = analysis;
  const evidence = await gatherEvidence({ ...analysis, codebase: unlinked.codebase }, companions);
  const reached = [...starts, ...Array.from(filesReaching(codebase, starts), ({ path }) => path)];
  const reaching = [...new Set([...rankTests(analysis, evidence), ...reached.filter(evidence.isTest)])];
  const files = reaching.slice(0, MAX_FILES);
  // Where nothing is tested, saying so of each change tells nothing.
  const hasTests =
    reaching.length > 0 ||
    codebase.frame.tree.paths.some((path) => codebase.frame.map.getRole(path) === 'test');
  const using = evidence.coverage?.strengths;
  const untested = analysis.symbols.filter(
    (change) =>
      !change.implied &&
      change.file.role === 'source' &&
      (evidence.coverage?.unreached.includes(change) || (reaching.length === 0 && !using?.size)),
  );
  return {
    tests: { files, commands: buildTestCommands(codebase.frame, files), reaching },
    findings: hasTests ? reportUntested(untested) : [],
  };
}
