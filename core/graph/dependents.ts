import { isDeepStrictEqual } from 'node:util';
import { perPath } from '../base/memo.ts';
import { append, byText } from '../base/text/order.ts';
import type { ImportedName, Link } from '../syntax/facts/types.ts';
import type { Column, GetCell } from './checkpoint/column.ts';
import type { Dependent, RepoFile } from './types.ts';

type Edge = Dependent & { symbols: string[]; reexports: string[] };

const NONE: readonly Dependent[] = [];
const NO_EDGES: ReadonlyMap<string, Edge> = new Map();

const isEverything = ({ name }: ImportedName): boolean => name === '*';

/** Several imports of one file make one edge, as strong as the strongest of them. */
function mergeLink(earlier: Dependent['link'], link: Link): Dependent['link'] {
  const all = (trait: 'typeOnly' | 'lazy' | 'structural'): true | undefined =>
    (link[trait] && (!earlier || earlier[trait])) || undefined;
  const weak = (candidate: Dependent['link']): boolean => Boolean(candidate?.lazy || candidate?.typeOnly);
  return {
    kind: earlier ? earlier.kind && link.kind : link.kind,
    typeOnly: all('typeOnly'),
    lazy: all('lazy') ?? ((earlier && weak(earlier) && weak(link) && !all('typeOnly')) || undefined),
    structural: all('structural'),
    reexport: earlier?.reexport || link.reexport,
    whole: earlier?.whole || link.names.some(isEverything),
  };
}

function edgesFrom({ path, role, module, links, uses }: RepoFile): Map<string, Edge> {
  const edges = new Map<string, Edge>();
  const edgeTo = (target: string): Edge => {
    const edge = edges.get(target) ?? {
      path,
      role,
      module,
      target,
      symbols: [],
      reexports: [],
      link: undefined,
    };
    edges.set(target, edge);
    return edge;
  };
  for (const link of links) {
    const edge = edgeTo(link.to);
    edge.link = mergeLink(edge.link, link);
  }
  for (const use of uses) edgeTo(use.path)[use.reexport ? 'reexports' : 'symbols'].push(use.symbol);
  edges.delete(path);
  return edges;
}

export interface DependentIndex {
  of(path: string): readonly Dependent[];
  /** For a file that changed, came or went. Gives the files whose dependents changed. */
  replace(path: string, before: RepoFile | undefined, after: RepoFile | undefined): string[];
  getCell: GetCell;
}

type Encoded = [path: string, symbols: string[], reexports: string[], link: Dependent['link'] | null];

function encodeEdges(edges: readonly Dependent[]): string {
  const encoded = edges.map(({ path, symbols, reexports, link }) => [path, symbols, reexports, link]);
  return edges.length > 0 ? JSON.stringify(encoded) : '';
}

/** `files` is in path order, and is read live. With `stored`, no file's links are read until one changes. */
export function indexDependents(files: ReadonlyMap<string, RepoFile>, stored?: Column): DependentIndex {
  const byTarget = new Map<string, Dependent[]>();
  for (const file of stored ? [] : files.values()) {
    if (file.links.length > 0) for (const [target, edge] of edgesFrom(file)) append(byTarget, target, edge);
  }
  const storedEdgesInto = perPath((target): readonly Dependent[] => {
    const text = stored?.get(target);
    if (!text) return NONE;
    return (JSON.parse(text) as Encoded[]).map((edge) => {
      const user = files.get(edge[0]);
      return {
        path: edge[0],
        // A file that has just gone is about to lose its edges.
        role: user?.role ?? 'source',
        module: user?.module,
        target,
        symbols: edge[1],
        reexports: edge[2],
        link: edge[3] ?? undefined,
      };
    });
  });
  const of = (path: string): readonly Dependent[] =>
    byTarget.get(path) ?? (stored ? storedEdgesInto(path) : NONE);
  return {
    of,
    getCell(path) {
      const edges = byTarget.get(path);
      return edges && encodeEdges(edges);
    },
    replace(path, before, after) {
      const old = before ? edgesFrom(before) : NO_EDGES;
      const current = after ? edgesFrom(after) : NO_EDGES;
      const changed = [...new Set([...old.keys(), ...current.keys()])].filter(
        (target) => !isDeepStrictEqual(old.get(target), current.get(target)),
      );
      for (const target of changed) {
        const edges = of(target).filter((edge) => edge.path !== path);
        const edge = current.get(target);
        if (edge) edges.push(edge);
        edges.sort((a, b) => byText(a.path, b.path));
        if (edges.length > 0 || stored?.get(target)) byTarget.set(target, edges);
        else byTarget.delete(target);
      }
      return changed;
    },
  };
}
