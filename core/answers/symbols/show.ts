import { CtxdError } from '../../base/errors.ts';
import { resolveTypedPath } from '../../base/files/typed-path.ts';
import type { Repository } from '../../base/git/repository.ts';
import type { Unread } from '../../base/git/saved.ts';
import { clip } from '../../base/text/markdown.ts';
import { countTokens } from '../../base/text/tokens.ts';
import { listed } from '../../documents/phrases.ts';
import {
  findNamed,
  gatherApplication,
  listHandlers,
  planApplicationPages,
  type ShownApplication,
} from './application.ts';
import { type FileOutline, outlineFile, planFilePage } from './file-page.ts';
import { type Inquiry, inquire } from './inquiry.ts';
import { type FoundSymbol, findSymbols, listSymbols, matchFiles } from './lookup.ts';
import { addressSymbol, identify, parseSymbol } from './name.ts';
import { type Page, renderPages } from './page.ts';
import { detailSymbol, planSymbolPage, type SymbolDetails } from './symbol-page.ts';
import { requireSymbols } from './unknown.ts';
import { describeUnread } from './unread.ts';

export const DEFAULT_SHOW_BUDGET = 4000;
export const SMALLEST_SHOW_BUDGET = 100;
/** With less, a page is little more than its title. */
const SMALLEST_SHARE = 400;

export interface ShowRequest {
  /** Symbols and files, as they were typed. */
  subjects: readonly string[];
  /** The folder that paths are taken from; by default the root. */
  from?: string;
  /** In tokens. */
  budget?: number;
  rev?: string;
}

export interface Shown extends ShownApplication {
  /** These two are whole, and only `text` is cut to the budget. */
  symbols: SymbolDetails[];
  files: FileOutline[];
  /** The matches that the budget had no room for, as arguments. */
  leftOut: string[];
  unread: Unread[];
  text: string;
  tokens: number;
}

/** A string is a file's path. */
type Subject = FoundSymbol | string;

async function resolveSubject(
  inquiry: Inquiry,
  typed: string,
  from: string | undefined,
): Promise<readonly Subject[]> {
  const { repo, codebase } = inquiry;
  const { routes, models, settings } = findNamed(codebase, typed);
  if (routes.length > 0) return listHandlers(codebase, routes);
  const query = parseSymbol(repo, typed, from);
  const path = resolveTypedPath(repo, typed, from);
  if (codebase.files.has(path)) return [path];
  const symbols = await findSymbols(inquiry, query);
  if (symbols.length > 0) return symbols;
  const files = matchFiles(codebase, query.typed);
  if (files.length + models.length + settings.length > 0) return files;
  const isPath = query.path === undefined && (typed.includes('/') || codebase.frame.tree.hasFolder(path));
  return requireSymbols(inquiry, isPath ? { typed, path } : query);
}

/** The first match of every argument comes before the second of any. */
function interleave(matches: readonly (readonly Subject[])[]): Subject[] {
  const ranks = matches.flatMap((own) => own.map((subject, rank) => ({ subject, rank })));
  const subjects = ranks.sort((a, b) => a.rank - b.rank).map(({ subject }) => subject);
  return [...new Map(subjects.map((own) => [typeof own === 'string' ? own : identify(own), own])).values()];
}

async function gather(inquiry: Inquiry, request: ShowRequest, budget: number): Promise<Shown> {
  const matches: (readonly Subject[])[] = [];
  for (const typed of request.subjects) matches.push(await resolveSubject(inquiry, typed, request.from));
  const subjects = interleave(matches);
  const rest = subjects.splice(Math.max(1, Math.floor(budget / SMALLEST_SHARE)));
  const [symbols, files, pages]: [SymbolDetails[], FileOutline[], Page[]] = [[], [], []];
  for (const subject of subjects) {
    if (typeof subject === 'string') {
      files.push(outlineFile(inquiry, subject));
      pages.push(planFilePage(files.at(-1) as FileOutline, inquiry.rev, budget / subjects.length));
    } else {
      symbols.push(await detailSymbol(inquiry, subject));
      pages.push(planSymbolPage(symbols.at(-1) as SymbolDetails, inquiry, budget / subjects.length));
    }
  }
  const application = gatherApplication(inquiry.codebase, request.subjects, subjects);
  pages.push(...planApplicationPages(application));
  const leftOut = rest.map((own) =>
    typeof own === 'string' ? own : addressSymbol(own, listSymbols(inquiry.codebase, own.path)),
  );
  const unread = inquiry.listUnread();
  const remarks = [
    ...describeUnread(unread),
    ...(rest.length > 0
      ? [`No room for ${rest.length} more; ask for them by name: ${listed(leftOut, 10)}`]
      : []),
  ];
  const footer = clip(remarks.join('\n'), budget);
  const text = [...renderPages(pages, budget - countTokens(footer) - 1), footer].filter(Boolean).join('\n\n');
  return { symbols, files, ...application, leftOut, unread, text, tokens: countTokens(text) };
}

/** What there is to know of some symbols and files before changing them. */
export function showSubjects(repo: Repository, request: ShowRequest): Promise<Shown> {
  const { budget = DEFAULT_SHOW_BUDGET } = request;
  if (budget < SMALLEST_SHOW_BUDGET)
    throw new CtxdError(
      `A budget of ${budget} tokens holds nothing.`,
      `Give at least ${SMALLEST_SHOW_BUDGET}.`,
    );
  return inquire(repo, request, (inquiry) => gather(inquiry, request, budget));
}
