import { isDeepStrictEqual } from 'node:util';
import type { Repository } from '../../../base/git/repository.ts';
import { memoize } from '../../../base/memo.ts';
import { append, byText } from '../../../base/text/order.ts';
import type { Codebase, Connection, ModuleView } from '../../../graph/types.ts';
import { presentOf } from '../../../source/snapshot/census.ts';
import type { Frame } from '../../../source/snapshot/types.ts';
import { type Finding, runawayAt } from '../findings.ts';
import { profileOf } from '../read.ts';
import { RunawayRegex } from '../regex.ts';
import type { Profile } from '../schema.ts';
import { apiConnector } from './api.ts';
import type { Connector } from './connector.ts';
import { implicitConnector } from './implicit.ts';
import { createScanCache, type Scans } from './scanner.ts';

export function connectorsIn(frame: Frame, settings: Profile['graphConnectors']): Connector[] {
  const { apiEndpoints, implicitConnections = [] } = settings ?? {};
  return [
    ...(apiEndpoints ? apiConnector(frame, apiEndpoints) : []),
    ...implicitConnections.flatMap((rule, index) => implicitConnector(frame, rule, index)),
  ];
}

const connectorsOf = memoize((frame: Frame) =>
  connectorsIn(frame, profileOf(frame.authored)?.graphConnectors),
);

export function runawaysOf({ name, ends }: Connector, scans: Scans): Finding[] {
  return ends.flatMap((end) => {
    try {
      scans.of(end);
      return [];
    } catch (error) {
      if (!(error instanceof RunawayRegex)) throw error;
      // A built-in scanner that timed out is not the profile's fault.
      if (end.regex === undefined)
        return [{ code: 'profile-unused', at: end.at, says: `was too slow on ${error.subject}` }];
      return [runawayAt(end.at, end.regex, error, name)];
    }
  });
}

/** A connector that timed out on any file gives no edge at all, so that caching cannot change the result. */
export function runConnectors(
  connectors: readonly Connector[],
  scans: Scans,
  files: Codebase['files'],
): { connections: Connection[]; stopped: Finding[] } {
  const stopped = connectors.map((connector) => runawaysOf(connector, scans));
  const all = connectors.flatMap((connector, at) =>
    stopped[at]?.length ? [] : connector.join(scans, files),
  );
  const distinct = new Map<string, Connection>();
  for (const edge of all) {
    const id = [edge.from, edge.to, edge.kind, edge.key].join('\0');
    if (edge.from !== edge.to && !distinct.has(id)) distinct.set(id, edge);
  }
  const connections = [...distinct].sort(([a], [b]) => byText(a, b)).map(([, edge]) => edge);
  return { connections, stopped: stopped.flat() };
}

function byModule(
  connections: readonly Connection[],
  { files }: Codebase,
): Map<string | undefined, Connection[]> {
  const groups = new Map<string | undefined, Connection[]>();
  for (const edge of connections)
    for (const module of new Set([files.get(edge.from)?.module, files.get(edge.to)?.module]))
      append(groups, module, edge);
  return groups;
}

export interface Connected {
  codebase: Codebase;
  stopped: Finding[];
}

/** Adds the profile's edges to each codebase of one loader. A module whose edges stay keeps its view. */
export function createConnecting(repo: Repository): (codebase: Codebase) => Connected {
  const scan = createScanCache(repo);
  const views = new WeakMap<ModuleView, ModuleView>();
  let last: (ReturnType<typeof runConnectors> & { inputs: unknown[] }) | undefined;

  const viewWith = (view: ModuleView, connections: readonly Connection[] | undefined): ModuleView => {
    if (!connections) return view;
    const earlier = views.get(view);
    const kept =
      earlier && isDeepStrictEqual(earlier.connections, connections) ? earlier : { ...view, connections };
    views.set(view, kept);
    return kept;
  };

  return (codebase) => {
    const [frame, { files }] = [presentOf(codebase.frame), codebase];
    const connectors = connectorsOf(frame);
    const ends = connectors.flatMap((connector) => connector.ends);
    const inputs = [frame, ...ends.flatMap(({ paths }) => paths.map((path) => files.get(path)))];
    if (!last || inputs.some((input, at) => input !== last?.inputs[at]))
      last = { ...runConnectors(connectors, scan(frame.tree, ends), files), inputs };
    const { connections, stopped } = last;
    if (connections.length === 0) return { codebase, stopped };
    const groups = byModule(connections, codebase);
    const modules = codebase.modules.map((view) => viewWith(view, groups.get(view.spec.name)));
    return { codebase: { ...codebase, modules, connections }, stopped };
  };
}
