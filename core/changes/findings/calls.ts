// Calls whose arguments fitted a function at the base, and no longer do.
import { code, plural, pointer } from '../../base/text/markdown.ts';
import type { Contract, Reference, References, Signature, Target } from '../../graph/references/types.ts';
import { findLanguage, sharesNames } from '../../syntax/languages/index.ts';
import type { CallShape } from '../../syntax/uses/types.ts';
import { isConstructor, type SymbolChange, type Version } from '../change.ts';
import { countParameters, findShift, takesSameArguments } from '../signature.ts';
import { readTexts } from '../texts.ts';
import type { Finding } from './finding.ts';
import { foldGuesses } from './guesses.ts';
import {
  createFinding,
  findOldTarget,
  type Inquiry,
  isExcused,
  isJudged,
  listOverloads,
  matchFormerUses,
  readLines,
  recallUses,
} from './inquiry.ts';

type Call = Omit<Reference, 'to'>;

/** Whether a call that fitted before may now pass too much or too little. */
export function mayRejectCalls({ kind, before, after, compatible, file }: SymbolChange): boolean {
  if (kind === 'signature')
    return (
      !compatible &&
      !!before &&
      !!after &&
      before.signature.includes('(') &&
      !takesSameArguments(before, after)
    );
  const symbol = after ?? before;
  const isInOldType = [file.before, file.after].every((version) =>
    version?.facts?.symbols.some(({ name }) => name === symbol?.parent),
  );
  return (kind === 'added' || kind === 'removed') && !!symbol && isConstructor(symbol) && isInOldType;
}

/** What is wrong with a call, or undefined if it fits. */
function findMismatch(call: CallShape, { parameters }: Signature, takesMore = false): string | undefined {
  const positional = parameters.filter(({ passing, isVariadic }) => passing !== 'namedOnly' && !isVariadic);
  const [isOpen, isOpenByName] = [false, true].map((byName) =>
    parameters.some(({ isVariadic, passing }) => isVariadic && (passing === 'namedOnly') === byName),
  );
  const unknown = call.named.find(
    (name) => !parameters.some((one) => one.name === name && one.passing !== 'positionalOnly'),
  );
  if (unknown && !isOpenByName) return `names ${code(unknown)}, which it does not take`;
  if (call.arguments > positional.length && !isOpen && !takesMore)
    return `passes ${plural(call.arguments, 'argument')}, and it takes ${positional.length}`;
  const filled = positional.slice(0, call.arguments);
  const twice = filled.find(({ name, passing }) => passing !== 'positionalOnly' && call.named.includes(name));
  if (twice) return `passes ${code(twice.name)} twice`;
  const missing = parameters.filter(
    (one) => !one.isOptional && !one.isVariadic && !filled.includes(one) && !call.named.includes(one.name),
  );
  if (missing.length === 0) return undefined;
  return missing.every(({ name }) => name)
    ? `lacks ${missing.map(({ name }) => code(name)).join(', ')}`
    : `lacks ${plural(missing.length, 'argument')}`;
}

/** What callers name: the overloads of the function, or for a constructor that is not there, its type. */
function listCallees(
  { before, after }: SymbolChange,
  version: Version | undefined,
  side = after ?? before,
): Target[] {
  const symbols = version?.facts?.symbols;
  const overloads = side ? listOverloads(symbols, side) : [];
  const callees =
    overloads.length > 0 ? overloads : (symbols?.filter(({ name }) => name === side?.parent) ?? []);
  return callees.map((symbol) => ({ ...symbol, path: version?.path ?? '' }));
}

async function readContracts(references: References, targets: readonly Target[]): Promise<Contract[]> {
  const contracts: Contract[] = [];
  for (const target of targets) contracts.push(...[(await references.readContract(target)) ?? []].flat());
  return contracts;
}

const isSameShape = (a: CallShape | undefined, b: CallShape): boolean =>
  a?.arguments === b.arguments && a.named.join() === b.named.join();

