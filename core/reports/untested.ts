import type { Codebase, Dependent, Frame, RepoFile } from '../graph/types.ts';
import { presentOf } from '../snapshot/census.ts';
import { pointer } from '../text/markdown.ts';
import { folderOf } from '../text/path.ts';
import { type Analysis, type Finding, lengthOf, shortlist, symbolsOf, userCount } from './finding.ts';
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
  const hasLogic = symbolsOf(file).some((symbol) => symbol.body && lengthOf(symbol) >= MIN_FUNCTION_LINES);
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
function mayBeTested({ files, frame, dependentsOf }: Codebase, start: string): boolean {
  // Go compiles a folder's tests into its package.
  if (start.endsWith('.go') && presentOf(frame).tree.firstIn(folderOf(start), /_test\.go$/)) return true;
  const seen = new Set([start]);
  for (const path of seen) {
    if (isTest(files.get(path)) || seen.size > MAX_VISITS) return true;
    for (const dependent of dependentsOf(path))
      if (dependent.module && !dependent.link?.structural) seen.add(dependent.path);
  }
  return false;
}

export function untestedCode(): Analysis {
  const candidates = perFile('muchUsed', muchUsed, MAX_CANDIDATES);
  const verdicts = new Map<string, boolean>();
  let present: Frame | undefined;
  return (codebase, { rewired }) => {
    if (rewired.length > 0 || present !== presentOf(codebase.frame)) verdicts.clear();
    present = presentOf(codebase.frame);
    const isUntested = ({ key }: Finding): boolean => {
      if (!verdicts.has(key)) verdicts.set(key, !mayBeTested(codebase, key));
      return verdicts.get(key) === true;
    };
    return shortlist(candidates(codebase).best.filter(isUntested));
  };
}
