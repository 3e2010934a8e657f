import { PATHS } from '../../base/paths.ts';
import { globMatcher } from '../../base/text/globs.ts';
import { code, plain } from '../../base/text/markdown.ts';
import type { Frame } from '../../source/snapshot/types.ts';
import type { Analysis } from '../analysis.ts';
import type { BaseTree } from '../base-tree.ts';
import { isComparable } from '../change.ts';
import type { Finding } from './finding.ts';
import { findOldPath, recallLinks, toImportUnit } from './former-links.ts';

/** Each name is a module's if there is one of that name, and otherwise a file, a folder or a glob. */
function matchPlaces({ map }: Frame, names: readonly string[]): (path: string) => boolean {
  const modules = names.filter((name) => map.modules.some((spec) => spec.name === name));
  const globs = names.filter((name) => !modules.includes(name)).map((name) => name.replace(/\/$/, ''));
  const matches = globMatcher(globs.flatMap((glob) => [glob, `${glob}/*`]));
  return (path) => matches(path) || map.findOwners(path).some((owner) => modules.includes(owner));
}

/** The imports of the changed files that cross a boundary, and did not at the base. */
export async function findCrossings(analysis: Analysis, base: BaseTree): Promise<Finding[]> {
  const { frame, files } = analysis.codebase;
  const findings: Finding[] = [];
  for (const { from, to, why } of frame.config.boundaries) {
    const [isFrom, isTo] = [matchPlaces(frame, from), matchPlaces(frame, to)];
    // The inside of `to` may use itself, so that `from` can be everything.
    const crosses = (path: string, target: string): boolean => isFrom(path) && isTo(target) && !isTo(path);
    for (const delta of analysis.files) {
      const { path } = delta;
      const links = files.get(path)?.links.filter((link) => !link.structural && crosses(path, link.to)) ?? [];
      if (links.length === 0) continue;
      const { targets } = await recallLinks(analysis, base, path);
      const known = new Set(
        targets.filter((target) => crosses(findOldPath(analysis, path), target)).map(toImportUnit),
      );
      for (const link of links.filter((one) => !known.has(toImportUnit(findOldPath(analysis, one.to))))) {
        const rule = `${from.map(code).join(', ')} may not import ${to.map(code).join(', ')}`;
        findings.push({
          code: 'boundary',
          // Where the old version did not parse, its imports are unknown.
          severity: isComparable(delta) ? 'error' : 'warning',
          file: path,
          line: link.line,
          message: `Imports ${code(toImportUnit(link.to))}, but ${rule}${why ? `: ${plain(why).replace(/\.$/, '')}` : ''}.`,
          cause: { path },
        });
      }
    }
  }
  return findings;
}

/** A misspelled boundary would forbid nothing, and look kept. */
export function findIdleBoundaries(frame: Frame): Finding[] {
  const names = new Set(frame.config.boundaries.flatMap(({ from, to }) => [...from, ...to]));
  return [...names]
    .filter((name) => !frame.tree.paths.some(matchPlaces(frame, [name])))
    .map((name) => ({
      code: 'boundary-unmatched',
      severity: 'warning',
      file: PATHS.config,
      message: `A boundary names ${code(name)}, which is no module and matches no file. \`ctxd modules\` lists the modules.`,
      cause: { path: PATHS.config },
    }));
}
