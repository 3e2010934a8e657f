import type { Repository } from '../../base/git/repository.ts';
import { perPath } from '../../base/memo.ts';
import { dirName } from '../../base/text/path.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';
import { findLanguage } from '../../syntax/languages/index.ts';
import { type FileDelta, isComparable, isConstructor, type SymbolChange } from '../change.ts';
import { keepsCallsValid } from '../signature.ts';
import { readTexts } from '../texts.ts';
import {
  applyRenames,
  type Declaration,
  listDeclarations,
  listPassedOn,
  type Pair,
  type ReadSource,
  readsTheSame,
} from './declarations.ts';
import { pairDeclarations } from './pairing.ts';

/** Past this many files, changes are told from the facts alone. */
const MAX_READ_FILES = 200;

interface Reading {
  renames: ReadonlyMap<string, string>;
  read: ReadSource;
  /** Compares the text of constants and fields, of whose values the facts hold nothing. */
  values: boolean;
}

/** Reads nothing until it is first asked, and then all of the files in one run of git. */
function createSourceReader(repo: Repository, files: readonly FileDelta[]): ReadSource {
  let texts: Map<string, string> | undefined;
  const getLines = perPath((blob) => {
    const blobs = files.slice(0, MAX_READ_FILES).flatMap(({ before, after }) => [before?.blob, after?.blob]);
    texts ??= readTexts(repo, blobs);
    return texts.get(blob)?.split(/\r\n?|\n/);
  });
  return ({ version, overloads }) => {
    const lines = getLines(version.blob ?? '');
    return lines && overloads.flatMap(({ line, endLine }) => lines.slice(line - 1, endLine)).join('\n');
  };
}

function compareSignatures([old, now]: Pair, { renames }: Reading): Partial<SymbolChange> | undefined {
  const spell = ({ signature }: CodeSymbol): string => applyRenames(signature, renames);
  const lacking = (some: Declaration, other: Declaration): CodeSymbol[] =>
    some.overloads.filter((symbol) => !other.overloads.some((kept) => spell(kept) === spell(symbol)));
  const [lost, gained] = [lacking(old, now), lacking(now, old)];
  if (lost.length + gained.length === 0) return undefined;
  const compatible = lost.every((before) => now.overloads.some((after) => keepsCallsValid(before, after)));
  return { kind: 'signature', before: lost[0] ?? old.symbol, after: gained[0] ?? now.symbol, compatible };
}

const holdsValue = ({ kind }: CodeSymbol): boolean => ['constant', 'variable', 'property'].includes(kind);

function compareBodies(pair: Pair, { renames, read, values }: Reading): Partial<SymbolChange> | undefined {
  const [old, now] = pair;
  const edited = now.overloads.find(({ body }) => body && !old.overloads.some((kept) => kept.body === body));
  if (edited)
    return { kind: 'body', after: edited, implied: renames.size > 0 && readsTheSame(pair, renames, read) };
  const isValue = values && !now.symbol.body && holdsValue(now.symbol) && read(old) && read(now);
  return isValue && !readsTheSame(pair, renames, read) ? { kind: 'body' } : undefined;
}

function comparePair(pair: Pair, reading: Reading): SymbolChange[] {
  const [old, now] = pair;
  const origin = old.file === now.file ? undefined : old.file;
  const isPublic = old.isPublic || now.isPublic;
  const change = { name: now.name, file: now.file, before: old.symbol, after: now.symbol, isPublic, origin };
  const isExported = ({ overloads }: Declaration): boolean => overloads.some(({ exported }) => exported);
  if (old.symbol.name !== now.symbol.name && !isConstructor(old.symbol))
    return [{ ...change, kind: 'renamed', oldName: old.name }];
  if (isExported(old) && !isExported(now)) return [{ ...change, kind: 'unexported' }];
  const listAliases = ({ symbol }: Declaration): string[] => symbol.exportedAs ?? [symbol.name];
  const lostAlias =
    isExported(old) &&
    listAliases(old).find((alias) => alias !== 'default' && !listAliases(now).includes(alias));
  if (lostAlias && !old.symbol.parent) return [{ ...change, kind: 'unexported', oldName: lostAlias }];
  const difference = compareSignatures(pair, reading) ?? compareBodies(pair, reading);
  if (origin && difference?.kind !== 'signature') return [{ ...change, kind: 'moved' }];
  if (!difference && !isExported(old) && isExported(now)) return [{ ...change, kind: 'added' }];
  return difference ? [{ ...change, kind: 'body', ...difference }] : [];
}

