// Types that implemented an interface at the base, and no longer do.
import { code, pointer } from '../../base/text/markdown.ts';
import { dirName } from '../../base/text/path.ts';
import type { Relative, Target } from '../../graph/references/types.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';
import { findLanguage } from '../../syntax/languages/index.ts';
import { isSupplied, mayBeGenerated } from '../../syntax/languages/supplied.ts';
import { isConstructor, type SymbolChange } from '../change.ts';
import { listWords } from '../symbols/declarations.ts';
import type { Finding } from './finding.ts';
import {
  createFinding,
  describeFate,
  findOldTarget,
  type Inquiry,
  isExcused,
  isJudged,
  readLines,
} from './inquiry.ts';
import {
  claimsToOverride,
  findSymbol,
  isInterface,
  isMarked,
  isUnchecked,
  listLibraryBases,
} from './suppliers.ts';

const ABSTRACT = /\babstract/i;

/** Whether a type that was there before may have gained a method that its subtypes must supply. */
export function mayRequireMethod({ kind, before, after, file }: SymbolChange): boolean {
  if (after?.kind !== 'method' || after.signature.includes(`${after.name}?`)) return false;
  const isRequired = (symbol: CodeSymbol): boolean => !symbol.body || isMarked(symbol, ABSTRACT);
  const isNews =
    kind === 'added' || kind === 'renamed' || (kind === 'signature' && !!before && !isRequired(before));
  return (
    isNews && isRequired(after) && !!file.before?.facts?.symbols.some(({ name }) => name === after.parent)
  );
}

/** Whether methods that overrode this one may no longer. */
export function mayStrandOverrides({
  kind,
  before,
  after,
  implied,
  compatible,
  file,
}: SymbolChange): boolean {
  if (
    before?.kind !== 'method' ||
    implied ||
    isConstructor(before) ||
    !findLanguage(file.path)?.overridesExactly
  )
    return false;
  return (
    kind === 'removed' ||
    kind === 'renamed' ||
    (kind === 'signature' && !compatible && before.signature !== after?.signature)
  );
}

/** A declaration of the base as it is now. One without a symbol, such as an anonymous class, is found only in an unchanged file. */
function follow({ analysis }: Inquiry, old: Relative): Relative[] {
  const delta = [...analysis.filesByPath.values()].find(({ before }) => before?.path === old.path);
  if (!delta) return [old];
  const namesakes =
    delta.after?.facts?.symbols.filter(({ name, parent }) => name === old.name && parent === old.parent) ??
    [];
  return namesakes.length === 1
    ? namesakes.map(({ line, endLine }) => ({ ...old, path: delta.path, line, endLine }))
    : [];
}

async function recallImplementations(inquiry: Inquiry, target: Target): Promise<Relative[]> {
  const { base } = inquiry;
  const found = await base.recall(`implementations ${[target.path, target.name, target.line]}`, async () =>
    (await base.openReferences()).findImplementations(target),
  );
  return found.flatMap((old) => follow(inquiry, old)).filter((relative) => isJudged(inquiry, relative));
}

/** A type that embeds a library's may have any method, so only one that declares those of the interface counts as its implementation. */
function declaresMethods(
  { analysis }: Inquiry,
  { file, before, after }: SymbolChange,
  path: string,
  type: string | undefined,
): boolean {
  const { files, frame } = analysis.codebase;
  const symbols = frame.tree
    .listFiles(dirName(path))
    .flatMap((other) => files.get(other)?.facts?.symbols ?? []);
  const own = new Set(symbols.flatMap(({ parent, name }) => (parent === type ? name : [])));
  const required =
    file.before?.facts?.symbols.filter(({ parent }) => parent === (before ?? after)?.parent) ?? [];
  return required.length > 0 && required.every(({ name }) => own.has(name));
}

