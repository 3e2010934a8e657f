// Chains of calls from a route or a program's entry. A call is followed only where names, imports and stated types
// settle its target, and only the bodies on a chain are read.
//
// This does not use `graph/references`, which is surer. That engine is asynchronous, reads blobs that no query
// records, and parses the uses of every file that a term leads to. A flow is part of the stable docs, so it has to be a
// query, and every build would pay for that parsing.
import { query } from '../../base/query/query.ts';
import { compose } from '../../base/text/compose.ts';
import { groupBy, ranked, sortedUnique, step } from '../../base/text/order.ts';
import { baseName, dirName } from '../../base/text/path.ts';
import { splitSpelled, stemWords } from '../../base/text/words.ts';
import { entryPoints } from '../../graph/rank/rankings.ts';
import { CODEBASE, type Codebase, type RepoFile } from '../../graph/types.ts';
import { isPlumbing } from '../../source/modules/roles.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';
import { type Callee, type Caller, listCallees } from '../../syntax/frameworks/callees.ts';
import { qualifiedName } from '../../syntax/languages/qualified-name.ts';
import { isApplicationFile } from './declarations.ts';
import { carriesOn } from './flow-steps.ts';
import { type Declaration, findDeclaration, findOrigin, listNamesakes } from './locate.ts';
import { findRouteGroup, getRoutes, isLegacy, nameRoute, type Route } from './routes.ts';

export interface Flow {
  /** A route's name; absent for a program. */
  route?: string;
  /** Each calls the next. The first has no name if it is an inline handler or a file's top-level code. */
  steps: { path: string; name?: string }[];
  /** The last step calls many of one kind, such as subcommands, so the flow ends rather than pick one. */
  many?: string[];
}

interface Start extends Caller {
  route?: string;
  path: string;
}

const MAX_STEPS = 5;
const MANY = 6;
const TRIVIAL_LINES = 10;
const ROUTE_FLOWS = 3;
const GROUPS_TRIED = 6;
const STARTS_IN_GROUP = 2;
const PROGRAM_STARTS = 2;
const LOGS = /log(?! ?(?:in|out)\b)|debug|warn/;
const GUARDS = /assert|check(?!out|in)|validate|verify|ensure|require|can |is |has |authoriz/;
const RESPONDS = /abort|format|to |success|with |set |fill |(query|get|new|init)$/;
/** `Signature.fromHeaders` only makes a value for the call that does the work. */
const CONVERTS = /from |(value )?of$/;
/** What a function does on the way to its work, by the words of its name: `is valid`, but not `issue invoice`. */
const ASIDE = compose()`^(${LOGS}|${GUARDS}|${RESPONDS}|${CONVERTS})|err(or)?$|request$|version|usage|help`;

/** Where an application keeps the work that its handlers pass on. */
const LAYER = /service|repo|store|usecase|interactor|manager|crud|quer(y|ies)|\b(db|dao|actions?|jobs?)\b/i;
const CONFIGURES = /^(conf|config)\/|(^|\/)(conf|config|env)\.\w+$/;
/** What a program does before its work, by a file's path or a function's name. */
const SETS_UP = /(^|\/)(conf|config|settings|env)(\/|\.\w+$)|migrat|metrics|telemetry|tracing/i;
/** By the words of a name: it fetches or shows something for the work, such as the program's arguments. */
const PREPARES = /^(get|prepare|print) |\b(args|arguments|flags)$/;
/** A package of programs that show how to use a library. */
const EXAMPLES = /\/(examples|samples|demos)\/[^/]+$/;
const WIRES = /^New\w+(Handler|Controller|Service|Repository)$/;
const BACK_OFFICE = /\/admin\b|legacy/i;
const NO_PARAMETERS = /\w\((self)?\)/;
/** How a server's start-up ends. */
const SERVES =
  /^(run|start|serve|listen|execute)(\w*(serve|server|app|daemon|listening|cmd))?$|^create_?(app|server)$/i;

