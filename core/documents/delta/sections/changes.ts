import type { Commit } from '../../../base/git/log.ts';
import { clip, clipApart, code, plain, plural } from '../../../base/text/markdown.ts';
import { groupBy, ranked } from '../../../base/text/order.ts';
import { stemName } from '../../../base/text/path.ts';
import { type Analysis, isMinor } from '../../../changes/analysis.ts';
import { type FileDelta, isRenamed, type SymbolChange } from '../../../changes/change.ts';
import { cleanSubject, weighCommit } from '../../../changes/messages.ts';
import type { Reasons } from '../../../changes/reasons.ts';
import { type DependencyChange, isMigration, type SettingsChange } from '../../../changes/settings.ts';
import type { Role } from '../../../source/modules/types.ts';
import { type Line, lazily, type Section } from '../../budget.ts';
import { bullet, rankModules, showRename, some, symbol } from './phrases.ts';

const VERBS: Record<SymbolChange['kind'], string> = {
  removed: 'removed',
  unexported: 'made private',
  renamed: 'renamed',
  signature: 'changed the signature of',
  added: 'added',
  moved: 'now holds',
  body: 'edited',
};
const MAX_SUBJECTS = 2;
const NOUNS: Partial<Record<Role, string>> = {
  docs: 'doc',
  generated: 'generated file',
  vendored: 'vendored file',
};

/** A version, but never a URL, which may hold a token. */
const withoutUrl = (text = ''): string => (text.includes('://') ? 'a URL' : text || 'any');

function dependencyPhrase({ name, before, after }: DependencyChange): string {
  const [old, now] = clipApart(withoutUrl(before), withoutUrl(after), 24).map(plain);
  if (before === undefined) return `added ${plain(name)}${after ? ` ${now}` : ''}`;
  return after === undefined ? `removed ${plain(name)}` : `${plain(name)} ${old} → ${now}`;
}

function settingsPhrases({ dependencies, keys }: SettingsChange, width: number): string[] {
  const major = (range: string | undefined): string | undefined => range?.match(/[1-9]\d*/)?.[0];
  const weight = ({ before, after, dev }: DependencyChange): number =>
    (before === undefined || after === undefined ? 4 : major(before) === major(after) ? 0 : 2) +
    (dev ? 0 : 3);
  return [
    some(
      ranked(dependencies, weight, ({ name }) => name),
      width,
      dependencyPhrase,
    ),
    keys.length > 0 ? `changed ${some(keys, width, (key) => plain(clip(key, 40)))}` : '',
  ];
}

/** Of the private symbols only functions are told, and as edited: nobody else cares how. */
function listTold(change: FileDelta, { symbolsByFile }: Analysis, width: number): SymbolChange[] {
  const all = symbolsByFile.get(change) ?? [];
  const isApi = ({ isPublic, kind }: SymbolChange): boolean =>
    isPublic && kind !== 'body' && change.role === 'source';
  const api = all.filter(isApi);
  const edited = all.filter((one) => !isApi(one) && one.after?.body && change.before);
  return api.length === 0 || width > 2 ? [...api, ...edited] : api;
}

function describeSymbols(changes: readonly SymbolChange[], width: number): string {
  const byKind = groupBy(changes, ({ kind, isPublic }) => (isPublic || kind === 'renamed' ? kind : 'body'));
  const named = ({ name, oldName, after, file, kind }: SymbolChange): string => {
    // The path has already named the class that a file is named after.
    if (kind === 'body' && after?.parent === stemName(file.path)) return symbol(after.name);
    return oldName && kind === 'renamed' ? showRename(oldName, name, ' to ') : symbol(name);
  };
  const phrases = Object.entries(VERBS).flatMap(([kind, verb]) => {
    const group = byKind.get(kind as SymbolChange['kind']);
    return group ? [`${verb} ${some(group, byKind.size > 2 ? Math.ceil(width / 2) : width, named)}`] : [];
  });
  return phrases.join('; ');
}

function describeStatus(change: FileDelta): string {
  const { before, after } = change;
  if (before && isRenamed(change)) return `renamed from ${code(before.path)}`;
  const status = !before ? 'new' : after ? '' : 'deleted';
  return isMigration(change) ? `${status || 'edited'} migration` : status;
}

/** Gives a commit's subject for the first file that asks, if it is worth its tokens. */
type Quote = (commit: Commit | undefined, change: FileDelta, width: number) => string | undefined;