export async function findMissingMethods(inquiry: Inquiry, change: SymbolChange): Promise<Finding[]> {
  const { references, analysis } = inquiry;
  const { file, after } = change;
  const [old, now] = [file.before, file.after].map((version) =>
    version?.facts?.symbols.find(({ name }) => name === after?.parent),
  );
  if (!after || !old || !now || !(await references.readContract({ ...after, path: file.path }))?.isAbstract)
    return [];
  const required = { ...now, path: file.path };
  const stated = await references.findImplementations(required);
  // Where having the methods is what implements an interface, a type that lacks one is found only at the base.
  const implicit = findLanguage(file.path)?.importsFolders
    ? (await recallImplementations(inquiry, findOldTarget(change, old))).filter(({ path, name }) =>
        declaresMethods(inquiry, change, path, name),
      )
    : [];
  const overrides = await references.findImplementations({ ...after, path: file.path });
  const findings: Finding[] = [];
  for (const type of [...stated.filter(({ sure }) => sure), ...implicit]) {
    if (
      isInterface(type) ||
      !isJudged(inquiry, type) ||
      (await references.readContract(type))?.isAbstract !== false
    )
      continue;
    const lineage = [type, ...(await references.findOverridden(type))];
    const others = lineage.filter(({ path, line }) => path !== required.path || line !== required.line);
    if (overrides.some(({ parent }) => parent && others.some(({ name }) => name === parent))) continue;
    // A field, an alias or a macro may supply it too, so any mention but a call will do.
    const getLines = readLines(
      inquiry,
      others.map(({ path }) => path),
    );
    const mentions = (text: string): boolean =>
      listWords(text.replace(/\.[\w$]+\(/g, '')).includes(after.name);
    if (
      others.some(({ path, line, endLine }) =>
        getLines(path)
          .slice(line - 1, endLine)
          .some(mentions),
      )
    )
      continue;
    if (
      analysis.symbols.some((other) => other.after?.name === after.name && other.after.parent === type.name)
    )
      continue;
    const symbol = findSymbol(inquiry, type);
    // Without a compiler, a class that lacks a method is abstract, and fails only when it is constructed.
    const isUsed =
      !isUnchecked(type.path) ||
      (await references.findReferences([type])).some(({ call, sure }) => call && sure);
    const mayBeSupplied =
      listLibraryBases(
        inquiry,
        lineage.filter((kin) => !isInterface(kin)),
      ).includes('extended') ||
      isSupplied(type.path, after.name, true) ||
      (!!symbol?.decorators && mayBeGenerated(after.name)) ||
      /\bby\b/.test(symbol?.signature ?? '');
    const isSure =
      !implicit.includes(type) && isUsed && !mayBeSupplied && !isExcused(getLines(type.path), type.line);
    const subject = type.name ? code(type.name) : 'This class';
    const message = `${subject} lacks ${code(after.name)}, which ${code(now.name)} now requires (${pointer(file.path, after.line)}).`;
    findings.push(createFinding('method-missing', change, type, message, isSure));
  }
  return findings;
}

export async function findStrandedOverrides(inquiry: Inquiry, change: SymbolChange): Promise<Finding[]> {
  const { references } = inquiry;
  const { before, after, file, kind, name, oldName = name } = change;
  if (!before) return [];
  const countParameters = async (target: Target): Promise<number[]> =>
    (await references.readContract(target))?.signatures.map(({ parameters }) => parameters.length) ?? [];
  const wanted =
    kind === 'signature' && after ? await countParameters({ ...after, path: file.path }) : undefined;
  const findings: Finding[] = [];
  for (const method of await recallImplementations(inquiry, findOldTarget(change, before))) {
    if (!method.sure && !declaresMethods(inquiry, change, method.path, method.parent)) continue;
    const symbol = findSymbol(inquiry, method);
    const getLines = readLines(inquiry, [method.path]);
    const header = getLines(method.path)
      .slice(Math.max(method.line - 2, 0), method.line + 1)
      .join('\n');
    const claimsIt = claimsToOverride(symbol) || /^\s*@Override\b/m.test(header);
    const isDifferent = !wanted || !(await countParameters(method)).some((count) => wanted.includes(count));
    // One that makes no claim to override is simply a method of its own, unless its type needs it.
    if (!isDifferent || wanted?.length === 0 || !(claimsIt || (wanted && !after?.body))) continue;
    if (
      (await references.findOverridden(method)).some(
        ({ path, parent }) => path !== file.path || parent !== before.parent,
      )
    )
      continue;
    const types = [file.path, method.path].flatMap((path) =>
      (inquiry.analysis.codebase.files.get(path)?.facts?.symbols ?? [])
        .filter((type) => type.name === before.parent || type.name === method.parent)
        .map((type) => ({ ...type, path })),
    );
    // An interface of a library may declare it as well.
    const hasOtherBases = types.some(({ bases = [] }) => bases.some((other) => other !== before.parent));
    const isSure = method.sure && claimsIt && !hasOtherBases && !isSupplied(method.path, method.name, true);
    const fate = wanted
      ? `now takes other parameters (${pointer(file.path, after?.line)})`
      : describeFate(change);
    const message = `This ${method.sure ? 'overrides' : 'implemented'} ${code(oldName)}, which ${fate}.`;
    findings.push(createFinding(wanted ? 'method-missing' : 'symbol-gone', change, method, message, isSure));
  }
  return findings;
}
