import { code, plain, plural } from '../../../base/text/markdown.ts';
import { type Analysis, HOT_USERS, isMinor, sourceUsers } from '../../../changes/analysis.ts';
import type { FileDelta } from '../../../changes/change.ts';
import type { ApiImpact } from '../../../changes/impact.ts';
import { signatureDifference } from '../../../changes/signature.ts';
import { type Line, lazily, type Section } from '../../budget.ts';
import { bullet, rankModules, some, symbol } from './phrases.ts';

function whatHappened({ kind, name, from, before, after, file }: ApiImpact): string {
  if (kind === 'added') return `${symbol(name)} is new`;
  if (kind === 'removed') return `${symbol(name)} is gone`;
  if (kind === 'renamed') return `${symbol(from ?? '')} is now ${symbol(name)}`;
  const move = from ? ` moved from ${code(from)} to ${code(file.path)}` : '';
  if (before && after && before.kind !== after.kind)
    return `${symbol(name)}${move}: ${before.kind} → ${after.kind}`;
  const differs = kind === 'changed' && before && after;
  return `${symbol(name)}${move}${differs ? `: ${signatureDifference(before.signature, after.signature, after.name)}` : ''}`;
}

function impactLine({ codebase }: Analysis, impact: ApiImpact): Line {
  const { kind, users, compatible, stale, file } = impact;
  const product = users.filter(({ role }) => role === 'source');
  const modules = rankModules(product.length > 0 ? product : users);
  const was = (kind === 'removed' || kind === 'renamed') && stale.length === 0 ? 'was ' : '';
  const parts = [
    `${whatHappened(impact)}${compatible ? ' (calls still fit)' : ''}`,
    modules.length > 0 && `${was}used in ${some(modules, 3, plain)}`,
  ];
  return bullet(codebase, `${parts.filter(Boolean).join('; ')}.`, [file.path]);
}

function hotLine({ codebase }: Analysis, { path }: FileDelta): Line {
  const users = sourceUsers(codebase.getDependents(path));
  const text = `${code(path)} is used by ${plural(users.length, 'source file')}, in ${some(rankModules(users), 3, plain)}.`;
  return bullet(codebase, text, [path]);
}

/** Environment variables that a changed file reads, and that none of the changed files read before. */
function environmentLines({ files }: Analysis): string[] {
  const code = files.filter(({ role, before }) => role === 'source' && (!before || before.facts));
  const known = new Set(code.flatMap(({ before }) => before?.facts?.env.map(({ name }) => name) ?? []));
  const read = new Set(code.flatMap(({ after }) => after?.facts?.env.map(({ name }) => name) ?? []));
  const added = [...read].filter((name) => !known.has(name));
  return added.length > 0
    ? [`- The changed code now reads ${some(added, 4, symbol)} from the environment.`]
    : [];
}

export function implicationsSection(analysis: Analysis): Section {
  const { codebase, impacts, notable, impactsByFile } = analysis;
  const telling = impacts.filter(({ kind, users, file, compatible, before, after }) => {
    const breaksNothing = compatible || (kind === 'changed' && before?.kind !== after?.kind);
    if (breaksNothing && users.length === 0 && impacts.length > 6) return false;
    if (compatible && after?.kind === 'class') return false;
    if (kind === 'changed' || kind === 'moved') return true;
    return users.some(
      ({ role, module }) => kind !== 'added' || (role === 'source' && module !== file.module),
    );
  });
  const hot = notable
    .filter(
      (change) =>
        !change.cosmetic && !impactsByFile.has(change) && (notable.length <= 6 || !isMinor(change, analysis)),
    )
    .filter(({ path }) => sourceUsers(codebase.getDependents(path)).length >= HOT_USERS)
    .slice(0, 2);
  const lines: (() => Line)[] = [
    ...telling.map((impact) => () => impactLine(analysis, impact)),
    ...hot.map((change) => () => hotLine(analysis, change)),
  ];
  lines.splice(2, 0, ...environmentLines(analysis).map((line) => () => line));
  return { title: 'Implications', weight: 2, lines: lazily(lines, (render) => render()) };
}
