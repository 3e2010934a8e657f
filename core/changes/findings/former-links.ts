import { dirName } from '../../base/text/path.ts';
import { loadTimeLinks } from '../../graph/load-time.ts';
import { findLanguage } from '../../syntax/languages/index.ts';
import type { Analysis } from '../analysis.ts';
import type { BaseTree } from '../base-tree.ts';

/** What a file's imports led to at the base, by the paths of that time. */
export interface FormerLinks {
  targets: string[];
  /** Those that it loaded as it was loaded itself. */
  loaded: string[];
  imports: [specifier: string, target: string][];
  /** The specifiers that did not resolve. */
  broken: string[];
}

/** Where a file of today was at the base. */
export const findOldPath = ({ filesByPath }: Analysis, path: string): string =>
  filesByPath.get(path)?.before?.path ?? path;

/** What an import of this file names: the file, or in some languages its folder. */
export const toImportUnit = (path: string): string =>
  findLanguage(path)?.importsFolders ? dirName(path) : path;

export function recallLinks(analysis: Analysis, base: BaseTree, path: string): Promise<FormerLinks> {
  const delta = analysis.filesByPath.get(path);
  if (delta && !delta.before) return Promise.resolve({ targets: [], loaded: [], imports: [], broken: [] });
  const oldPath = findOldPath(analysis, path);
  return base.recall(`links ${oldPath}`, async () => {
    const codebase = await base.load();
    const file = codebase.files.get(oldPath);
    return {
      targets: file?.links.map(({ to }) => to) ?? [],
      loaded: file ? loadTimeLinks(codebase, file).map(({ to }) => to) : [],
      imports: (file?.facts?.imports ?? []).flatMap(({ specifier, line }) =>
        (file?.links ?? [])
          .filter((link) => link.line === line)
          .map(({ to }): [string, string] => [specifier, to]),
      ),
      broken: file?.broken.map(({ specifier }) => specifier) ?? [],
    };
  });
}
