import { join } from 'node:path';
import { CtxdError } from '../../base/errors.ts';
import { listFolder } from '../../base/files/read.ts';
import type { Repository } from '../../base/git/repository.ts';
import { featureDocPath, moduleDocPath, moduleNotePath, PATHS } from '../../base/paths.ts';
import { clip, code } from '../../base/text/markdown.ts';
import { sortedUnique } from '../../base/text/order.ts';
import { baseName, isInside } from '../../base/text/path.ts';
import { countTokens } from '../../base/text/tokens.ts';
import { catchUpAndRestore } from '../../publish/refresh/catch-up.ts';
import { readState } from '../../publish/refresh/state.ts';
import { withheldDocs } from '../../publish/refresh/withheld.ts';
import { readRoutes } from '../../source/modules/manifest-routes.ts';
import { type FittedPart, fitParts, leftOutLine } from './fit.ts';
import { insightPart } from './insight.ts';
import { mentionsPart, notesPart } from './notes.ts';
import { outlineTargets } from './outlines.ts';
import { documentPart, type Part } from './part.ts';
import { withoutModuleRules } from './profile-rules.ts';
import { collectRuleParts } from './rules.ts';
import { resolveTargets, type Target } from './targets.ts';

export const DEFAULT_BUDGET = 8000;
export const SMALLEST_BUDGET = 100;

export interface PackRequest {
  /** Files and folders from the repository's root. They need not exist. */
  paths?: readonly string[];
  feature?: string;
  /** In tokens. */
  budget?: number;
  /** False leaves out BOOT and DELTA, for a reader who has them. */
  boot?: boolean;
  /** The commit whose files are outlined, instead of those that are saved. The docs are always HEAD's. */
  rev?: string;
}

export interface Pack {
  /** The commit that the docs describe. */
  commit?: string;
  paths: Target[];
  /** In reading order. */
  parts: FittedPart[];
  /** The files that the budget had no room for. */
  leftOut: string[];
  /** All of it, as one Markdown text. */
  text: string;
  tokens: number;
}

function featurePart(repo: Repository, wanted: string): Part[] {
  const withheld = Object.keys(withheldDocs(repo)).filter((path) => isInside(PATHS.features, path));
  const names = sortedUnique([...listFolder(repo.root, PATHS.features), ...withheld.map(baseName)])
    .filter((file) => file.endsWith('.md'))
    .map((file) => file.slice(0, -'.md'.length));
  const spelling = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  const name = names.includes(wanted) ? wanted : names.find((own) => spelling(own) === spelling(wanted));
  if (name) return documentPart(repo, 'feature', featureDocPath(name));
  throw new CtxdError(
    `There is no feature "${wanted}".`,
    names.length > 0 ? `Use one of: ${clip(names.join(', '), 400)}` : `Add it to ${PATHS.featureMap}.`,
  );
}

function remarkOn({ path, type, modules }: Target): string[] {
  if (type === 'missing') {
    const owner = modules.length > 0 ? `A file there would belong to ${modules.join(' or ')}.` : '';
    return [`${code(path)} does not exist. ${owner}`.trim()];
  }
  return path && modules.length === 0 ? [`No module owns ${code(path)}.`] : [];
}

async function gather(repo: Repository, targets: readonly Target[], request: PackRequest): Promise<Part[]> {
  const { feature, boot = true } = request;
  const modules = [...new Set(targets.flatMap((target) => target.modules))];
  const docs = [
    ...(boot ? [...documentPart(repo, 'boot', PATHS.boot), ...documentPart(repo, 'delta', PATHS.delta)] : []),
    ...(targets.some(({ path }) => path === '') ? documentPart(repo, 'index', PATHS.index) : []),
    ...(feature === undefined ? [] : featurePart(repo, feature)),
    ...modules.flatMap((name) => documentPart(repo, 'module', moduleDocPath(name))),
  ];
  const notes = [...(boot ? ['project'] : []), ...modules].flatMap((name) =>
    notesPart(repo, name, moduleNotePath(name), docs),
  );
  const mentions = mentionsPart(repo, targets, [...docs, ...notes]);
  return [
    ...withoutModuleRules(docs, targets),
    ...notes,
    ...mentions,
    ...(await collectRuleParts(repo, targets)),
  ];
}

/** What an agent should read before it works on these paths, fresh and within the budget. */
export async function contextPack(repo: Repository, request: PackRequest = {}): Promise<Pack> {
  const { paths = [], budget = DEFAULT_BUDGET } = request;
  if (budget < SMALLEST_BUDGET) {
    throw new CtxdError(`A budget of ${budget} tokens holds nothing.`, `Give at least ${SMALLEST_BUDGET}.`);
  }
  await catchUpAndRestore(repo);
  const routes = paths.length > 0 ? readRoutes(join(repo.root, PATHS.manifest), PATHS.manifest) : [];
  const onDisk = resolveTargets(repo, routes, paths);
  const files = await outlineTargets(repo, onDisk, budget, request.rev);
  // A commit may have a file that the work tree lacks.
  const targets = onDisk.map(
    (target): Target =>
      files.parts.some(({ source }) => source === target.path) ? { ...target, type: 'file' } : target,
  );
  const remarks = clip([...targets.flatMap(remarkOn), ...files.remarks].join('\n'), budget / 2);
  const gathered = await gather(repo, targets, request);
  const { parts, leftOut } = fitParts(
    [...files.parts, ...gathered, ...insightPart(files.claims, gathered)],
    budget - countTokens(remarks) - 1,
  );
  const blocks = [remarks, ...parts.map((part) => part.text), leftOutLine(leftOut)];
  const text = blocks.filter(Boolean).join('\n\n');
  return { commit: readState(repo)?.commit, paths: targets, parts, leftOut, text, tokens: countTokens(text) };
}

/** For paths that someone typed: one that neither exists nor would have an owner is a slip. */
export function requireKnownPath({ paths }: Pack): void {
  const [first] = paths;
  if (!first || paths.some(({ type, modules }) => type !== 'missing' || modules.length > 0)) return;
  throw new CtxdError(
    `${first.path} is not a file or folder of this repository, and no module would own it.`,
    'Check the path, or look for it with `ctxd find`.',
  );
}
