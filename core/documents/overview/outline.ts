import { groupBy, ranked, step } from '../../base/text/order.ts';
import { baseName, dirName, sharedFolder } from '../../base/text/path.ts';
import { getDependencies, getSourceUsers, getUsers } from '../../graph/rank/coupling.ts';
import { getEntryKinds } from '../../graph/rank/entries.ts';
import { getCodeFiles, rankApi } from '../../graph/rank/usage.ts';
import type { ModuleView } from '../../graph/types.ts';
import { moduleQuery } from '../../graph/views.ts';
import { isTooling } from '../../source/modules/roles.ts';
import type { Role } from '../../source/modules/types.ts';
import { isListing } from '../main-symbols.ts';
import { listTestHelpers } from '../module/highlights.ts';
import { findFoldedKind } from '../module-folded.ts';
import { isTellingName } from '../novelty.ts';
import { clipFiles } from '../phrases.ts';
import { getPurpose } from '../summary.ts';

/** All that the index knows of a module. Nothing in it changes with an ordinary edit. */
export interface ModuleOutline {
  name: string;
  folder: string;
  role: Role;
  summary: string;
  /** The summary is in its authors' words. */
  isDescribed: boolean;
  /** Its summary only lists what it holds, and says nothing of what kind of thing that is. */
  isBare: boolean;
  /** For such a summary, the modules whose source uses it most, and the packages that it alone uses. */
  users: string[];
  packages?: string[];
  /** The symbol that a lone user takes, unless the summary names it. */
  taken?: string;
  /** For tests and examples that nothing describes, their helpers or the modules that they exercise. */
  aside?: string;
  /** It has a file or two, and nothing but their names to say of them. */
  isSlight: boolean;
  /** Strongest first. */
  uses: { module: string; strength: number }[];
  isProduct: boolean;
  /** What it is, if that says little of the product: "Translations", or "Assets" that nothing describes. */
  foldedAs?: string;
  importance: number;
}

export interface ModuleGroup {
  folder: string;
  /** The most important first. */
  members: ModuleOutline[];
}

const CODE_HOST = /^(github|gitlab)\.com\//;
const USERS = 2;
const FEW_FILES = 2;
const SLIGHT_LINES = 256;

const nameSome = (names: readonly string[]): string =>
  `${names.slice(0, USERS).join(', ')}${names.length > USERS ? ' and others' : ''}`;

function describeTrials(view: ModuleView): string | undefined {
  if (view.spec.role !== 'test' && view.spec.role !== 'example') return undefined;
  const helpers = listTestHelpers(view).map(({ file }) => baseName(file.path));
  if (helpers.length > 0) return `They share ${nameSome([...new Set(helpers)])}.`;
  const tried = getDependencies(view).map(({ module }) => module);
  return tried.length > 1 ? `They exercise ${nameSome(tried)}.` : undefined;
}

/** Of the symbols that its only user takes, the weightiest type or function. */
function findTaken(view: ModuleView): string | undefined {
  const [only, another] = getSourceUsers(view);
  const used = only && !another ? only.symbols : [];
  return rankApi(view)
    .slice(0, USERS + 1)
    .find(({ symbol }) => /^(class|struct|function)$/.test(symbol.kind) && used.includes(symbol.name))?.symbol
    .name;
}

export const getOutline = moduleQuery('outline', (view: ModuleView): ModuleOutline => {
  const { spec, frame } = view;
  const code = getCodeFiles(view);
  const folder = frame.tree.hasFolder(spec.folder) && spec.folder ? spec.folder : sharedFolder(view.files);
  const isSource = spec.role === 'source' && code[0]?.role === 'source';
  const foldedAs = findFoldedKind(view);
  const isProduct = isSource && !foldedAs && !code.every(({ path }) => isTooling(path));
  const uses = isSource ? getDependencies(view).map(({ module, strength }) => ({ module, strength })) : [];
  const entries = getEntryKinds(frame);
  const isEntry = code.some(({ path }) => entries.has(path));
  const lines = code.reduce((sum, { facts }) => sum + (facts?.lines ?? 0), 0);
  const size = step(lines >> 8);
  const centrality = step(getUsers(view).length) + step(uses.length) / 2 + (isEntry ? 2 : 0);
  const { text, source, label } = getPurpose(view);
  // Markup makes a folder of components long, and its row says little that its name does not.
  const worth = /UI components$/.test(label ?? '') ? 0 : 2;
  const importance = isProduct ? worth + size + centrality : step(view.files.length) / 2;
  const isBare = isProduct && isListing(label);
  const users = isBare ? getSourceUsers(view).map(({ module }) => module) : [];
  const taken = isBare ? findTaken(view) : undefined;
  return {
    name: spec.name,
    folder,
    role: spec.role,
    summary: text,
    isDescribed: source !== undefined,
    isBare,
    users: users.slice(0, USERS + 1),
    taken: taken && !text.includes(taken) && isTellingName(taken, text) ? taken : undefined,
    aside: source ? undefined : describeTrials(view),
    isSlight:
      isSource &&
      (label === 'Files' || label === 'Scripts') &&
      !isEntry &&
      code.length <= FEW_FILES &&
      lines < SLIGHT_LINES,
    uses,
    isProduct,
    foldedAs,
    importance,
  };
});

/** A list gives up its last names to say what the module uses, or else who uses it. */
export function fitSummary(outline: ModuleOutline, length: number): string {
  const { summary, users, packages = [], taken, aside } = outline;
  const forTaken = `Used by ${users[0]} for ${taken}.`;
  const usedBy =
    packages.length > 0
      ? `Uses ${packages.map((name) => name.replace(CODE_HOST, '')).join(', ')}.`
      : users.length > 0
        ? taken && forTaken.length < length * 0.4
          ? forTaken
          : `Used by ${nameSome(users)}.`
        : (aside ?? '');
  const room = length - usedBy.length - 1;
  const shorter = clipFiles(summary, Math.max(room, 1));
  // A comment in brackets is worth more, and is not cut for it.
  const isWhole = shorter === summary || (/(, …|\.)$/.test(shorter) && !summary.startsWith('Includes'));
  return usedBy && isWhole && (shorter === summary || room >= length * 0.6)
    ? `${shorter} ${usedBy}`
    : clipFiles(summary, length);
}

export function byImportance(outlines: readonly ModuleOutline[]): ModuleOutline[] {
  return ranked(
    outlines,
    ({ importance }) => importance,
    ({ name }) => name,
  );
}

/** Groups modules under their parent folders, cut short until there are at most `limit` groups. */
export function groupByFolder(outlines: readonly ModuleOutline[], limit: number): ModuleGroup[] {
  const parents = new Map(outlines.map((outline) => [outline, dirName(outline.folder).split('/')]));
  for (let depth = 6; ; depth--) {
    const groups = groupBy(outlines, (outline) => parents.get(outline)?.slice(0, depth).join('/') ?? '');
    if (groups.size <= limit || depth === 0)
      return Array.from(groups, ([folder, members]) => ({ folder, members }));
  }
}
