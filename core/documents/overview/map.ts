import { byText, ranked, step } from '../../base/text/order.ts';
import { byImportance, groupByFolder, type ModuleOutline } from './outline.ts';

interface MapNode {
  id: string;
  label: string;
  members: readonly ModuleOutline[];
}

const ARROWS_PER_NODE = 2;
const MIN_GROUP = 3;
const CROWDED = 16;
const STRONG = step(64);

// Mermaid reads some bare words, such as "end", as keywords; the prefix rules that out.
const moduleNode = (outline: ModuleOutline): MapNode => ({
  id: `m_${outline.name.replaceAll('-', '_')}`,
  label: outline.name,
  members: [outline],
});

/** The most important modules, and a node for each folder that holds several of the others. */
function pickNodes(outlines: readonly ModuleOutline[], limit: number): MapNode[] {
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

function strengthsByNode(nodes: readonly MapNode[]): Map<MapNode, Map<MapNode, number>> {
  const nodeByName = new Map(nodes.flatMap((node) => node.members.map(({ name }) => [name, node] as const)));
  const sumStrengths = (node: MapNode): Map<MapNode, number> => {
    const strengths = new Map<MapNode, number>();
    for (const { module, strength } of node.members.flatMap(({ uses }) => uses)) {
      const target = nodeByName.get(module);
      if (target && target !== node) strengths.set(target, Math.max(strengths.get(target) ?? 0, strength));
    }
    return strengths;
  };
  return new Map(nodes.map((node) => [node, sumStrengths(node)]));
}

/** Each node's strongest arrows. One that runs against a stronger one would only blur the layers. */
function pickArrows(nodes: readonly MapNode[]): [MapNode, MapNode][] {
  const strengths = strengthsByNode(nodes);
  const strength = (from: MapNode, to: MapNode): number => strengths.get(from)?.get(to) ?? 0;
  // Where modules are joined by many imports, a single one is an exception and no part of the design.
  const least = [...strengths.values()].some((own) => Math.max(...own.values()) >= STRONG)
    ? step(2)
    : step(1);
  const leads = (from: MapNode, to: MapNode): boolean =>
    strength(from, to) >= Math.max(least, strength(to, from));
  const strongest = (others: MapNode[], score: (other: MapNode) => number, limit: number): MapNode[] =>
    ranked(others, score, ({ id }) => id).slice(0, limit);
  const arrows = nodes.flatMap((from) =>
    strongest(
      nodes.filter((to) => leads(from, to)),
      (to) => strength(from, to),
      ARROWS_PER_NODE,
    ).map((to): [MapNode, MapNode] => [from, to]),
  );
  for (const to of nodes.filter((node) => arrows.every(([, target]) => target !== node))) {
    const users = nodes.filter((from) => leads(from, to));
    for (const from of strongest(users, (user) => strength(user, to), 1)) arrows.push([from, to]);
  }
  return arrows;
}

/** In a crowded map, A → C says little beside A → B → C, and has to cross other arrows to say it. */
function withoutShortcuts(arrows: readonly [MapNode, MapNode][]): [MapNode, MapNode][] {
  const kept = new Set(arrows);
  const has = (from: MapNode, to: MapNode): boolean => [...kept].some(([a, b]) => a === from && b === to);
  for (const arrow of arrows.length > CROWDED ? arrows : []) {
    const [from, to] = arrow;
    const isDetour = ([start, via]: [MapNode, MapNode]): boolean =>
      start === from && via !== to && has(via, to) && !has(to, via) && !has(via, from);
    if ([...kept].some(isDetour)) kept.delete(arrow);
  }
  return [...kept];
}

/** A Mermaid graph of at most `limit` nodes; nothing when no module uses another. */
export function moduleMap(outlines: readonly ModuleOutline[], limit: number): string | undefined {
  const product = outlines.filter(({ isProduct }) => isProduct);
  const arrows = withoutShortcuts(pickArrows(pickNodes(product, limit)));
  if (arrows.length === 0) return undefined;
  const boxes = [...new Set(arrows.flat())].map(({ id, label }) => `${id}["${label}"]`);
  const lines = arrows.map(([from, to]) => `${from.id} --> ${to.id}`);
  return ['```mermaid', 'graph TD', ...boxes.sort(byText), ...lines.sort(byText), '```'].join('\n');
}
