import { PATHS } from '../../base/paths.ts';
import { code } from '../../base/text/markdown.ts';
import { groupBy } from '../../base/text/order.ts';
import { baseName, dirName } from '../../base/text/path.ts';
import type { Analysis } from '../../changes/analysis.ts';
import type { SymbolChange } from '../../changes/change.ts';
import type { Finding } from '../../changes/findings/finding.ts';
import { describeFate } from '../../changes/findings/inquiry.ts';
import { readTexts } from '../../changes/texts.ts';
import { isInstructionFile } from '../drift/instruction-files.ts';
import { referencesInMarkdown } from '../drift/markdown.ts';
import type { Reference } from '../drift/reference.ts';
import { isCompound } from '../drift/symbol-screen.ts';

/** A plain word such as `add` may mean anything, unless the line says whose it is. */
function isMeant(
  { text, qualifier, called, lineText, example }: Reference,
  { before, file }: SymbolChange,
): boolean {
  if (example) return false;
  if (qualifier)
    return [before?.parent, ...file.path.split(/[/.]/)].some(
      (owner) => owner?.toLowerCase() === qualifier.toLowerCase(),
    );
  const isDistinct = isCompound(text) || /^[A-Z][a-z]/.test(text);
  return isDistinct || (called === true && !before?.parent) || lineText.includes(baseName(file.path));
}

function readDocuments({ repo, codebase: { frame } }: Analysis): Map<string, string> {
  const paths = frame.tree.paths
    .filter(isInstructionFile)
    .filter((path) => !['fixture', 'vendored'].includes(frame.map.getRole(path)));
  const texts = readTexts(repo, paths.map(frame.tree.getBlob));
  const notes = [...frame.authored.files].filter(
    ([path]) =>
      dirName(path) === PATHS.notes || path === PATHS.sharedContext || path.startsWith(`${PATHS.sessions}/`),
  );
  return new Map([
    ...paths.map((path) => [path, texts.get(frame.tree.getBlob(path) ?? '') ?? ''] as const),
    ...notes,
  ]);
}

/** The lines of instruction files and notes that name a symbol which changed. */
export function findDescriptions(analysis: Analysis): Finding[] {
  const changes = analysis.symbols.filter(
    ({ before, kind, implied, file }) => before && kind !== 'added' && !implied && file.role === 'source',
  );
  if (changes.length === 0) return [];
  const byName = groupBy(changes, ({ before }) => before?.name ?? '');
  const mentions = [...readDocuments(analysis)]
    .filter(([, text]) => [...byName.keys()].some((name) => text.includes(name)))
    .flatMap(([path, text]) => referencesInMarkdown(path, text));
  return mentions.flatMap((mention): Finding[] => {
    const change =
      mention.kind === 'symbol' && byName.get(mention.text)?.find((one) => isMeant(mention, one));
    if (!change) return [];
    const { kind, name, oldName = name, file } = change;
    const isThere = kind === 'body' || kind === 'signature';
    const fate = isThere ? `has a new ${kind} in ${code(file.path)}` : describeFate(change);
    const message = `Describes ${code(oldName)}, which ${fate}. Check that it still holds.`;
    const severity = isThere || kind === 'moved' ? 'note' : 'warning';
    return [
      {
        code: 'described',
        severity,
        file: mention.file,
        line: mention.line,
        message,
        cause: { path: file.path, symbol: name },
      },
    ];
  });
}
