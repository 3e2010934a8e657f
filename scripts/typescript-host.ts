import { dirname, join, relative, sep } from 'node:path';
import ts from 'typescript';

export const FIXTURE = /(^|\/)_*fixtures?_*\//;

/** Stands in for an install, which would link each of the repository's packages into node_modules. */
export function hostWithWorkspaceLinks(
  root: string,
  tracked: ReadonlySet<string>,
): Pick<ts.ModuleResolutionHost, 'fileExists' | 'readFile' | 'realpath'> {
  const links = new Map<string, string>();
  for (const path of [...tracked].sort((a, b) => b.length - a.length)) {
    if (!/(^|\/)package\.json$/.test(path) || FIXTURE.test(path)) continue;
    const name = ts.readConfigFile(join(root, path), ts.sys.readFile).config?.name;
    if (typeof name === 'string') links.set(name, dirname(join(root, path)));
  }
  const real = (path: string): string => {
    const [, name = '', rest = ''] =
      /^node_modules\/((?:@[^/]+\/)?[^/]+)(.*)/.exec(relative(root, path).replaceAll(sep, '/')) ?? [];
    const target = links.get(name);
    return target ? join(target, rest) : path;
  };
  return {
    fileExists: (path) => ts.sys.fileExists(real(path)),
    readFile: (path) => ts.sys.readFile(real(path)),
    realpath: real,
  };
}
