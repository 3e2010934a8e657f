import { carryConsulting, identityOf } from '../../base/carry.ts';
import { pointer } from '../../base/text/markdown.ts';
import { folderOf } from '../../base/text/path.ts';
import type { Codebase, Dependent, ModuleView, RepoFile } from '../../graph/types.ts';
import { viewsByName } from '../../graph/views.ts';
import { presentOf } from '../../source/snapshot/census.ts';
import { languageOf } from '../../syntax/languages/index.ts';
import { type Finding, lengthOf, type Shortlist, shortlist, symbolsOf, userCount } from './finding.ts';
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
function mayBeReached(
  { files, dependentsOf }: Codebase,
  start: string,
  consult: (module: string) => void,
): boolean {
  const seen = new Set([start]);
  for (const path of seen) {
    const file = files.get(path);
    consult(file?.module ?? '');
    if (isTest(file) || seen.size > MAX_VISITS) return true;
    for (const dependent of dependentsOf(path))
      if (dependent.module && !dependent.link?.structural) seen.add(dependent.path);
  }
  return false;
}

function mayBeTested(codebase: Codebase, path: string): boolean {
  const tests = languageOf(path)?.folderTests;
  if (tests && presentOf(codebase.frame).tree.firstIn(folderOf(path), tests)) return true;
  const viewOf = (module = ''): ModuleView => viewsByName(codebase).get(module) as ModuleView;
  return carryConsulting(
    viewOf(codebase.files.get(path)?.module),
    `tests of ${path}`,
    (module) => identityOf(viewOf(module)),
    (consult) => mayBeReached(codebase, path, consult),
  );
}

const candidatesIn = perFile('muchUsed', muchUsed, MAX_CANDIDATES);

export function untestedCode(codebase: Codebase): Shortlist {
  return shortlist(candidatesIn(codebase).best.filter(({ key }) => !mayBeTested(codebase, key)));
}