/** Re-exports that came or went. A name that its file now declares, or used to, is no news to its users. */
function diffPassedOn(file: FileDelta): SymbolChange[] {
  const list = (
    kind: 'added' | 'removed',
    here: FileDelta['before'],
    there: FileDelta['before'],
  ): SymbolChange[] => {
    const [kept, declared] = [listPassedOn(there), listDeclarations(file, there)];
    const names = [...listPassedOn(here)].filter((name) => !kept.has(name) && !declared.get(name)?.isPublic);
    return names.map((name) => ({ kind, name, file, isPublic: true }));
  };
  return [...list('added', file.after, file.before), ...list('removed', file.before, file.after)];
}

/** Marks the members of a type that came, went or moved as a whole, and the re-exports of a symbol that did. */
function markImplied(changes: readonly SymbolChange[]): void {
  const wholes = changes.filter(
    ({ kind, before, after }) => (before ?? after) && !['signature', 'body'].includes(kind),
  );
  const names = new Set(wholes.flatMap(({ name, oldName }) => [name, oldName]));
  const keys = new Set(
    wholes.map(({ kind, file, after, before }) => `${kind} ${file.path} ${(after ?? before)?.name}`),
  );
  for (const change of changes) {
    const { kind, file, name, before, after } = change;
    const symbol = after ?? before;
    const isDropped = kind === 'removed' && symbol !== undefined;
    change.implied ||= symbol ? keys.has(`${kind} ${file.path} ${symbol.parent}`) : names.has(name);
    // A class without a constructor can still be constructed, and a name that is passed on can still be imported.
    change.implied ||= isDropped && (isConstructor(symbol) || listPassedOn(file.after).has(name));
  }
}

/** Where files of one package use each other without imports, a file that leaves it takes its symbols along. */
function listEmigrants(file: FileDelta): SymbolChange[] {
  const { before, after } = file;
  if (!before?.facts || !after?.facts || !isComparable(file)) return [];
  const leftFolder = findLanguage(after.path)?.importsFolders && dirName(before.path) !== dirName(after.path);
  if (!leftFolder && before.facts.namespace === after.facts.namespace) return [];
  const now = listDeclarations(file, after);
  return [...listDeclarations(file, before).values()]
    .filter(({ name, symbol }) => !symbol.parent && now.has(name))
    .map(({ name, symbol, isPublic }) => ({
      kind: 'moved',
      name,
      file,
      origin: file,
      before: symbol,
      after: now.get(name)?.symbol,
      isPublic,
      implied: true,
    }));
}

/** How the symbols of these files differ, private ones included. */
export function diffSymbols(repo: Repository, deltas: readonly FileDelta[], values: boolean): SymbolChange[] {
  const files = deltas.filter((file) => !file.cosmetic && isComparable(file));
  const [gone, fresh, kept] = [new Set<Declaration>(), new Set<Declaration>(), [] as Pair[]];
  for (const file of files) {
    const [old, now] = [listDeclarations(file, file.before), listDeclarations(file, file.after)];
    for (const [name, before] of old) if (!now.has(name)) gone.add(before);
    for (const [name, after] of now) {
      const before = old.get(name);
      if (before) kept.push([before, after]);
      else fresh.add(after);
    }
  }
  const read = createSourceReader(repo, files);
  const { pairs, renames } = pairDeclarations(gone, fresh, read);
  const changes: SymbolChange[] = [
    ...Array.from(gone, ({ name, file, symbol, isPublic }) => ({
      kind: 'removed' as const,
      name,
      file,
      before: symbol,
      isPublic,
    })),
    ...[...pairs, ...kept].flatMap((pair) => comparePair(pair, { renames, read, values })),
    ...Array.from(fresh, ({ name, file, symbol, isPublic }) => ({
      kind: 'added' as const,
      name,
      file,
      after: symbol,
      isPublic,
    })),
    ...files.flatMap(diffPassedOn),
  ];
  markImplied(changes);
  return [...changes, ...deltas.flatMap(listEmigrants)];
}
