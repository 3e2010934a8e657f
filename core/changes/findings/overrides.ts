// A method and its override that no longer agree, whichever of the two changed.
import { code, pointer } from '../../base/text/markdown.ts';
import type { Target } from '../../graph/references/types.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';
import { findLanguage, sharesNames } from '../../syntax/languages/index.ts';
import { isSupplied } from '../../syntax/languages/supplied.ts';
import { isConstructor, type SymbolChange } from '../change.ts';
import { countParameters } from '../signature.ts';
import type { Finding } from './finding.ts';
import {
  declaresMethods,
  findParent,
  implementsImplicitly,
  recallImplementations,
  reportConversions,
} from './implementers.ts';
import { createFinding, describeFate, findOldTarget, type Inquiry, isJudged } from './inquiry.ts';
import { claimsToOverride, findSymbol, isRequired, listLibraryBases, listNamesakes } from './suppliers.ts';

const saysOverride = async (inquiry: Inquiry, method: Target): Promise<boolean> =>
  claimsToOverride(findSymbol(inquiry, method)) ||
  (await inquiry.references.readContract(method))?.isOverride === true;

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

export async function findStrandedOverrides(inquiry: Inquiry, change: SymbolChange): Promise<Finding[]> {
  const { references } = inquiry;
  const { before, after, file, kind, name, oldName = name } = change;
  if (!before) return [];
  const readCounts = async (target: Target): Promise<number[]> =>
    (await references.readContract(target))?.signatures.map(({ parameters }) => parameters.length) ?? [];
  const wanted = kind === 'signature' && after ? await readCounts({ ...after, path: file.path }) : undefined;
  const findings: Finding[] = [];
  for (const method of await recallImplementations(inquiry, findOldTarget(change, before))) {
    if (!method.sure && !declaresMethods(inquiry, change, method.path, method.parent)) continue;
    const claimsIt = await saysOverride(inquiry, method);
    const isDifferent = !wanted || !(await readCounts(method)).some((count) => wanted.includes(count));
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
    const [type, contract] = [method, { path: file.path, parent: before.parent }].map((one) =>
      findParent(inquiry, one),
    );
    const conversions =
      wanted && type && contract ? await reportConversions(inquiry, change, type, contract) : [];
    const isSure =
      conversions.length > 0 ||
      (method.sure && claimsIt && !hasOtherBases && !isSupplied(method.path, method.name, true));
    const fate = wanted
      ? `now takes other parameters (${pointer(file.path, after?.line)})`
      : describeFate(change);
    const message = `This ${method.sure ? 'overrides' : 'implemented'} ${code(oldName)}, which ${fate}.`;
    findings.push(
      createFinding(wanted ? 'method-missing' : 'symbol-gone', change, method, message, isSure),
      ...conversions,
    );
  }
  return findings;
}

/** Whether a method got another name or number of parameters, so that it may no longer override what it did. */
export function mayDiverge({ kind, before, after, implied }: SymbolChange): boolean {
  if (before?.kind !== 'method' || !after || implied || isConstructor(before)) return false;
  if (kind === 'renamed') return before.parent === after.parent;
  const [old, now] = [before, after].map(countParameters);
  return kind === 'signature' && !!old && !!now && old.all !== now.all;
}

export async function findDivergedOverrides(inquiry: Inquiry, change: SymbolChange): Promise<Finding[]> {
  const { before, after, file, kind, name } = change;
  const method = after && { ...after, path: file.path };
  const type = method && isJudged(inquiry, method) && findParent(inquiry, method);
  if (!before || !method || !type) return [];
  const lineage = [type, ...(await inquiry.references.findOverridden(type))];
  const isOwnedBy = (owners: readonly Target[], { path, parent }: Target): boolean =>
    owners.some((owner) => owner.path === path && owner.name === parent);
  const namesakes = listNamesakes(inquiry, method.name).filter(({ path }) => sharesNames(path, file.path));
  const inherited = namesakes.filter((other) => isOwnedBy(lineage.slice(1), other));
  const claimsIt = await saysOverride(inquiry, method);
  if (claimsIt && inherited.length === 0) {
    const news = kind === 'renamed' ? 'name' : 'parameters';
    const message = `${code(name)} is declared as an override, and a supertype may have no method with its new ${news}.`;
    return [createFinding('method-missing', change, method, message, false)];
  }
  const [old, now] = [before, method].map(countParameters);
  if (kind === 'renamed' || !old || !now) return [];
  const isExact = findLanguage(file.path)?.overridesExactly === true;
  const takes =
    (count: number) =>
    (other: CodeSymbol): boolean =>
      (countParameters(other)?.all ?? count) === count;
  // Where nothing checks that an override takes the same, it only has to accept what its callers pass.
  if (isExact ? inherited.some(takes(now.all)) : now.required <= old.all) return [];
  if (
    namesakes.some((other) => other.parent === type.name && other.path === file.path && takes(old.all)(other))
  )
    return [];

  const findings: Finding[] = [];
  const candidates = implementsImplicitly(file.path) ? namesakes.filter(isRequired) : inherited;
  for (const other of candidates.filter((one) => countParameters(one)?.all === old.all)) {
    const contract = findParent(inquiry, other);
    const conversions = contract ? await reportConversions(inquiry, change, type, contract) : [];
    const isBound = implementsImplicitly(file.path)
      ? conversions.length > 0
      : !isExact || claimsIt || isRequired(other);
    if (!isBound) continue;
    const isSure =
      conversions.length > 0 || (isExact && claimsIt && listLibraryBases(inquiry, lineage).length === 0);
    const message = `${code(name)} no longer takes the parameters of ${code(`${other.parent}.${other.name}`)} (${pointer(other.path, other.line)}).`;
    findings.push(createFinding('method-missing', change, method, message, isSure), ...conversions);
  }
  return findings;
}
