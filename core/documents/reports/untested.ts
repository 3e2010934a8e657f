import { query } from '../../base/query/query.ts';
import { pointer } from '../../base/text/markdown.ts';
import { dirName } from '../../base/text/path.ts';
import { CODEBASE, type Codebase, type Dependent, type RepoFile } from '../../graph/types.ts';
import { findLanguage } from '../../syntax/languages/index.ts';
import { type Finding, fileSymbols, lineSpan, type Shortlist, shortlist, userCount } from './finding.ts';
import { perFile } from './per-file.ts';

const MIN_USERS = 5;
const MIN_FUNCTION_LINES = 5;
const MAX_CANDIDATES = 100;
const MAX_VISITS = 300;

const isTest = (file: RepoFile | undefined): boolean =>
  file?.role === 'test' || file?.facts?.inlineTests === true;

function muchUsed(file: RepoFile, dependents: readonly Dependent[]): Finding[] {
  const { path, role } = file;
  if (role !== 'source' || dependents.length < MIN_USERS || isTest(file)) return [];
  if (dependents.some((dependent) => dependent.role === 'test')) return [];
  const users = userCount(dependents);
  const hasLogic = fileSymbols(file).some((symbol) => symbol.body && lineSpan(symbol) >= MIN_FUNCTION_LINES);
  if (users < MIN_USERS || !hasLogic) return [];
  return [
    {
      score: users,
      key: path,
      render: () => ({ text: `- ${pointer(path)} is used by ${users} files.`, cites: [path] }),
    },
  ];
}

/** Any chain of imports counts, and so does a search too wide to finish: a finding here must be sure. */
function mayBeReached({ files, getDependents }: Codebase, start: string): boolean {
  const seen = new Set([start]);
  for (const path of seen) {
    if (isTest(files.get(path)) || seen.size > MAX_VISITS) return true;
    for (const dependent of getDependents(path))
      if (dependent.module && !dependent.link?.structural) seen.add(dependent.path);
  }
  return false;
}

const mayBeTested = query(CODEBASE, 'mayBeTested', (codebase, path) => {
  const tests = findLanguage(path)?.folderTests;
  const hasTestBeside =
    tests && codebase.frame.tree.listFiles(dirName(path)).some((other) => tests.test(other));
  return hasTestBeside || mayBeReached(codebase, path);
});

const getCandidates = perFile('muchUsed', muchUsed, MAX_CANDIDATES);

export function untestedCode(codebase: Codebase): Shortlist {
  return shortlist(getCandidates(codebase).best.filter(({ key }) => !mayBeTested(codebase, key)));
}