/** Whether the language would refuse the call, given that its arguments do not fit. */
function isRefused({ path, call, column, name }: Call, home: string, text: string): boolean {
  const [caller, callee] = [findLanguage(path), findLanguage(home)];
  if (caller?.toleratesArguments === 'any' || callee?.toleratesArguments === 'any') return false;
  const mayPassResults = /^\((?:[\w.]+\(|\s*$)/.test(text.slice(column - 1 + name.length));
  return !(caller?.spreadsResults && call?.arguments === 1 && mayPassResults);
}

/** The calls that read as they did at the base. One that runs over several lines in an edited file may have been mended. */
function keepUntouched(inquiry: Inquiry, calls: readonly Call[]): Call[] {
  const { repo, filesByPath } = inquiry.analysis;
  const edited = calls.flatMap(({ path }) => filesByPath.get(path) ?? []);
  const texts = readTexts(
    repo,
    edited.map(({ before }) => before?.blob),
  );
  const getLines = readLines(
    inquiry,
    edited.map(({ path }) => path),
  );
  return calls.filter(({ path, line }) => {
    const delta = filesByPath.get(path);
    const text = delta && getLines(path)[line - 1]?.trim();
    return !delta || (text?.includes(')') && texts.get(delta.before?.blob ?? '')?.includes(text));
  });
}

/** The calls of these functions. In a typed language, an untraced call is a reference only while it fits, so those are added. */
async function listCalls(inquiry: Inquiry, callees: readonly Target[]): Promise<Call[]> {
  const { references } = inquiry;
  const found = await references.findReferences(callees);
  const [callee] = callees;
  const open = callee?.parent ? await references.findUnresolved(callee.name) : [];
  const guessed = open
    .filter(({ path, owner }) => !owner && sharesNames(path, callee?.path ?? ''))
    .map((use): Call => ({ ...use, sure: false }));
  const distinct = new Map(
    [...guessed, ...found].map((use) => [[use.path, use.line, use.column].join(), use]),
  );
  return [...distinct.values()].filter((use) => use.call && !use.call.isSpread && isJudged(inquiry, use));
}

export async function findMismatchedCalls(inquiry: Inquiry, change: SymbolChange): Promise<Finding[]> {
  const { references, base } = inquiry;
  const callees = listCallees(change, change.file.after);
  const contracts = await readContracts(references, callees);
  const signatures = contracts.flatMap((contract) => contract.signatures);
  const [first] = signatures;
  if (!first) return [];
  const takesMore = findLanguage(change.file.path)?.toleratesArguments !== undefined;
  const fits = (call: CallShape, some: readonly Signature[]): boolean =>
    some.some((one) => !findMismatch(call, one, takesMore));
  const calls = await listCalls(inquiry, callees);
  // An override may ignore arguments that a call through its supertype passes.
  const unfit = calls.filter(({ call, through }) =>
    signatures.every((one) => findMismatch(call as CallShape, one, takesMore || !!through)),
  );
  const shift = change.before && change.after && findShift(change.before, change.after);
  if (unfit.length === 0 && !(shift && calls.length > 0)) return [];

  const oldCallees = listCallees(
    change,
    (change.origin ?? change.file).before,
    change.before ?? change.after,
  );
  const old = await base.recall(`contracts ${oldCallees.map(({ path, line }) => [path, line])}`, async () =>
    (await readContracts(await base.openReferences(), oldCallees)).flatMap((contract) => contract.signatures),
  );
  const former = await recallUses(inquiry, oldCallees);
  const getLines = readLines(
    inquiry,
    unfit.map(({ path }) => path),
  );
  const isDecorated = contracts.some((contract) => contract.isDecorated);
  const judge = (use: Call): Finding | [] => {
    const call = use.call as CallShape;
    // A call that did not fit before either is one that this model of calls misreads.
    if (!fits(call, old.length > 0 ? old : [{ parameters: [], line: 0 }])) return [];
    const isUnchanged = matchFormerUses(inquiry, use, former).some((earlier) =>
      isSameShape(earlier.call, call),
    );
    if (!use.sure && !isUnchanged) return [];
    const lines = getLines(use.path);
    const isSure =
      use.sure &&
      !isDecorated &&
      isRefused(use, change.file.path, lines[use.line - 1] ?? '') &&
      !isExcused(lines, use.line);
    const fault = signatures.length > 1 ? 'fits none of its overloads' : findMismatch(call, first, takesMore);
    const callee = `${code(change.name)} (${pointer(change.file.path, callees[0]?.line)})`;
    const message = use.sure ? `This call of ${callee} ${fault}.` : `If this calls ${callee}, it ${fault}.`;
    return createFinding('call-mismatch', change, use, message, isSure);
  };
  const mismatched = [
    ...unfit.filter(({ sure }) => sure).flatMap(judge),
    ...foldGuesses(inquiry, change, unfit.filter(({ sure }) => !sure).flatMap(judge)),
  ];
  const [only, overload] = old;
  if (!shift || !only || overload) return mismatched;
  const moved = only.parameters.at(-shift);
  const shifted = calls.filter(
    (use) => use.sure && !unfit.includes(use) && (use.call?.arguments ?? 0) > only.parameters.length - shift,
  );
  const message = `This call passes ${code(moved?.name ?? '')} at a place where ${code(change.name)} no longer takes it (${pointer(change.file.path, callees[0]?.line)}).`;
  return [
    ...mismatched,
    ...keepUntouched(inquiry, shifted).map((use) =>
      createFinding('call-mismatch', change, use, message, false),
    ),
  ];
}

/** Whether an overload is gone while others take as many arguments, so that only types tell if its calls still fit. */
export function mayLoseOverload({ kind, before, file, origin }: SymbolChange): boolean {
  if (kind !== 'signature' || !before || origin || !findLanguage(file.path)?.overridesExactly) return false;
  const [old = 0, now = 0] = [file.before, file.after].map(
    (version) =>
      listOverloads(version?.facts?.symbols, before).filter(
        (other) => countParameters(other)?.all === countParameters(before)?.all,
      ).length,
  );
  return now > 0 && now < old;
}

export async function findOrphanedCalls(inquiry: Inquiry, change: SymbolChange): Promise<Finding[]> {
  if (!change.before) return [];
  const former = (await recallUses(inquiry, [findOldTarget(change, change.before)])).filter(
    ({ sure }) => sure,
  );
  const calls = (await inquiry.references.findReferences(listCallees(change, change.file.after))).filter(
    (use) =>
      isJudged(inquiry, use) &&
      matchFormerUses(inquiry, use, former).some(({ call }) => use.call && isSameShape(call, use.call)),
  );
  const message = `This called an overload of ${code(change.name)} that is gone. Check that another takes these types.`;
  return keepUntouched(inquiry, calls).map((use) =>
    createFinding('call-mismatch', change, use, message, false),
  );
}
