// Uses that a removal, a rename or a move left behind.
import { code } from '../../base/text/markdown.ts';
import type { UnresolvedUse } from '../../graph/references/types.ts';
import { findLanguage, sharesNames } from '../../syntax/languages/index.ts';
import { isSupplied, mayBeGenerated } from '../../syntax/languages/supplied.ts';
import { isConstructor, type SymbolChange } from '../change.ts';
import { listWords } from '../symbols/declarations.ts';
import { readTexts } from '../texts.ts';
import type { Finding } from './finding.ts';
import { findOldPath } from './former-links.ts';
import { foldGuesses } from './guesses.ts';
import {
  createFinding,
  describeFate,
  findOldTarget,
  type Inquiry,
  isExcused,
  isJudged,
  listOverloads,
  matchFormerUses,
  readLines,
  recallUses,
} from './inquiry.ts';
import { claimsToOverride, lacksMember } from './suppliers.ts';

const COMMENT_LINE = /^\s*(\/\/|\/?\*|#)/;

/** Whether uses of the old name may lead nowhere now. A type's own uses tell of its members. */
export function mayStrandUses({ kind, before, origin, implied }: SymbolChange): boolean {
  if (before && (isConstructor(before) || (implied && before.parent))) return false;
  return kind === 'removed' || kind === 'renamed' || kind === 'unexported' || origin !== undefined;
}

export const listOldNames = ({ before, name }: SymbolChange): string[] =>
  [...new Set([before?.name ?? name, ...(before?.exportedAs ?? [])])].filter((old) => old !== 'default');

/**
 * Whether the edit may declare the name in a way that no parser follows, by a macro or an assignment, say: a
 * new line of its file holds it and is no use of it, or an annotation of its type may write it.
 */
function mayBeRedeclared(
  { analysis }: Inquiry,
  change: SymbolChange,
  uses: readonly UnresolvedUse[],
): boolean {
  const { path, before, after } = change.origin ?? change.file;
  const { name = change.name, parent } = change.before ?? {};
  if (!after?.blob || change.kind === 'unexported') return false;
  const [had, has] = [before, after].map((version) =>
    version?.facts?.symbols.find((symbol) => symbol.name === parent)?.decorators?.join(),
  );
  if (has && (has !== had || mayBeGenerated(name))) return true;
  const texts = readTexts(analysis.repo, [before?.blob, after.blob]);
  const [old, now] = [before, after].map((version) =>
    texts
      .get(version?.blob ?? '')
      ?.split('\n')
      .map((line) => line.trim()),
  );
  const known = new Set(old);
  const explained = new Set(
    [...uses.filter((use) => use.path === path), ...(after.facts?.symbols ?? [])].map(({ line }) => line),
  );
  return (
    now?.some(
      (text, at) =>
        !known.has(text) &&
        !explained.has(at + 1) &&
        !COMMENT_LINE.test(text) &&
        listWords(text).includes(name),
    ) ?? true
  );
}

/** Whether the use would fail, given that nothing in the repository declares its name. */
function mustFail({ path, name, kind, owner }: UnresolvedUse): boolean {
  // Where nothing checks, a member that is missing reads as undefined.
  const isLenient =
    findLanguage(path)?.toleratesArguments === 'any' && owner && (kind === 'read' || kind === 'write');
  const isOfFile = owner !== undefined && owner.name === undefined;
  return !isLenient && (isOfFile || !isSupplied(path, name, owner !== undefined));
}

/** An imported name that was not traced to the changed file is another file's. */
function isImported({ analysis }: Inquiry, { path, name }: UnresolvedUse): boolean {
  const { language, facts } = analysis.codebase.files.get(path) ?? {};
  return (
    !!language?.isReachedByExportsOnly ||
    !!facts?.imports.some(({ names }) => names.some((one) => (one.as ?? one.name) === name))
  );
}

/** The files in which the name led nowhere at the base either. */
const recallUnresolved = ({ base }: Inquiry, name: string): Promise<string[]> =>
  base.recall(`unresolved ${name}`, async () =>
    (await (await base.openReferences()).findUnresolved(name)).flatMap(({ path, sure }) =>
      sure ? path : [],
    ),
  );

export async function findStrandedUses(inquiry: Inquiry, change: SymbolChange): Promise<Finding[]> {
  const { before, name, oldName = name } = change;
  const home = change.origin ?? change.file;
  const uses: UnresolvedUse[] = [];
  for (const old of listOldNames(change)) uses.push(...(await inquiry.references.findUnresolved(old)));
  const left = uses.filter((use) => isJudged(inquiry, use) && sharesNames(use.path, home.path));
  if (left.length === 0) return [];

  const overloads = before ? listOverloads(home.before?.facts?.symbols, before) : [];
  const isAimed = ({ owner }: UnresolvedUse): boolean =>
    owner?.path === home.path && owner.name === before?.parent;
  const former = before
    ? await recallUses(
        inquiry,
        overloads.map((symbol) => findOldTarget(change, symbol)),
      )
    : [];
  const lost = before ? [] : await recallUnresolved(inquiry, name);
  const stranded = left
    .map((use) => ({ use, earlier: matchFormerUses(inquiry, use, former) }))
    .filter(
      ({ use, earlier }) =>
        earlier.length > 0 ||
        (isAimed(use) &&
          (before
            ? inquiry.analysis.filesByPath.has(use.path)
            : !lost.includes(findOldPath(inquiry.analysis, use.path)))),
    );
  if (stranded.length === 0) return [];

  const isAssigned = before?.kind !== 'property' && left.some(({ kind }) => kind === 'write');
  const isDoubtful = isAssigned || mayBeRedeclared(inquiry, change, left);
  const getLines = readLines(
    inquiry,
    stranded.map(({ use }) => use.path),
  );
  const findings: Finding[] = [];
  const guesses: Finding[] = [];
  for (const { use, earlier } of stranded) {
    const isLacking = await lacksMember(inquiry, use, before);
    // What overrode a library's method leaves that method behind.
    if (!isLacking && use.isLeftToLibrary && claimsToOverride(before)) continue;
    const wasMeant = isAimed(use) || earlier.some(({ sure }) => sure);
    if (!wasMeant && !before?.parent && isImported(inquiry, use)) continue;
    const isSure =
      wasMeant && isLacking && mustFail(use) && !isDoubtful && !isExcused(getLines(use.path), use.line);
    const verb = use.kind === 'import' ? 'imported' : 'used';
    const message = `${code(oldName)} ${describeFate(change)}, and ${isSure ? 'is still' : 'may still be'} ${verb} here.`;
    (wasMeant ? findings : guesses).push(createFinding('symbol-gone', change, use, message, isSure));
  }
  return [...findings, ...foldGuesses(inquiry, change, guesses)];
}
