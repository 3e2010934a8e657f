import { plain, pointer } from '../../base/text/markdown.ts';
import { groupBy, ranked, sortedUnique, step } from '../../base/text/order.ts';
import { baseName, dirName, extName, sharedFolder } from '../../base/text/path.ts';
import type { ModuleView, RepoFile } from '../../graph/types.ts';
import { isCode as isProgram } from '../../source/modules/roles.ts';
import type { Role } from '../../source/modules/types.ts';
import type { Line, Section } from '../budget.ts';
import { folderPointer, nameList, tiered } from '../phrases.ts';
import { describeFile } from './known-files.ts';
import { findBranch } from './layout.ts';

const NOTABLE: ReadonlySet<Role> = new Set(['docs', 'example', 'generated', 'vendored']);
/** Fewer are a component's own template and styles. */
const MIN_BESIDE_CODE = 4;
const USUAL = /^((UN)?LICEN[CS]E|COPYING|NOTICE)/;
const MEDIA = /\.(png|jpe?g|gif|webp|avif|svg|ico|woff2?|ttf|eot|mp[34]|webm|pdf)$/i;

interface Item {
  name: string;
  /** How many files it stands for; absent for a file whose job is known, and for a folder of code. */
  size?: number;
  line(): Line;
}

const fileItem = (path: string, job?: string): Item => ({
  name: baseName(path),
  size: job ? undefined : 1,
  line: () => ({ text: `- ${pointer(path)}${job ? ` — ${plain(job)}` : ''}`, cites: [path] }),
});

function contentsLine(folder: string, files: readonly RepoFile[], shown: number): Line {
  const where = folder ? folderPointer(folder) : 'In the root';
  const media = files.filter(({ path }) => MEDIA.test(path));
  if (media.length > 0.8 * files.length && files.length > shown)
    return `- ${where} — ${nameList(sortedUnique(media.map(({ path }) => extName(path))), 5)} files`;
  const parts = groupBy(files, ({ path }) =>
    dirName(path) === folder ? path : `${findBranch(folder, path)}/`,
  );
  const names = ranked(
    parts,
    ([part, members]) => step(members.length) - (part.includes('/.') || part.startsWith('.') ? 9 : 0),
    ([part]) => part,
  ).map(([part]) => part.slice(folder ? folder.length + 1 : 0));
  return `- ${where} — ${nameList(names, shown)}`;
}

/** Files with a known job one by one, and the rest by folder. */
function listItems(view: ModuleView, files: readonly RepoFile[]): Item[] {
  const items: Item[] = [];
  const top = sharedFolder(files);

  const rest = files.filter(({ path }) => {
    const job =
      dirName(path) === top || path.startsWith('.github/') ? describeFile(view.frame, path) : undefined;
    if (job) items.push(fileItem(path, job));
    return !job;
  });
  const branches = groupBy(rest, ({ path }) => findBranch(top, path));
  const worth = ([folder, members]: [string, RepoFile[]]): number =>
    folder === top ? 99 : step(members.filter(({ path }) => !MEDIA.test(path)).length);
  const shown = branches.size > 15 ? 4 : branches.size > 3 ? 12 : 30;
  for (const [folder, members] of ranked(branches, worth, ([folder]) => folder)) {
    const [first] = members;
    if (first && members.length === 1) items.push(fileItem(first.path));
    else
      items.push({
        name: `${baseName(folder)}/`,
        size: members.some(({ role, path }) => role === 'source' && isProgram(path))
          ? undefined
          : members.length,
        line: () => contentsLine(folder === top ? top : sharedFolder(members), members, shown),
      });
  }
  return items;
}

/** For a module that is not parsed source, all that it holds; for one that is, what else it holds. */
export function contentsSection(view: ModuleView, isCode: boolean): Section {
  const isBeside = ({ role, facts, path, language }: RepoFile): boolean =>
    role === 'source' ? !facts || !!language?.unread : NOTABLE.has(role) && !USUAL.test(baseName(path));
  const items = listItems(view, isCode ? view.files.filter(isBeside) : view.files);
  return {
    title: isCode ? 'Other files' : 'Contents',
    weight: isCode ? 0.7 : 4,
    ...tiered(items, {
      earnsLine: ({ size = Infinity }, place) =>
        isCode ? size >= MIN_BESIDE_CODE : size > 1 || (place === 0 && items.length > 1),
      render: ({ line }) => line(),
      toName: ({ name }) => name,
      lines: isCode ? 3 : 12,
      names: isCode ? 8 : 40,
    }),
  };
}

/** The languages of its source that ctxd lists but cannot parse. */
export function listUnparsedTypes({ files }: ModuleView): string[] {
  const unparsed = files.filter(({ role, language }) => role === 'source' && (!language || language.unread));
  return [...new Set(unparsed.map(({ path }) => extName(path)))].filter(Boolean).sort();
}
