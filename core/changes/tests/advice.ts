import { code } from '../../base/text/markdown.ts';
import { groupBy, ranked } from '../../base/text/order.ts';
import { withConnections } from '../../graph/connections.ts';
import { createTestFilter, filesReaching } from '../../graph/reach.ts';
import { openReferences } from '../../graph/references/index.ts';
import { buildTestCommands } from '../../source/project/test-command.ts';
import type { Analysis } from '../analysis.ts';
import type { SymbolChange } from '../change.ts';
import type { Companion } from '../companions.ts';
import type { Finding } from '../findings/finding.ts';
import { traceCoverage } from './callers.ts';
import { findMentions } from './mentions.ts';
import { listSubjects, rankTests } from './rank.ts';
import { combine, type Evidence } from './signs.ts';

const MAX_FILES = 5;
const MAX_RESERVED = 2;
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

async function gatherEvidence(analysis: Analysis, companions: readonly Companion[]): Promise<Evidence> {
  const { repo, codebase, symbols } = analysis;
  const isTest = createTestFilter(codebase);
  const changed = symbols.filter(({ file, after, implied }) => after && !implied && file.role === 'source');
  const traced = changed
    .toSorted((a, b) => Number(!!b.after?.body) - Number(!!a.after?.body))
    .slice(0, MAX_TRACED);
  const references = openReferences(repo, codebase);
  try {
    const starts = traced.flatMap((subject) =>
      subject.after ? { subject, target: { ...subject.after, path: subject.file.path } } : [],
    );
    const coverage = await traceCoverage(codebase, references, { starts, isTest });
    return { isTest, companions, coverage, mentions: findMentions(analysis, listSubjects(analysis)) };
  } finally {
    references.close();
  }
}

/** Whatever their rank, the test that most surely runs the changed code gets a place, as does a changed file's own. */
function pickFiles(
  { notable }: Analysis,
  { coverage, isTest }: Evidence,
  tests: readonly string[],
): string[] {
  const users = ranked(
    coverage?.strengths ?? [],
    ([, own]) => combine([...own.values()]),
    ([test]) => test,
  );
  const wanted = [
    ...users.slice(0, 1).map(([test]) => test),
    ...notable.map(({ path }) => path).filter(isTest),
  ];
  const reserved = [...new Set(wanted)].filter((test) => tests.includes(test)).slice(0, MAX_RESERVED);
  const chosen = [...new Set([...reserved, ...tests])].slice(0, MAX_FILES);
  return tests.filter((test) => chosen.includes(test));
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

/** `broken` are the files with errors. They come first, and their tests count although imports may lead nowhere now. */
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
  const all = [...new Set([...rankTests(analysis, evidence), ...reached.filter(evidence.isTest)])];
  const isBroken = (test: string): boolean => broken.includes(test);
  const files = pickFiles(
    analysis,
    evidence,
    all.sort((a, b) => Number(isBroken(b)) - Number(isBroken(a))),
  );
  const reaching = [...new Set([...files, ...all])];
  // Where nothing is tested, saying so of each change tells nothing.
  const hasTests =
    reaching.length > 0 ||
    codebase.frame.tree.paths.some((path) => codebase.frame.map.getRole(path) === 'test');
  const isTested = reached.some(evidence.isTest) || !!evidence.coverage?.strengths.size;
  const untested = analysis.symbols.filter(
    (change) =>
      !change.implied &&
      change.file.role === 'source' &&
      (evidence.coverage?.unreached.includes(change) || !isTested),
  );
  return {
    tests: { files, commands: buildTestCommands(codebase.frame, files), reaching },
    findings: hasTests ? reportUntested(untested) : [],
  };
}
