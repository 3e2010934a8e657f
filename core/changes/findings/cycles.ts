import { perPath } from '../../base/memo.ts';
import { code } from '../../base/text/markdown.ts';
import { shortestLoop } from '../../graph/components.ts';
import { loadTimeLinks } from '../../graph/load-time.ts';
import type { Codebase } from '../../graph/types.ts';
import type { Import, Link } from '../../syntax/facts/types.ts';
import type { Analysis } from '../analysis.ts';
import type { BaseTree } from '../base-tree.ts';
import { type FileDelta, isComparable } from '../change.ts';
import type { Finding } from './finding.ts';
import { findOldPath, recallLinks, toImportUnit } from './former-links.ts';

const MAX_SEARCHES = 200;
/** Every refresh searches again, so in a large repository only the nearer cycles are found. */
const MAX_SEARCHED_FILES = 2000;
const MAX_STEPS_SHOWN = 5;

/** The links that may not form a cycle: those that run a file, or those between folders where folders are imported. */
function listOrderedLinks(codebase: Codebase, path: string): readonly Link[] {
  const file = codebase.files.get(path);
  if (!file?.language?.importsFolders) return file ? loadTimeLinks(codebase, file) : [];
  const isProgram = file.role === 'source' && file.facts?.entry === undefined;
  return isProgram ? file.links.filter(({ to }) => toImportUnit(to) !== toImportUnit(path)) : [];
}

function listNewLinks(codebase: Codebase, { path, before, after }: FileDelta): readonly Link[] {
  const spell = ({ specifier, names, typeOnly, lazy }: Import): string =>
    JSON.stringify([specifier, typeOnly, lazy, toImportUnit(path) === path && names]);
  const known = new Set(before?.facts?.imports.map(spell));
  const lines = new Set(
    after?.facts?.imports.filter((entry) => !known.has(spell(entry))).map(({ line }) => line),
  );
  return lines.size > 0 ? listOrderedLinks(codebase, path).filter(({ line }) => lines.has(line)) : [];
}

/** Each loop that a new import closes, told once. */
export async function findNewCycles(analysis: Analysis, base: BaseTree): Promise<Finding[]> {
  const { codebase } = analysis;
  const { tree } = codebase.frame;
  let searched = 0;
  const getTargets = perPath((unit) =>
    (++searched > MAX_SEARCHED_FILES ? [] : tree.has(unit) ? [unit] : tree.listFiles(unit))
      .flatMap((path) => listOrderedLinks(codebase, path))
      .map(({ to }) => toImportUnit(to)),
  );
  const suspects = analysis.files
    .filter(isComparable)
    .flatMap((delta) => listNewLinks(codebase, delta).map((link) => ({ path: delta.path, link })));
  const findings = new Map<string, Finding>();
  for (const { path, link } of suspects.slice(0, MAX_SEARCHES)) {
    const start = toImportUnit(path);
    const loop = shortestLoop(start, (unit) => (unit === start ? [toImportUnit(link.to)] : getTargets(unit)));
    const key = loop.toSorted().join('\0');
    if (loop.length === 0 || findings.has(key)) continue;
    if ((await recallLinks(analysis, base, path)).loaded.includes(findOldPath(analysis, link.to))) continue;
    const steps = loop.slice(1, MAX_STEPS_SHOWN).map((unit) => code(unit || '.'));
    if (loop.length > MAX_STEPS_SHOWN) steps.push(`${loop.length - MAX_STEPS_SHOWN} more`);
    const message = `This import closes a cycle: ${steps.join(' → ')} → back here.`;
    findings.set(key, {
      code: 'import-cycle',
      severity: 'warning',
      file: path,
      line: link.line,
      message,
      cause: { path },
    });
  }
  return [...findings.values()];
}
