// What the judges of implementations share: who implemented a type at the base, and what obliges them to.
import { code } from '../../base/text/markdown.ts';
import { dirName } from '../../base/text/path.ts';
import type { Declaration, Relative, Target } from '../../graph/references/types.ts';
import { findLanguage } from '../../syntax/languages/index.ts';
import { isType } from '../../syntax/uses/kinds.ts';
import type { SymbolChange } from '../change.ts';
import type { Finding } from './finding.ts';
import { createFinding, type Inquiry, isJudged } from './inquiry.ts';

/** Having an interface's methods is what implements it, and no declaration says so. */
export const implementsImplicitly = (path: string): boolean =>
  findLanguage(path)?.implementsImplicitly === true;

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

export async function recallImplementations(inquiry: Inquiry, target: Target): Promise<Relative[]> {
  const { base } = inquiry;
  const found = await base.recall(`implementations ${[target.path, target.name, target.line]}`, async () =>
    (await base.openReferences()).findImplementations(target),
  );
  return found.flatMap((old) => follow(inquiry, old)).filter((relative) => isJudged(inquiry, relative));
}

/** A type that embeds a library's may have any method, so only one that declares those of the interface counts as its implementation. */
export function declaresMethods(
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

/** The type that has a method. One that implements implicitly may be declared in any file of the folder. */
export function findParent(
  { analysis }: Inquiry,
  { path, parent }: Pick<Target, 'path' | 'parent'>,
): Declaration | undefined {
  const { files, frame } = analysis.codebase;
  const paths = implementsImplicitly(path) ? [path, ...frame.tree.listFiles(dirName(path))] : [path];
  const { namespace } = files.get(path)?.facts ?? {};
  return paths.flatMap((other) => {
    const facts = files.get(other)?.facts;
    const symbols = facts?.namespace === namespace ? (facts?.symbols ?? []) : [];
    return symbols
      .filter(({ name, kind }) => name === parent && isType(kind))
      .map((type) => ({ ...type, path: other }));
  })[0];
}

/** The places that use a type as an interface which it no longer implements. Without one, nothing says that it must. */
export async function reportConversions(
  inquiry: Inquiry,
  change: SymbolChange,
  type: Target,
  contract: Target,
): Promise<Finding[]> {
  if (!implementsImplicitly(type.path)) return [];
  const message = `${code(type.name)} is used here as ${code(contract.name)}, which it no longer implements.`;
  return (await inquiry.references.findConversions(type, contract))
    .filter((site) => isJudged(inquiry, site))
    .map((site) => createFinding('method-missing', change, site, message, true));
}
