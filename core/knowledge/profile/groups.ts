import { inFolder, joinPath } from '../../base/text/path.ts';
import { pathsMatchingAny } from './regex.ts';
import type { Profile } from './schema.ts';

/** What the profile asks of anyone who changes some files. */
export interface Guidance {
  name: string;
  rules: readonly string[];
  docs: readonly string[];
  /** The given paths that this guidance applies to. */
  paths: readonly string[];
}

/** A folder is given with its trailing slash, and passes any list of extensions. */
export function hasExtension(path: string, extensions: readonly string[] = []): boolean {
  const ends = (typed: string): boolean =>
    path.toLowerCase().endsWith(`.${typed.toLowerCase().replace(/^\*?\.?/, '')}`);
  return extensions.length === 0 || path.endsWith('/') || extensions.some(ends);
}

const normalize = (docs: readonly (string | undefined)[]): string[] => [
  ...new Set(docs.flatMap((doc) => (doc && joinPath('', doc)) || [])),
];

/** The context groups and the design system's apps that cover any of these paths. Docs may not exist. */
export function findGuidance(
  { contextGroups = [], designSystem }: Profile,
  paths: readonly string[],
): Guidance[] {
  const groups = contextGroups.map((group) => ({
    name: group.name,
    rules: group.rules ?? [],
    docs: normalize([group.guideDoc, group.patternsDoc, group.stylingDoc, group.designSystemDoc]),
    paths: pathsMatchingAny(group.pathRegexes, paths).filter((path) =>
      hasExtension(path, group.fileExtensions),
    ),
  }));
  const apps = designSystem.appMappings.map(({ name, quickTips = [], docFile, pathRegexes }) => ({
    name,
    rules: quickTips,
    docs: normalize([docFile, inFolder(designSystem.docsPath, docFile)]),
    paths: pathsMatchingAny(pathRegexes, paths),
  }));
  return [...groups, ...apps].filter((own) => own.paths.length > 0 && own.rules.length + own.docs.length > 0);
}
