// Whether something that ctxd does not read may supply a member which a type of the repository lacks.
import type { Declaration, Target, UnresolvedUse } from '../../graph/references/types.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';
import { findLanguage } from '../../syntax/languages/index.ts';
import { answersAnyName } from '../../syntax/languages/supplied.ts';
import { listWords } from '../symbols/declarations.ts';
import type { Inquiry } from './inquiry.ts';

const OVERRIDE = /\boverride\b/i;
const ABSTRACT = /\babstract/i;
const EMPTY_BASES = ['ABC', 'ABCMeta', 'Generic', 'Protocol', 'object'];

const isMarked = (symbol: CodeSymbol | undefined, mark: RegExp): boolean =>
  symbol !== undefined && mark.test(`${symbol.signature.split('(')[0]} ${symbol.decorators?.join(' ')}`);

export const claimsToOverride = (symbol: CodeSymbol | undefined): boolean => isMarked(symbol, OVERRIDE);

/** Whether it is a method that a concrete subtype must supply. */
export const isRequired = (symbol: CodeSymbol): boolean =>
  symbol.kind === 'method' &&
  !symbol.signature.includes(`${symbol.name}?`) &&
  (!symbol.body || isMarked(symbol, ABSTRACT));

export const isInterface = ({ kind }: Pick<CodeSymbol, 'kind'>): boolean =>
  kind === 'interface' || kind === 'trait';

/** No compiler holds a value to its stated type. */
export function isUnchecked(path: string): boolean {
  const { runsOnImport, erasesTypeImports, toleratesArguments } = findLanguage(path) ?? {};
  return Boolean(runsOnImport || toleratesArguments) && !erasesTypeImports;
}

const listSymbols = ({ analysis }: Inquiry, path: string): readonly CodeSymbol[] =>
  analysis.codebase.files.get(path)?.facts?.symbols ?? [];

export const findSymbol = (inquiry: Inquiry, { path, name, line }: Target): CodeSymbol | undefined =>
  listSymbols(inquiry, path).find((symbol) => symbol.name === name && symbol.line === line);

/** Every method of that name, whatever its type. */
export const listNamesakes = (inquiry: Inquiry, name: string): (CodeSymbol & Target)[] =>
  inquiry.references
    .findHolders(name)
    .flatMap((path) => listSymbols(inquiry, path).map((symbol) => ({ ...symbol, path })))
    .filter((symbol) => symbol.name === name && symbol.kind === 'method');

/** The bases of a type and its supertypes that are a library's, and how the code names each. */
export function listLibraryBases(
  inquiry: Inquiry,
  lineage: readonly Declaration[],
): ('extended' | 'implemented' | 'attached')[] {
  const known = new Set([...lineage.map(({ name }) => name), ...EMPTY_BASES]);
  return lineage.flatMap((type) => {
    const { signature = '', bases = [] } = findSymbol(inquiry, type) ?? {};
    const [extended = [], implemented = []] = signature.split(/\bimplements\b/).map(listWords);
    return bases
      .filter((name) => !known.has(name))
      .map((name) =>
        extended.includes(name) ? 'extended' : implemented.includes(name) ? 'implemented' : 'attached',
      );
  });
}

/** Whether the type in which a use found nothing surely has no such member, given what the member was. */
export async function lacksMember(
  inquiry: Inquiry,
  { owner, name, sure, isLeftToLibrary }: UnresolvedUse,
  old: CodeSymbol | undefined,
): Promise<boolean> {
  const { references, analysis } = inquiry;
  const symbol =
    owner?.name === undefined
      ? undefined
      : listSymbols(inquiry, owner.path).find((one) => one.name === owner.name);
  if (!owner || !symbol) {
    const isOpen =
      owner !== undefined &&
      listSymbols(inquiry, owner.path).some((one) => !one.parent && answersAnyName(one.name));
    // A library that shares a package has the class only if it came with this change.
    const isNewLibrary = analysis.files.some(({ role }) => role === 'config');
    return !isOpen && (sure || (isLeftToLibrary === true && owner?.name === undefined && !isNewLibrary));
  }
  const type = { ...symbol, path: owner.path };
  const listLineage = async (one: Declaration): Promise<Declaration[]> => [
    one,
    ...(await references.findOverridden(one)),
  ];
  if (isLeftToLibrary) {
    const bases = listLibraryBases(inquiry, await listLineage(type));
    return (
      !!old?.body && !claimsToOverride(old) && bases.length > 0 && bases.every((how) => how === 'implemented')
    );
  }
  if (!sure || !isUnchecked(owner.path)) return sure;
  // The value may be of a subtype, which may also take the member from another of its bases.
  for (const one of [type, ...(await references.findImplementations(type))]) {
    const lineage = await listLineage(one);
    const members = lineage.flatMap((kin) =>
      listSymbols(inquiry, kin.path).filter(({ parent }) => parent === kin.name),
    );
    if (members.some((member) => member.name === name || answersAnyName(member.name))) return false;
    if (listLibraryBases(inquiry, lineage).length > 0) return false;
  }
  return true;
}
