import type { Position } from '../../base/git/head.ts';
import { fingerprintStructure } from '../structure.ts';
import type { Saving } from './file.ts';
import { type Linked, lacksContent } from './resume.ts';

export function buildCheckpoint(
  { snapshot, linker, earlier }: Linked,
  position: Position,
  packs: number,
): Saving {
  const files = linker.codebase().files.values();
  const { tree, entries, textsRead, authored, database } = snapshot;
  const { paths } = tree;
  const others: [string, string][] = [];
  if (entries.size > paths.length)
    entries.forEach((blob, path) => {
      if (!tree.has(path)) others.push([path, blob]);
    });
  const head = {
    position,
    structure: fingerprintStructure(authored),
    authored: authored.fingerprint,
    paths,
    blobs: paths.map((path) => entries.get(path) ?? ''),
    others,
    texts: Array.from(textsRead, ([path, text]): [string, string?] =>
      text === undefined ? [path] : [path, text],
    ),
    roles: files.map(({ role }) => role),
    modules: files.map(({ module }) => module ?? null),
    lackedContentAt: lacksContent(snapshot, linker) ? packs : undefined,
    unread: [...linker.unread()],
    results: database.save(),
  };
  return { head, cells: linker.cells, earlier };
}
