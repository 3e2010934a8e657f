// Types that lack a method which a supertype requires: it is new there, or they lost their own.
import { code, pointer } from '../../base/text/markdown.ts';
import type { Declaration, Target } from '../../graph/references/types.ts';
import { findUser } from '../../graph/references/users.ts';
import { sharesNames } from '../../syntax/languages/index.ts';
import { isSupplied, mayBeGenerated, mayExpandToMethods } from '../../syntax/languages/supplied.ts';
import { isConstructor, type SymbolChange } from '../change.ts';
import { listWords } from '../symbols/declarations.ts';
import type { Finding } from './finding.ts';
import {
  declaresMethods,
  findParent,
  implementsImplicitly,
  recallImplementations,
  reportConversions,
} from './implementers.ts';
import { createFinding, findOldTarget, type Inquiry, isExcused, isJudged, readLines } from './inquiry.ts';
import {
  findSymbol,
  isInterface,
  isRequired,
  isUnchecked,
  listLibraryBases,
  listNamesakes,
} from './suppliers.ts';

/** A method without a body, and the type that declares it. */
interface Requirement {
  contract: Target;
  method: Target;
  isNew: boolean;
}

/** Whether a type that was there before may have gained a method that its subtypes must supply. */
export function mayRequireMethod({ kind, before, after, file }: SymbolChange): boolean {
  if (!after || !isRequired(after)) return false;
  const isNews =
    kind === 'added' || kind === 'renamed' || (kind === 'signature' && !!before && !isRequired(before));
  return isNews && !!file.before?.facts?.symbols.some(({ name }) => name === after.parent);
}

/** Whether a type that is still there lost a method, which a supertype may require. */
export const mayLoseMethod = ({ kind, before, implied }: SymbolChange): boolean =>
  (kind === 'removed' || kind === 'renamed') &&
  before?.kind === 'method' &&
  !implied &&
  !isRequired(before) &&
  !isConstructor(before);

