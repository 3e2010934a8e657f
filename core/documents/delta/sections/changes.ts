import { clip, code, plain, plural } from '../../../base/text/markdown.ts';
import { groupBy, ranked } from '../../../base/text/order.ts';
import { stemName } from '../../../base/text/path.ts';
import { type Analysis, isMinor } from '../../../changes/analysis.ts';
import { type ExportChange, type FileDelta, isRenamed } from '../../../changes/change.ts';
import { editedFunctions } from '../../../changes/exports.ts';
import { cleanSubject } from '../../../changes/messages.ts';
import { type Reason, reasonFinder } from '../../../changes/reasons.ts';
import { type DependencyChange, isMigration, type SettingsChange } from '../../../changes/settings.ts';
import type { Role } from '../../../source/modules/types.ts';
import { qualifiedName } from '../../../syntax/languages/qualified-name.ts';
import { type Line, lazily, type Section } from '../../budget.ts';
import { bullet, rankModules, some, symbol } from './phrases.ts';

const VERBS: Record<ExportChange['kind'], string> = {
  removed: 'removed',
  renamed: 'renamed',
  changed: 'changed the signature of',
  added: 'added',
  moved: 'now holds',
};
const NOUNS: Partial<Record<Role, string>> = {
  docs: 'doc',
  generated: 'generated file',
  vendored: 'vendored file',
};

/** A version, but never a URL, which may hold a token. */
const version = (text: string): string => (text.includes('://') ? 'a URL' : plain(clip(text, 24)) || 'any');

function dependencyPhrase({ name, before, after }: DependencyChange): string {
  if (before === undefined) return `added ${plain(name)}${after ? ` ${version(after)}` : ''}`;
  return after === undefined
    ? `removed ${plain(name)}`
    : `${plain(name)} ${version(before)} → ${version(after)}`;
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

function codePhrases(change: FileDelta, { impactsByFile }: Analysis, width: number): string[] {
  const impacts = impactsByFile.get(change) ?? [];
  const byKind = groupBy(impacts, ({ kind }) => kind);
  const named = ({ kind, name, from }: ExportChange): string =>
    kind === 'renamed' && from ? `${symbol(from)} to ${symbol(name)}` : symbol(name);
  const api = Object.entries(VERBS).flatMap(([kind, verb]) => {
    const group = byKind.get(kind as ExportChange['kind']);
    return group ? [`${verb} ${some(group, byKind.size > 2 ? width / 2 : width, named)}`] : [];
  });
  const told = new Set(impacts.map(({ name }) => name));
  // The path has already named the class that a file is named after.
  const functions = editedFunctions(change).filter((edit) => !told.has(qualifiedName(edit)));
  const owner = stemName(change.path);
  const edited = [
    ...new Set(functions.map((edit) => (edit.parent === owner ? edit.name : qualifiedName(edit)))),
  ];
  const isWanted = edited.length > 0 && (api.length === 0 || width > 2);
  return isWanted ? [...api, `edited ${some(edited, width, symbol)}`] : api;
}

function describeStatus(change: FileDelta): string {
  const { before, after } = change;
  if (before && isRenamed(change)) return `renamed from ${code(before.path)}`;
  const status = !before ? 'new' : after ? '' : 'deleted';
  return isMigration(change) ? `${status || 'edited'} migration` : status;
}

function renderChange(change: FileDelta, analysis: Analysis, reason: Reason | undefined): Line {
  const width = analysis.notable.length > 6 || (change.role === 'test' && analysis.files.length > 3) ? 2 : 4;
  const settings = analysis.settings.get(change);
  const details = settings ? settingsPhrases(settings, width + 1) : codePhrases(change, analysis, width);
  const said = [describeStatus(change), ...details].filter(Boolean).join('; ');
  const others = reason?.others ? ` +${plural(reason.others, 'commit')}` : '';
  const why =
    reason && !settings?.dependencies.length && `"${cleanSubject(reason.commit, width * 36)}"${others}`;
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
export function changesSection(analysis: Analysis): Section {
  const { files, notable, cosmeticCount, commits } = analysis;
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
  const pickReason = reasonFinder(analysis);
  const rest = summary(unlisted);
  const last =
    listed.length > 0 ? rest && `Also changed: ${rest}.` : `No code changed${rest && `; ${rest}`}.`;
  const items = [...listed, ...(last && commits.length + cosmeticCount + files.length > 0 ? [last] : [])];
  return {
    title: 'Changes Since Baseline',
    weight: 4,
    limit: telling.length === 0 && files.length > 6 ? 4 : undefined,
    lines: lazily(items, (item) =>
      typeof item === 'string' ? `- ${item}` : renderChange(item, analysis, pickReason(item)),
    ),
    more: (cut) => `Not shown: ${summary([...listed.slice(items.length - cut), ...unlisted])}.`,
  };
}
