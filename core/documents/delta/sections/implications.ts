import { memoize } from '../../../base/memo.ts';
import { clip, code, plain, plural } from '../../../base/text/markdown.ts';
import { groupBy, ranked } from '../../../base/text/order.ts';
import { type Analysis, HOT_USERS, isMinor, sourceUsers } from '../../../changes/analysis.ts';
import { nameApplicationChange } from '../../../changes/application.ts';
import type { FileDelta, SymbolChange } from '../../../changes/change.ts';
import { signatureDifference } from '../../../changes/signature.ts';
import type { Dependent } from '../../../graph/types.ts';
import { type Line, lazily, type Section } from '../../budget.ts';
import { bullet, rankModules, showRename, some, symbol, takeTurns } from './phrases.ts';

const usersBySymbol = memoize((dependents: readonly Dependent[]) =>
  groupBy(
    dependents.flatMap((dependent) => dependent.symbols.map((name) => ({ name, dependent }))),
    ({ name }) => name,
  ),
);

/** The files that import a symbol. Who uses a member takes a search, which is left to the findings. */
function findUsers({ codebase }: Analysis, { file, after }: SymbolChange): Dependent[] {
  const uses =
    after && !after.parent ? usersBySymbol(codebase.getDependents(file.path)).get(after.name) : undefined;
  return uses?.map(({ dependent }) => dependent) ?? [];
}

function whatHappened({ kind, name, oldName, origin, before, after, file }: SymbolChange): string {
  if (kind === 'added') return `${symbol(name)} is new`;
  if (oldName && kind === 'renamed') return showRename(oldName, name, ' is now ');
  const move = origin ? ` moved from ${code(origin.path)} to ${code(file.path)}` : '';
  if (before && after && before.kind !== after.kind)
    return `${symbol(name)}${move}: ${before.kind} → ${after.kind}`;
  const differs = kind === 'signature' && before && after;
  return `${symbol(name)}${move}${differs ? `: ${signatureDifference(before.signature, after.signature, after.name)}` : ''}`;
}

function impactLine(analysis: Analysis, change: SymbolChange): Line {
  const users = findUsers(analysis, change);
  const product = users.filter(({ role }) => role === 'source');
  const modules = rankModules(product.length > 0 ? product : users);
  const parts = [
    `${whatHappened(change)}${change.compatible ? ' (calls still fit)' : ''}`,
    modules.length > 0 && `used in ${some(modules, 3, plain)}`,
  ];
  return bullet(analysis.codebase, `${parts.filter(Boolean).join('; ')}.`, [change.file.path]);
}

function hotLine({ codebase }: Analysis, { path }: FileDelta): Line {
  const users = sourceUsers(codebase.getDependents(path));
  const text = `${code(path)} is used by ${plural(users.length, 'source file')}, in ${some(rankModules(users), 3, plain)}.`;
  return bullet(codebase, text, [path]);
}

/** One line for each kind of change, such as "New endpoint" or "Column added". */
function listApplicationLines({ application }: Analysis): string[] {
  return Array.from(groupBy(application, nameApplicationChange), ([title, changes]) => {
    const names = some(changes, 4, ({ name }) => plain(clip(name, 80)));
    return `- ${title}: ${names}.`;
  });
}

export function implicationsSection(analysis: Analysis): Section {
  const { codebase, symbols, notable } = analysis;
  const api = symbols.filter(
    ({ isPublic, implied, kind, file }) => isPublic && !implied && kind !== 'body' && file.role === 'source',
  );
  const changesApi = new Set(api.map(({ file }) => file));
  const telling = api.filter((change) => {
    const { kind, file, compatible, before, after } = change;
    const users = findUsers(analysis, change);
    const breaksNothing = compatible || (kind === 'signature' && before?.kind !== after?.kind);
    if (breaksNothing && users.length === 0 && api.length > 6) return false;
    if (compatible && after?.kind === 'class') return false;
    if (kind === 'signature' || kind === 'moved') return true;
    return users.some(
      ({ role, module }) =>
        kind === 'renamed' || (kind === 'added' && role === 'source' && module !== file.module),
    );
  });
  const weighty = ranked(
    telling,
    (change) =>
      Number(change.kind !== 'added' && change.kind !== 'moved' && !change.compatible) * 3 +
      Math.log2(1 + findUsers(analysis, change).length),
    ({ file, name }) => `${file.path} ${name}`,
  );
  const hot = notable
    .filter(
      (change) =>
        !change.cosmetic && !changesApi.has(change) && (notable.length <= 6 || !isMinor(change, analysis)),
    )
    .filter(({ path }) => sourceUsers(codebase.getDependents(path)).length >= HOT_USERS)
    .slice(0, 2);
  const lines: (() => Line)[] = [
    ...takeTurns(weighty, ({ file }) => file).map((impact) => () => impactLine(analysis, impact)),
    ...hot.map((change) => () => hotLine(analysis, change)),
  ];
  lines.splice(2, 0, ...listApplicationLines(analysis).map((line) => () => line));
  return { title: 'Implications', weight: 2, lines: lazily(lines, (render) => render()) };
}
