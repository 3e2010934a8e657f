import { memoize } from '../base/memo.ts';
import { groupBy } from '../base/text/order.ts';
import type { CodeSymbol, FileFacts } from '../syntax/facts/types.ts';
import { qualifiedName } from '../syntax/languages/qualified-name.ts';
import { type ExportChange, type FileDelta, isConstructor } from './change.ts';
import { keepsCallsValid } from './signature.ts';

/** Each exported name with its overloads; none for a name that is only passed on. */
const getSurface = memoize((facts: FileFacts): Map<string, CodeSymbol[]> => {
  const hidden = new Set(
    facts.symbols.filter((symbol) => !symbol.exported && !symbol.parent).map(({ name }) => name),
  );
  const exported = facts.symbols.filter(
    ({ exported, parent }) => exported && !(parent && hidden.has(parent)),
  );
  const surface = groupBy(exported, qualifiedName);
  for (const { names } of facts.imports.filter(({ reexport }) => reexport)) {
    for (const { name, as = name } of names) if (as !== '*' && !surface.has(as)) surface.set(as, []);
  }
  return surface;
});

function signatureChange(old: CodeSymbol[], now: CodeSymbol[]): Partial<ExportChange> | undefined {
  const lacking = (some: CodeSymbol[], all: CodeSymbol[]): CodeSymbol[] =>
    some.filter(({ signature }) => !all.some((other) => other.signature === signature));
  const lost = lacking(old, now);
  const gained = lacking(now, old);
  if (old.length === 0 || now.length === 0 || lost.length + gained.length === 0) return undefined;
  const compatible = lost.every((before) => now.some((after) => keepsCallsValid(before, after)));
  return { before: lost[0] ?? old[0], after: gained[0] ?? now[0], compatible };
}

function diffExports(file: FileDelta): ExportChange[] {
  const versions = [file.before, file.after];
  // Facts that are missing or partial would make every export look removed, or new.
  if (versions.some((version) => version && (!version.facts || version.facts.problem))) return [];
  const [old, now] = versions.map((version) => version?.facts && getSurface(version.facts));
  const changes: ExportChange[] = [];
  for (const [name, symbols] of now ?? []) {
    const before = old?.get(name);
    const difference = before && signatureChange(before, symbols);
    if (difference) changes.push({ kind: 'changed', name, file, ...difference });
    else if (!before || (before.length === 0 && symbols[0]))
      changes.push({ kind: 'added', name, file, after: symbols[0] });
  }
  for (const [name, [before]] of old ?? []) {
    const remains = now?.get(name);
    // A class without a constructor can still be constructed.
    if (!remains && before && isConstructor(before)) continue;
    if (!remains || (before && remains.length === 0)) changes.push({ kind: 'removed', name, file, before });
  }
  return changes;
}

const sameBody = (a?: CodeSymbol, b?: CodeSymbol): boolean => a?.body !== undefined && a.body === b?.body;

/** A common name such as `Options` in two unrelated modules is two symbols. */
function isMove(gone: ExportChange, { file, after }: ExportChange): boolean {
  if (!gone.before || !after || file === gone.file) return false;
  const alike = gone.before.signature === after.signature || sameBody(gone.before, after);
  return (
    alike ||
    file.module === gone.file.module ||
    gone.file.after?.facts?.imports.some(({ names }) => names.some(({ name }) => name === after.name)) ===
      true
  );
}

function isRename(gone: ExportChange, { before: was, after }: ExportChange): boolean {
  const { before } = gone;
  if (!before || !after || was || before.parent !== after.parent || !sameBody(before, after)) return false;
  return before.signature.replace(before.name, after.name) === after.signature;
}

/** Turns a removal and an addition of one symbol into a move or a rename. */
function pairUp(changes: readonly ExportChange[]): ExportChange[] {
  const added = changes.filter(({ kind }) => kind === 'added');
  const byName = groupBy(added, ({ name }) => name);
  const byFile = groupBy(added, ({ file }) => file);
  return changes.filter((gone) => {
    if (gone.kind !== 'removed' || !gone.before) return true;
    const moved = byName.get(gone.name)?.find((other) => other.kind === 'added' && isMove(gone, other));
    if (moved?.after) {
      const difference = signatureChange([gone.before], [moved.after]);
      Object.assign(
        moved,
        { kind: difference ? 'changed' : 'moved', before: gone.before, from: gone.file.path },
        difference,
      );
      return false;
    }
    const renamed = byFile.get(gone.file)?.find((other) => isRename(gone, other));
    if (renamed) Object.assign(renamed, { kind: 'renamed', before: gone.before, from: gone.name });
    // One that its file still passes on lives elsewhere now, and its users notice nothing.
    const facts = gone.file.after?.facts;
    return !renamed && !(facts && getSurface(facts).has(gone.name));
  });
}

/** Drops what another change implies: the members of a new class, and re-exports of a new function. */
function withoutImplied(changes: readonly ExportChange[]): ExportChange[] {
  const declared = changes.filter(({ before, after }) => before ?? after);
  const names = new Set(
    declared.filter(({ kind }) => kind !== 'changed').flatMap(({ name, from }) => [name, from]),
  );
  const wholes = new Set(declared.map(({ kind, file, name }) => `${kind} ${file.path} ${name}`));
  return changes.filter(({ kind, file, name, before, after }) => {
    const symbol = after ?? before;
    if (!symbol) return !names.has(name);
    return kind === 'changed' || !symbol.parent || !wholes.has(`${kind} ${file.path} ${symbol.parent}`);
  });
}

/** How the exports of the product's own source differ. */
export function exportChanges(files: readonly FileDelta[]): ExportChange[] {
  const changes = files.filter(({ role, cosmetic }) => role === 'source' && !cosmetic).flatMap(diffExports);
  return withoutImplied(pairUp(changes));
}

/** Functions whose bodies differ, and private ones that are new; exported ones first. */
export const editedFunctions = memoize(({ before, after }: FileDelta): CodeSymbol[] => {
  if (!before?.facts || !after?.facts) return [];
  const old = groupBy(before.facts.symbols, qualifiedName);
  const edited = after.facts.symbols.filter(
    (symbol) => symbol.body && !old.get(qualifiedName(symbol))?.some(({ body }) => body === symbol.body),
  );
  return edited.sort((a, b) => Number(b.exported) - Number(a.exported));
});
