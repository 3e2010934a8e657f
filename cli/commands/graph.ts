import { type Command, Option } from 'commander';
import { expectBriefWork, expectCallGraph } from '../../core/api/engine.ts';
import { openRepository } from '../../core/api/git.ts';
import { type Codebase, loadCodebase } from '../../core/api/graph.ts';
import { groupBy, plural, ranked } from '../../core/api/text.ts';
import { columns, examples, report } from '../output.ts';

interface Edge {
  from: string;
  to: string;
  kind: string;
}

type Joined = Edge & { count: number };
type Imports = [module: string, count: number][];

function connectorEdges({ connections = [] }: Codebase): Edge[] {
  const edges = connections.map(({ from, to, kind }) => ({ from, to, kind }));
  return [...new Map(edges.map((edge) => [JSON.stringify(edge), edge])).values()];
}

function listEdges(codebase: Codebase): Edge[] {
  const imports = codebase.files
    .values()
    .flatMap(({ path, links }) => links.map(({ to, kind = 'import' }) => ({ from: path, to, kind })));
  return [...imports, ...connectorEdges(codebase)];
}

/** The profile's edges between modules, each with how many pairs of files it stands for. */
function moduleConnections(codebase: Codebase): Joined[] {
  const findModule = (path: string): string => codebase.files.get(path)?.module ?? '';
  const edges = connectorEdges(codebase)
    .map(({ from, to, kind }) => ({
      from: findModule(from),
      to: findModule(to),
      kind: kind.replace(/[^\w .-]/g, '_'),
    }))
    .filter(({ from, to }) => from && to);
  const groups = groupBy(edges, (edge) => JSON.stringify(edge));
  return Array.from(groups.values(), (group) => ({ ...(group[0] as Edge), count: group.length }));
}

/** For each module, the others that it links to, most linked first. A source module's tests do not count. */
function moduleImports({ modules, files }: Codebase): Map<string, Imports> {
  return new Map(
    modules.map(({ spec, files: own }) => {
      const counts = new Map<string, number>();
      const counted = own.filter(({ role }) => spec.role !== 'source' || role === 'source');
      for (const { to, structural } of counted.flatMap(({ links }) => links)) {
        const target = structural ? undefined : files.get(to)?.module;
        if (target && target !== spec.name) counts.set(target, (counts.get(target) ?? 0) + 1);
      }
      return [
        spec.name,
        ranked(
          counts,
          ([, count]) => count,
          ([name]) => name,
        ),
      ];
    }),
  );
}

function asText(
  imports: ReadonlyMap<string, Imports>,
  joined: readonly Joined[],
  edgeCount: number,
): string[] {
  const rows = Array.from(imports, ([name, targets]) => [
    name,
    targets.length > 0 ? `-> ${targets.map(([target, count]) => `${target} (${count})`).join(', ')}` : '',
  ]);
  return [
    ...columns(rows),
    ...(joined.length > 0 ? ['', 'By the connectors of the project profile:'] : []),
    ...columns(joined.map(({ from, to, kind, count }) => [from, `-> ${to} (${count})`, kind])),
    '',
    `${plural(imports.size, 'module')}, ${plural(edgeCount, 'edge')} between files.`,
  ];
}

/** Nodes are numbered, because a module may be called `end` or `graph`. */
function asMermaid(imports: ReadonlyMap<string, Imports>, joined: readonly Joined[]): string[] {
  const ids = new Map(Array.from(imports.keys(), (name, index) => [name, `m${index}`]));
  return [
    'flowchart LR',
    ...Array.from(ids, ([name, id]) => `  ${id}["${name}"]`),
    ...[...imports].flatMap(([name, targets]) =>
      targets.map(([target, count]) => `  ${ids.get(name)} -->|${count}| ${ids.get(target)}`),
    ),
    ...joined.map(({ from, to, kind }) => `  ${ids.get(from)} -.->|"${kind}"| ${ids.get(to)}`),
  ];
}

async function showGraph(options: { json?: boolean; mermaid?: boolean; calls?: boolean }): Promise<void> {
  if (options.calls) {
    const { printCalls, printCallsAsJson } = await import('../call-graph.ts');
    const repo = openRepository();
    expectCallGraph();
    return (options.json ? printCallsAsJson : printCalls)(repo);
  }
  expectBriefWork();
  const codebase = await loadCodebase(openRepository(), { kind: 'worktree' });
  const modules = codebase.modules.map(({ spec, files }) => ({
    name: spec.name,
    files: files.map(({ path }) => path),
  }));
  const edges = listEdges(codebase);
  const joined = moduleConnections(codebase);
  report(options, { modules, edges }, () =>
    options.mermaid
      ? asMermaid(moduleImports(codebase), joined)
      : asText(moduleImports(codebase), joined, edges.length),
  );
}

export function define(command: Command): void {
  command
    .option('--json', 'print JSON, with every edge from file to file')
    .addOption(new Option('--mermaid', 'print a Mermaid flowchart of the modules').conflicts('json'))
    .addOption(new Option('--calls', 'print every call from one symbol to another').conflicts('mermaid'))
    .addHelpText(
      'after',
      examples('ctxd graph', 'ctxd graph --mermaid > modules.mmd', 'ctxd graph --calls --json'),
    )
    .action(showGraph);
}
