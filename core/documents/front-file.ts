import { baseName, dirName, stemName } from '../base/text/path.ts';
import { isOnItself, isTelling } from '../graph/rank/descriptions.ts';
import type { RepoFile } from '../graph/types.ts';

const FRONT_FILE = /^(index|__init__|doc|mod|lib|main|package-info)\.|^(root|command|cmd)\.go$/;

const dropDashes = (name: string): string => name.replace(/[-_]/g, '');

/** The file whose doc comment speaks for its whole folder. */
export function findFrontFile(folder: string, files: readonly RepoFile[]): RepoFile | undefined {
  const own = files.filter(
    ({ path, facts, role }) =>
      isTelling(facts?.doc) && !isOnItself(facts.doc) && role !== 'test' && dirName(path) === folder,
  );
  return (
    own.find(({ facts }) => /^Package \w+ /.test(facts?.doc ?? '')) ??
    own.find(({ path }) => FRONT_FILE.test(baseName(path))) ??
    own.find(({ path }) => dropDashes(stemName(path)) === dropDashes(baseName(folder)))
  );
}
