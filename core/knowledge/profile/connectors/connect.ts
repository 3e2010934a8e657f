import type { Repository } from '../../../base/git/repository.ts';
import { memoize } from '../../../base/memo.ts';
import { liveQuery } from '../../../base/query/query.ts';
import { byText } from '../../../base/text/order.ts';
import { CODEBASE, type Codebase, type Connection } from '../../../graph/types.ts';
import { FRAME, type Frame } from '../../../source/snapshot/types.ts';
import { type Defect, runawayDefect } from '../findings.ts';
import { getProfile } from '../read.ts';
import { RunawayRegex } from '../regex.ts';
import type { Profile } from '../schema.ts';
import { apiConnector } from './api.ts';
import type { Connector } from './connector.ts';
import { implicitConnector } from './implicit.ts';
import { createScanCache, type Scans } from './scanner.ts';

export function createConnectors(frame: Frame, settings: Profile['graphConnectors']): Connector[] {
  const { apiEndpoints, implicitConnections = [] } = settings ?? {};
  return [
    ...(apiEndpoints ? apiConnector(frame, apiEndpoints) : []),
    ...implicitConnections.flatMap((rule, index) => implicitConnector(frame, rule, index)),
  ];
}

const getConnectors = liveQuery(FRAME, 'connectors', (frame) =>
  createConnectors(frame, getProfile(frame.authored)?.graphConnectors),
);

export function findRunaways({ name, ends }: Connector, scans: Scans): Defect[] {
  return ends.flatMap((end) => {
    try {
      scans.of(end);
      return [];
    } catch (error) {
      if (!(error instanceof RunawayRegex)) throw error;
      // A built-in scanner that timed out is not the profile's fault.
      if (end.regex === undefined)
        return [{ code: 'profile-unused', at: end.at, says: `was too slow on ${error.subject}` }];
      return [runawayDefect(end.at, end.regex, error, name)];
    }
  });
}

/** A connector that timed out on any file gives no edge at all, so that caching cannot change the result. */
export function runConnectors(
  connectors: readonly Connector[],
  scans: Scans,
  codebase: Codebase,
): { connections: Connection[]; stopped: Defect[] } {
  const stopped = connectors.map((connector) => findRunaways(connector, scans));
  const all = connectors.flatMap((connector, at) =>
    stopped[at]?.length ? [] : connector.join(scans, codebase),
  );
  const distinct = new Map<string, Connection>();
  for (const edge of all) {
    const id = [edge.from, edge.to, edge.kind, edge.key].join('\0');
    if (edge.from !== edge.to && !distinct.has(id)) distinct.set(id, edge);
  }
  const connections = [...distinct].sort(([a], [b]) => byText(a, b)).map(([, edge]) => edge);
  return { connections, stopped: stopped.flat() };
}

/** It gives a function, because the scanner holds the loader's cache and is no input. */
const getConnections = liveQuery(CODEBASE, 'connections', (codebase) =>
  memoize((scan: ReturnType<typeof createScanCache>) => {
    const { frame } = codebase;
    const connectors = getConnectors(frame);
    const ends = connectors.flatMap((connector) => connector.ends);
    return runConnectors(connectors, scan(frame.tree, ends), codebase);
  }),
);

export interface Connected {
  codebase: Codebase;
  stopped: Defect[];
}

/** Adds the profile's edges to each codebase of one loader. */
export function createConnecting(repo: Repository): (codebase: Codebase) => Connected {
  const scan = createScanCache(repo);
  return (codebase) => {
    const { connections, stopped } = getConnections(codebase)(scan);
    return { codebase: connections.length > 0 ? { ...codebase, connections } : codebase, stopped };
  };
}