function createQuoter(commitCount: number): Quote {
  const toldFor = new Map<Commit, FileDelta>();
  return (commit, change, width) => {
    if (!commit || (toldFor.get(commit) ?? change) !== change) return undefined;
    if (weighCommit(commit) === 0 && commitCount > 3) return undefined;
    toldFor.set(commit, change);
    return `"${cleanSubject(commit, width * 36)}"`;
  };
}

/** Each subject follows the symbols that its commit changed, and what has no subject comes last. */
function explainSymbols(
  change: FileDelta,
  told: readonly SymbolChange[],
  reasons: Reasons,
  quote: Quote,
  width: number,
): string[] {
  const byCommit = groupBy(told, reasons.findCommit);
  const share = byCommit.size > 1 ? 2 : width;
  const phrases: string[] = [];
  const rest: SymbolChange[] = [];
  for (const [commit, symbols] of byCommit) {
    const why = phrases.length < Math.min(MAX_SUBJECTS, width / 2) && quote(commit, change, share);
    if (why) phrases.push(`${describeSymbols(symbols, share)} – ${why}`);
    else rest.push(...symbols);
  }
  return [...phrases, describeSymbols(rest, share)];
}

function renderChange(change: FileDelta, analysis: Analysis, reasons: Reasons, quote: Quote): Line {
  const width = analysis.notable.length > 6 || (change.role === 'test' && analysis.files.length > 3) ? 2 : 4;
  const settings = analysis.settings.get(change);
  const told = settings ? [] : listTold(change, analysis, width);
  const details = settings
    ? settingsPhrases(settings, width + 1)
    : explainSymbols(change, told, reasons, quote, width);
  const said = [describeStatus(change), ...details].filter(Boolean).join('; ');
  const [commit, ...others] =
    told.length > 0 || settings?.dependencies.length ? [] : reasons.listCommits(change);
  const subject = quote(commit, change, width);
  const why = subject && `${subject}${others.length > 0 ? ` +${plural(others.length, 'commit')}` : ''}`;
  const text = [said, why].filter(Boolean).join(' – ') || 'edited';
  return bullet(analysis.codebase, `${code(change.path)}: ${text}`, [change.path]);
}

function tally(files: readonly FileDelta[]): string[] {
  const groups = ranked(
    groupBy(files, ({ role }) => role),
    ([, group]) => group.length,
    ([role]) => role,
  );
  return groups.map(([role, group]) => {
    if (role !== 'source') return plural(group.length, NOUNS[role] ?? `${role} file`);
    const modules = rankModules(group);
    return `${plural(group.length, 'source file')}${modules[0] ? ` (${some(modules, 3, plain)})` : ''}`;
  });
}

/** Tests, docs and the like are only counted, unless little else changed. */
export function changesSection(analysis: Analysis, reasons: Reasons, commitCount: number): Section {
  const { files, notable, cosmeticCount } = analysis;
  // Past a handful, a line that could only say "edited" is not worth its tokens.
  const telling = notable.length <= 6 ? notable : notable.filter((change) => !isMinor(change, analysis));
  const isTelling = new Set(telling);
  const others = [...new Set([...notable, ...files])].filter((change) => !isTelling.has(change));
  const listed = files.length <= 6 || telling.length === 0 ? [...telling, ...others] : telling;
  const unlisted = listed === telling ? others : [];
  const summary = (rest: readonly FileDelta[]): string => {
    const cosmetic =
      cosmeticCount > 0 ? [`${plural(cosmeticCount, 'file')} in formatting or comments only`] : [];
    const isMostlySource = (a: string, b: string): number =>
      Number(b.includes('source')) - Number(a.includes('source'));
    return [...tally(rest).sort(isMostlySource).slice(0, 4), ...cosmetic].join(', ');
  };
  const quote = createQuoter(commitCount);
  const rest = summary(unlisted);
  const last =
    listed.length > 0
      ? rest && `Also changed: ${rest}.`
      : `The commits changed no code${rest && `; ${rest}`}.`;
  const items = [...listed, ...(last && commitCount + cosmeticCount + files.length > 0 ? [last] : [])];
  return {
    title: 'Changes Since Baseline',
    weight: 4,
    limit: telling.length === 0 && files.length > 6 ? 4 : undefined,
    lines: lazily(items, (item) =>
      typeof item === 'string' ? `- ${item}` : renderChange(item, analysis, reasons, quote),
    ),
    more: (cut) => `Not shown: ${summary([...listed.slice(items.length - cut), ...unlisted])}.`,
  };
}
