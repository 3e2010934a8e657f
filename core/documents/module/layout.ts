import { clip, plain, pointer } from '../../base/text/markdown.ts';
import { groupBy, step } from '../../base/text/order.ts';
import { baseName, dirName, isInside, sharedFolder, stemName } from '../../base/text/path.ts';
import { splitSpelled } from '../../base/text/words.ts';
import { isTelling } from '../../graph/rank/descriptions.ts';
import { getCodeFiles, type RankedFile, rankApi, rankByUse } from '../../graph/rank/usage.ts';
import type { ModuleView, RepoFile } from '../../graph/types.ts';
import { withoutPlatform } from '../../source/modules/bulk.ts';
import { type Line, lazily, type Section } from '../budget.ts';
import { andAlso, folderPointer, nameList } from '../phrases.ts';
import { findFrontFile } from '../summary.ts';

const MIN_FOLDERS = 3;
const MOST = 0.85;

/** The folder directly under `top` that holds a path, or `top` itself. */
export function findBranch(top: string, path: string): string {
  const slash = path.indexOf('/', top ? top.length + 1 : 0);
  return slash === -1 ? top : path.slice(0, slash);
}

/** The deepest folder that holds nearly all of them, past a JVM project's stray source sets. */
function findHome(files: readonly RepoFile[]): string {
  for (let top = sharedFolder(files); ; ) {
    const branches = groupBy(
      files.filter(({ path }) => isInside(top, path)),
      ({ path }) => findBranch(top, path),
    );
    const [next] = [...branches].find(([, members]) => members.length >= files.length * MOST) ?? [top];
    if (next === top) return top;
    top = next;
  }
}

/** What a file is for: its doc comment, else its main symbols. */
function aboutFile({ file, symbols }: RankedFile): string {
  const offered = symbols.filter(({ symbol }) => symbol.exported);
  const names = (offered.length > 0 ? offered : symbols).slice(0, 5).map(({ symbol }) => symbol.name);
  const [main] = symbols;
  const doc = file.facts?.doc ?? (main?.symbol.name === stemName(file.path) ? main.symbol.doc : undefined);
  return isTelling(doc) ? plain(clip(doc, 130)) : nameList(names, 4);
}

function folderLine(folder: string, files: readonly RankedFile[]): Line {
  const front = findFrontFile(
    folder,
    files.map(({ file }) => file),
  );
  const names = files.slice(0, 4).flatMap(({ symbols }) => symbols.slice(0, files.length > 2 ? 1 : 3));
  const about = front?.facts?.doc
    ? plain(clip(front.facts.doc, 110))
    : nameList([...new Set(names.map(({ symbol }) => symbol.name))], 4);
  return { text: `- ${folderPointer(folder)}${about && ` — ${about}`}`, cites: front ? [front.path] : [] };
}

/** Where things are: by folder in a module that has several, and by file for those that lie loose. */
export function layoutSection(view: ModuleView): Section {
  const top = findHome(getCodeFiles(view));
  const versions = groupBy(rankByUse(view), ({ file }) => withoutPlatform(file.path));
  const files = Array.from(versions.values(), ([first]) => first as RankedFile).filter(
    ({ symbols, file }) => symbols.length > 0 || (isTelling(file.facts?.doc) && dirName(file.path) !== top),
  );
  const branches = groupBy(files, ({ file }) =>
    isInside(top, file.path) ? findBranch(top, file.path) : top,
  );
  const isNested = branches.size >= MIN_FOLDERS && files.length > 12;
  // Where a file is one type of the same name, the API has said all that its line would.
  const isSaid = ({ file, symbols }: RankedFile): boolean =>
    symbols[0]?.symbol.exported === true &&
    !symbols[1]?.isPublic &&
    !isTelling(file.facts?.doc) &&
    splitSpelled(symbols[0].symbol.name).join() === splitSpelled(stemName(file.path)).join();
  const places: { score: number; files: RankedFile[]; folder?: string }[] = [];
  for (const [folder, members] of branches) {
    const isDescribed = members.some(({ file }) => stemName(file.path) === 'package-info');
    if (folder !== top && (isNested || isDescribed || (members.length > 1 && members.every(isSaid)))) {
      places.push({ folder, files: members, score: (members[0]?.score ?? 0) + 2 * step(members.length) });
    } else
      for (const member of members)
        if (!isSaid(member)) places.push({ files: [member], score: member.score });
  }
  places.sort((a, b) => b.score - a.score);
  return {
    title: 'Where things are',
    weight: 3,
    limit: 40,
    more: andAlso(
      places,
      ({ folder, files }) => (folder ? `${baseName(folder)}/` : baseName(files[0]?.file.path ?? '')),
      16,
    ),
    lines: lazily(files.length > 1 || rankApi(view).length === 0 ? places : [], ({ folder, files }) => {
      const first = files[0] as RankedFile;
      if (folder !== undefined) return folderLine(folder, files);
      return {
        text: `- ${pointer(first.file.path)} — ${aboutFile(first)}`,
        cites: [first.file.path],
      };
    }),
  };
}