/** Whether the type, or a supertype other than the contract, has something of the method's name. */
async function hasMember(
  inquiry: Inquiry,
  lineage: readonly Declaration[],
  { contract, method }: Requirement,
): Promise<boolean> {
  const others = lineage.filter(({ path, line }) => path !== contract.path || line !== contract.line);
  const overrides = await inquiry.references.findImplementations(method);
  if (overrides.some(({ parent }) => parent && others.some(({ name }) => name === parent))) return true;
  const getLines = readLines(
    inquiry,
    others.map(({ path }) => path),
  );
  // A field, an alias or a macro may supply it too, so any mention but a call will do.
  const mentions = (text: string): boolean =>
    listWords(text.replace(/\.[\w$]+\(/g, '')).includes(method.name);
  return (
    others.some(({ path, line, endLine }) =>
      getLines(path)
        .slice(line - 1, endLine)
        .some(mentions),
    ) ||
    inquiry.analysis.symbols.some(
      ({ after }) => after?.name === method.name && after.parent === lineage[0]?.name,
    )
  );
}

/** Whether a library's class, the language, an annotation, a macro or a delegate may supply the method. */
function mayBeSupplied(
  inquiry: Inquiry,
  type: Declaration,
  lineage: readonly Declaration[],
  name: string,
): boolean {
  const symbol = findSymbol(inquiry, type);
  const bases = listLibraryBases(
    inquiry,
    lineage.filter((kin) => !isInterface(kin)),
  );
  const hasMacro = readLines(inquiry, [type.path])(type.path).some(
    (text, at) =>
      mayExpandToMethods(text) && !findUser(inquiry.analysis.codebase, { path: type.path, line: at + 1 }),
  );
  return (
    hasMacro ||
    bases.includes('extended') ||
    (implementsImplicitly(type.path) && bases.length > 0) ||
    isSupplied(type.path, name, true) ||
    (!!symbol?.decorators && mayBeGenerated(name)) ||
    /\bby\b/.test(symbol?.signature ?? '')
  );
}

/** `isStated` says that the type's declaration names the contract. */
async function judgeType(
  inquiry: Inquiry,
  change: SymbolChange,
  type: Declaration,
  requirement: Requirement,
  isStated: boolean,
): Promise<Finding[]> {
  const { references } = inquiry;
  const { contract, method, isNew } = requirement;
  if (
    isInterface(type) ||
    !isJudged(inquiry, type) ||
    (await references.readContract(type))?.isAbstract !== false
  )
    return [];
  const lineage = [type, ...(await references.findOverridden(type))];
  if (await hasMember(inquiry, lineage, requirement)) return [];
  // Without a compiler, a class that lacks a method is abstract, and fails only when it is constructed.
  const isUsed =
    !isUnchecked(type.path) ||
    (await references.findReferences([type])).some(({ call, sure }) => call && sure);
  const isLacking =
    isUsed &&
    !mayBeSupplied(inquiry, type, lineage, method.name) &&
    !isExcused(readLines(inquiry, [type.path])(type.path), type.line);
  const conversions = isLacking && !isStated ? await reportConversions(inquiry, change, type, contract) : [];
  const isBound = isStated || conversions.length > 0;
  // Many types have a method of some interface's name, and never meant to implement it.
  if (!isBound && !isNew) return [];
  const subject = type.name ? code(type.name) : 'This class';
  const message = `${subject} lacks ${code(method.name)}, which ${code(contract.name)} ${isNew ? 'now ' : ''}requires (${pointer(method.path, method.line)}).`;
  return [createFinding('method-missing', change, type, message, isLacking && isBound), ...conversions];
}

export async function findMissingMethods(inquiry: Inquiry, change: SymbolChange): Promise<Finding[]> {
  const { references } = inquiry;
  const { file, after } = change;
  const [old, now] = [file.before, file.after].map((version) =>
    version?.facts?.symbols.find(({ name }) => name === after?.parent),
  );
  const method = after && { ...after, path: file.path };
  if (!method || !old || !now || !(await references.readContract(method))?.isAbstract) return [];
  const requirement = { contract: { ...now, path: file.path }, method, isNew: true };
  const stated = (await references.findImplementations(requirement.contract)).filter(({ sure }) => sure);
  // Where having the methods is what implements an interface, a type that lacks one is found only at the base.
  const implicit = implementsImplicitly(file.path)
    ? (await recallImplementations(inquiry, findOldTarget(change, old))).filter(({ path, name }) =>
        declaresMethods(inquiry, change, path, name),
      )
    : [];
  const findings: Finding[] = [];
  for (const type of [...stated, ...implicit])
    findings.push(...(await judgeType(inquiry, change, type, requirement, stated.includes(type))));
  return findings;
}

/** A library's interface is not read, so that the method overrode something is all that is known. */
async function findLostOverride(
  inquiry: Inquiry,
  change: SymbolChange,
  lineage: readonly Declaration[],
): Promise<Finding[]> {
  const { before, file, kind, name } = change;
  const [type] = lineage;
  if (!before || !type || kind !== 'removed') return [];
  const bases = listLibraryBases(inquiry, lineage);
  const oldBases = file.before?.facts?.symbols.find((symbol) => symbol.name === type.name)?.bases;
  const isBound =
    bases.includes('attached') || (bases.length > 0 && !isSupplied(type.path, before.name, true));
  if (!isBound || oldBases?.join() !== findSymbol(inquiry, type)?.bases?.join()) return [];
  const target = findOldTarget(change, before);
  const wasOverride = await inquiry.base.recall(`overrides ${[target.path, target.line]}`, async () => {
    const contract = await (await inquiry.base.openReferences()).readContract(target);
    return contract?.isOverride === true;
  });
  const message = `${code(name)} was removed. It overrode a library's method, which may be required.`;
  return wasOverride ? [createFinding('method-missing', change, type, message, false)] : [];
}

export async function findLostMethods(inquiry: Inquiry, change: SymbolChange): Promise<Finding[]> {
  const { references } = inquiry;
  const { before, file } = change;
  const type = before && findParent(inquiry, { path: file.path, parent: before.parent });
  if (!type) return [];
  const lineage = [type, ...(await references.findOverridden(type))];
  const findings: Finding[] = [];
  let isInherited = false;
  for (const method of listNamesakes(inquiry, before.name).filter(({ path }) =>
    sharesNames(path, file.path),
  )) {
    const isStated = lineage
      .slice(1)
      .some(({ path, name }) => path === method.path && name === method.parent);
    const contract = findParent(inquiry, method);
    isInherited ||= isStated;
    if (!contract || !isRequired(method) || !(isStated || implementsImplicitly(file.path))) continue;
    if ((await references.readContract(method))?.isAbstract)
      findings.push(
        ...(await judgeType(inquiry, change, type, { contract, method, isNew: false }, isStated)),
      );
  }
  return isInherited ? findings : [...findings, ...(await findLostOverride(inquiry, change, lineage))];
}
