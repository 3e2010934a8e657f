import { carriedBy } from '../../base/carry.ts';
import type { Position } from '../../base/git/head.ts';
import { saveMap } from '../../source/modules/saved.ts';
import { structureOf } from '../structure.ts';
import type { Saving } from './file.ts';
import { type Linked, lacksContent } from './resume.ts';

export function checkpointOf(
  { snapshot, linker, earlier }: Linked,
  position: Position,
  packs: number,
): Saving {
  const codebase = linker.codebase();
  const { frame, skeleton, files, modules } = codebase;
  const { tree, entries, textsRead } = snapshot;
  const { paths } = tree;
  const others: [string, string][] = [];
  if (entries.size > paths.length)
    entries.forEach((blob, path) => {
      if (!tree.has(path)) others.push([path, blob]);
    });
  const head = {
    position,
    structure: structureOf(frame.authored),
    authored: frame.authored.fingerprint,
    paths,
    blobs: paths.map((path) => entries.get(path) ?? ''),
    others,
    texts: Array.from(textsRead, ([path, text]): [string, string?] =>
      text === undefined ? [path] : [path, text],
    ),
    map: saveMap(frame.map, paths),
    asked: { resolvers: snapshot.resolvers.saved(), framers: snapshot.framers.saved() },
    lackedContentAt: lacksContent(snapshot, linker) ? packs : undefined,
    unread: [...linker.unread()],
    generated: paths.filter((path) => files.get(path)?.role === 'generated'),
    carried: {
      authored: carriedBy(frame.authored),
      frame: carriedBy(frame),
      skeleton: carriedBy(skeleton),
      views: modules.map((view) => ({ note: view.note, carried: carriedBy(view) })),
    },
  };
  return { head, cells: linker.cells, earlier };
}