const isCallable = ({ kind, signature }: CodeSymbol): boolean =>
  kind === 'function' ||
  kind === 'method' ||
  (kind === 'constant' && /=>|\bfunction\b|= async \(/.test(signature));
const keepOnly = (found: readonly Declaration[]): Declaration | undefined =>
  found.every(({ path }) => path === found[0]?.path) ? found[0] : undefined;

function resolveCall(
  codebase: Codebase,
  file: RepoFile,
  caller: Caller,
  { name, type, specifier }: Callee,
): Declaration | undefined {
  const names = name.split('.');
  const namesakes = listNamesakes(codebase, file, names.at(-1) ?? '');
  if (type) return keepOnly(namesakes.filter(({ symbol }) => symbol.parent === type));
  const origin = findOrigin(codebase, file.path, { name, specifier });
  const imported = origin && findDeclaration(codebase, file.path, { name, specifier });
  if (imported && (imported.symbol.parent ?? '') === (origin.names.at(-2) ?? '')) return imported;
  if (specifier) return undefined;
  const qualifier = names.at(-2);
  const isMeant = ({ path, symbol: { name: own, parent } }: Declaration): boolean => {
    if (qualifier)
      return parent
        ? parent === qualifier
        : file.uses.some((use) => use.path === path && use.symbol === own) &&
            ([baseName(dirName(path)), baseName(path).split('.')[0]].includes(qualifier) ||
              // A package may be imported under another name.
              (file.language?.importsFolders === true &&
                names.length === 2 &&
                dirName(path) !== dirName(file.path) &&
                !namesakes.some((other) => other.symbol.parent)));
    if (parent)
      return (
        path === file.path &&
        parent === caller.symbol?.parent &&
        !file.language?.runsOnImport &&
        !file.language?.importsFolders
      );
    return (
      path === file.path ||
      file.uses.some(
        (use) =>
          use.path === path &&
          use.symbol === own &&
          !use.member &&
          (!file.language?.importsFolders || dirName(path) === dirName(file.path)),
      )
    );
  };
  return keepOnly(namesakes.filter(isMeant));
}

/** Reading a body takes lexing its file, so this outlasts edits to the other modules that a flow consults. */
const readCallees = query(CODEBASE, 'callees', ({ files, frame }, key): Callee[] => {
  const [path, place, line] = JSON.parse(key) as [string, number, number];
  const [file, text] = [files.get(path), frame.tree.text(path)];
  if (!file?.facts || !text) return [];
  const { symbols } = file.facts;
  return listCallees(text, file.language, symbols, { symbol: symbols[place], line: line || undefined });
});

/** Of the sure calls, the one that does the work: a long function, elsewhere, that is named after the subject. */
function pickCallee(codebase: Codebase, start: Start, flow: Flow): Declaration | string[] | undefined {
  const file = codebase.files.get(start.path);
  if (!file?.facts) return undefined;
  const { symbol, line = 0 } = start;
  const place = file.facts.symbols.findIndex((own) => own.line === symbol?.line && own.name === symbol.name);
  const subject = new Set(
    stemWords([flow.route, ...flow.steps.map(({ name }) => name?.replace(/.*\./, ''))].join(' ')),
  );
  const isOnTopic = ({ path, symbol }: Declaration): boolean =>
    flow.route
      ? !CONFIGURES.test(path) &&
        carriesOn(
          flow.route,
          flow.steps.map(({ name = '' }) => name),
          { path, symbol },
        )
      : !SETS_UP.test(path) &&
        !SETS_UP.test(symbol.name) &&
        !WIRES.test(symbol.name) &&
        !PREPARES.test(splitSpelled(symbol.name).join(' '));
  const isAccessor = ({ path, symbol: { kind, signature } }: Declaration): boolean =>
    flow.route !== undefined && kind === 'method' && NO_PARAMETERS.test(signature) && !LAYER.test(path);
  const isNew = ({ path, symbol }: Declaration): boolean =>
    flow.steps.every((done) => done.path !== path || done.name !== qualifiedName(symbol));
  const callees = readCallees(codebase, JSON.stringify([file.path, place, line]))
    .flatMap((callee) => resolveCall(codebase, file, start, callee) ?? [])
    .filter(
      (found) =>
        isCallable(found.symbol) &&
        isNew(found) &&
        isOnTopic(found) &&
        !isAccessor(found) &&
        !isPlumbing(found.path) &&
        !/validat/i.test(found.path) &&
        !ASIDE.test(splitSpelled(found.symbol.name).join(' ')),
    )
    // What the product calls is part of it, also in a folder with a name such as `benchmark`.
    .filter(({ path }) => {
      const own = codebase.files.get(path) as RepoFile;
      return own.role === 'example' || isApplicationFile(own);
    });
  const alike = groupBy(new Map(callees.map(({ path, symbol }) => [path, symbol.name])).values(), (name) =>
    stemWords(name).slice(0, 2).join(),
  );
  const many = [...alike.values()].find(({ length }) => length >= MANY);
  if (many) return sortedUnique(many);
  const rate = ({ path, symbol }: Declaration): number =>
    step(symbol.endLine - symbol.line) +
    (path === file.path ? 0 : 2) +
    3 * Math.min(stemWords(symbol.name).filter((word) => subject.has(word)).length, 2) +
    (/^(run|start|serve|exec|main|create|save|store|insert)/i.test(symbol.name) ? 3 : 0);
  return ranked(callees, rate, ({ path, symbol }) => `${path} ${symbol.name}`)[0];
}

function follow(codebase: Codebase, start: Start): Flow {
  const flow: Flow = { route: start.route, steps: [] };
  for (let at: Start | undefined = start; at; ) {
    flow.steps.push({ path: at.path, name: at.symbol && qualifiedName(at.symbol) });
    const next: ReturnType<typeof pickCallee> =
      flow.steps.length < MAX_STEPS ? pickCallee(codebase, at, flow) : undefined;
    if (Array.isArray(next)) return { ...flow, many: next };
    at = next;
  }
  return flow;
}

/** A route that creates something, near the top of its group, with a handler of some length. */
const rateStart = ({ method, path, code }: Route): number =>
  (method === 'POST' || method === 'MUTATION' ? 6 : 0) +
  (/(create|store|add)$/i.test(path) || /^(create|store|add)/i.test(code?.name ?? '') ? 3 : 0) -
  2 * path.replace(/\/$/, '').split(/[/.]/).length +
  step(code ? code.endLine - code.line : 0);

function toStart(codebase: Codebase, route: Route): Start {
  const { code, file, line } = route;
  const symbols = (code && codebase.files.get(code.path)?.facts?.symbols) ?? [];
  const symbol =
    symbols.find(({ name, parent }) => name === '__invoke' && parent === code?.name) ??
    symbols.find((own) => own.line === code?.line && own.name === code.name);
  return { route: nameRoute(route), path: code?.path ?? file, symbol, line };
}

/** One that stays in its first file says nothing that its route's line does not. */
const isTelling = ({ steps, many }: Flow): boolean =>
  many !== undefined || steps.some(({ path }) => path !== steps[0]?.path);

/** Two repositories' `paginate` tell the same story. */
const nameEnd = ({ steps }: Flow): string | undefined => steps.at(-1)?.name?.replace(/.*\./, '');

/** One for each of the largest groups that has a telling one. */
function listRouteFlows(codebase: Codebase): Flow[] {
  const isFollowable = ({ code, handler }: Route): boolean =>
    code ? handler?.endsWith(code.name) === true : !handler;
  const groups = ranked(
    groupBy(
      getRoutes(codebase).filter(
        (route) =>
          isFollowable(route) && !isLegacy(route) && !BACK_OFFICE.test(`${route.path} ${route.handler}`),
      ),
      findRouteGroup,
    ),
    ([, routes]) => step(routes.length),
    ([name]) => name,
  );
  const flows: Flow[] = [];
  for (const [, routes] of groups.slice(0, GROUPS_TRIED))
    for (const route of ranked(routes, rateStart, nameRoute).slice(0, STARTS_IN_GROUP)) {
      if (flows.length === ROUTE_FLOWS) return flows;
      const start = toStart(codebase, route);
      // A class answers several methods, and its calls may be those of any.
      if (start.symbol?.kind === 'class') continue;
      const flow = follow(codebase, start);
      if (!isTelling(flow) || flows.some((other) => nameEnd(other) === nameEnd(flow))) continue;
      flows.push(flow);
      break;
    }
  return flows;
}

function listProgramStarts(codebase: Codebase): Start[] {
  return entryPoints(codebase, 3 * PROGRAM_STARTS)
    .filter(({ kind, score, file }) => kind === 'program' && (score > 0 || file.path.startsWith('cmd/')))
    .filter(({ file }) => !EXAMPLES.test(file.path))
    .slice(0, PROGRAM_STARTS)
    .map(({ file: { path, facts } }) => ({
      path,
      symbol: facts?.symbols.findLast(
        (own) => isCallable(own) && own.line <= (facts.entry ?? 0) && (facts.entry ?? 0) <= own.endLine,
      ),
    }));
}

/** What a server calls after that, or without getting there, is one piece of its wiring among many. */
function endAtServing(flow: Flow): Flow {
  const last = flow.steps.findLastIndex(({ name = '' }) => SERVES.test(name.replace(/.*\./, '')));
  return flow.many ? flow : { steps: flow.steps.slice(0, last + 1) };
}

/** `main` only hands over to a function of a few lines, which the entry points say as well. */
function isLauncher({ files }: Codebase, { steps: [, last, further], many }: Flow): boolean {
  const symbol = files.get(last?.path ?? '')?.facts?.symbols.find((own) => qualifiedName(own) === last?.name);
  return !further && !many && symbol !== undefined && symbol.endLine - symbol.line < TRIVIAL_LINES;
}

/** The most telling first. */
export const getFlows = query(CODEBASE, 'flows', (codebase) => {
  const routes = listRouteFlows(codebase);
  const programs = listProgramStarts(codebase)
    .map((start) => follow(codebase, start))
    .map((flow) => (getRoutes(codebase).length > 0 ? endAtServing(flow) : flow))
    .filter((flow) => !isLauncher(codebase, flow));
  return [...routes.slice(0, 1), ...programs.filter(isTelling), ...routes.slice(1)];
});
