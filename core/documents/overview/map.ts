import { byText, ranked } from '../../text/order.ts';
import { byImportance, groupByFolder, type ModuleOutline } from './outline.ts';

interface MapNode {
  id: string;
  label: string;
  members: readonly ModuleOutline[];
}

const ARROWS_PER_NODE = 3;
const MIN_GROUP = 3;

// Mermaid reads some bare words, such as "end", as keywords; the prefix rules that out.
const moduleNode = (outline: ModuleOutline): MapNode => ({
  id: `m_${outline.name.replaceAll('-', '_')}`,
  label: outline.name,
  members: [outline],
});

/** The most important modules, and a node for each folder that holds several of the others. */
function nodesOf(outlines: readonly ModuleOutline[], limit: number): MapNode[] {
  const used = new Set(outlines.flatMap(({ uses }) => uses.map(({ module }) => module)));
  const linked = byImportance(outlines.filter(({ name, uses }) => uses.length > 0 || used.has(name)));
  if (linked.length <= limit) return linked.map(moduleNode);
  const groups = groupByFolder(linked.slice(limit), 12)
    .filter(({ folder, members }) => folder && members.length >= MIN_GROUP)
    .sort((a, b) => b.members.length - a.members.length)
    .slice(0, limit >> 2)
    .map(({ folder, members }, place) => ({
      id: `g${place}`,
      label: `others in ${folder.replace(/[^\p{L}\p{N}_./ -]/gu, '_')}/`,
      members,
    }));
  return [...linked.slice(0, limit - groups.length).map(moduleNode), ...groups];
}

function targetsByNode(nodes: readonly MapNode[]): Map<MapNode, MapNode[]> {
  const nodeOf = new Map(nodes.flatMap((node) => node.members.map(({ name }) => [name, node] as const)));
  const targetsOf = (node: MapNode): MapNode[] => {
    const strengths = new Map<MapNode, number>();
    for (const { module, strength } of node.members.flatMap(({ uses }) => uses)) {
      const target = nodeOf.get(module);
      if (target && target !== node) strengths.set(target, Math.max(strengths.get(target) ?? 0, strength));
    }
    return ranked(
      strengths.keys(),
      (target) => strengths.get(target) ?? 0,
      ({ id }) => id,
    );
  };
  return new Map(nodes.map((node) => [node, targetsOf(node)]));
}

/** Each node's strongest arrows, less those that two others imply; a node with none gets one from a user. */
function arrowsOf(nodes: readonly MapNode[]): [MapNode, MapNode][] {
  const all = targetsByNode(nodes);
  const kept = new Map(nodes.map((node) => [node, new Set(all.get(node)?.slice(0, ARROWS_PER_NODE))]));
  for (const targets of kept.values()) {
    for (const target of [...targets].reverse()) {
      if ([...targets].some((other) => kept.get(other)?.has(target))) targets.delete(target);
    }
  }
  for (const node of nodes) {
    if ([...kept.values()].some((targets) => targets.has(node))) continue;
    const user = nodes.find((other) => all.get(other)?.includes(node));
    if (user) kept.get(user)?.add(node);
  }
  return [...kept].flatMap(([from, targets]) => [...targets].map((to): [MapNode, MapNode] => [from, to]));
}

/** A Mermaid graph of at most `limit` nodes; nothing when no module uses another. */
export function moduleMap(outlines: readonly ModuleOutline[], limit: number): string | undefined {
  const product = outlines.filter(({ isProduct }) => isProduct);
  const arrows = arrowsOf(nodesOf(product, limit));
  if (arrows.length === 0) return undefined;
  const boxes = [...new Set(arrows.flat())].map(({ id, label }) => `${id}["${label}"]`);
  const lines = arrows.map(([from, to]) => `${from.id} --> ${to.id}`);
  return ['```mermaid', 'graph LR', ...boxes.sort(byText), ...lines.sort(byText), '```'].join('\n');
}
