import type { MapModule, Views } from '../protocol.ts';
import { byId, element, empty, fill, plural, span } from './dom.ts';
import type { Subject } from './drawer.ts';
import { inline } from './inline.ts';
import { boxTowards, createCanvas, drawLinks, type Link } from './lines.ts';
import { go } from './location.ts';
import { renderMarkdown } from './markdown.ts';
import { request } from './request.ts';

const HINT = 'Modules stand above those they use. Point at one for all its links; choose it for its doc.';
/** Past this many modules, summaries and more than one line from each would be a thicket. */
const FEW_MODULES = 24;

interface Use extends Omit<Link, 'kind'> {
  user: string;
  used: string;
  /** How many tiers it goes down; NaN where one end is in none. */
  drop: number;
}

const canvas = createCanvas();
const nodes = new Map<string, { module: MapModule; box: HTMLElement; tier?: number }>();
let pointed: string | undefined;
let selected: string | undefined;

function allLinks(): Use[] {
  return [...nodes].flatMap(([user, from]) =>
    from.module.uses.flatMap(({ module: used, strength }) => {
      const to = nodes.get(used);
      const drop = (to?.tier ?? Number.NaN) - (from.tier ?? Number.NaN);
      return to ? [{ user, used, from: from.box, to: to.box, strength, drop }] : [];
    }),
  );
}

/** The downward links that no chain of others implies. */
function essential(links: readonly Use[]): Use[] {
  const downward = links.filter(({ drop }) => drop > 0);
  const reach = new Map<string, Set<string>>();
  // From the bottom up, so that all that a used module reaches is known by the time it is needed.
  return [...nodes.keys()].reverse().flatMap((name) => {
    const own = downward.filter(({ user }) => user === name);
    const implied = new Set(own.flatMap(({ used }) => [...(reach.get(used) ?? [])]));
    reach.set(name, new Set([...implied, ...own.map(({ used }) => used)]));
    return own.filter(({ used }) => !implied.has(used));
  });
}

/**
 * At rest, each module shows its strongest essential links to the next tier. A longer line runs behind
 * other boxes and seems to end at them, so it is drawn only for a module that would have none.
 */
function restingLinks(links: readonly Use[]): Link[] {
  const best = essential(links).sort((a, b) => a.drop - b.drop || b.strength - a.strength);
  const near = best.filter(({ drop }) => drop === 1);
  const kept = new Set(
    [...nodes.keys()].flatMap((name) => [
      ...near.filter(({ user }) => user === name).slice(0, nodes.size > FEW_MODULES ? 1 : 3),
      ...near.filter(({ used }) => used === name).slice(0, 1),
    ]),
  );
  for (const name of nodes.keys()) {
    const touches = ({ user, used }: Use): boolean => user === name || used === name;
    const only = ![...kept].some(touches) && best.find(touches);
    if (only) kept.add(only);
  }
  return Array.from(kept, (link) => ({ ...link, kind: 'plain' }));
}

function draw(): void {
  const active = nodes.get(pointed ?? selected ?? '')?.module;
  const links = allLinks();
  const uses = links.filter(({ user }) => user === active?.name);
  const usedBy = links.filter(({ used }) => used === active?.name);
  for (const [name, { box }] of nodes) {
    box.classList.toggle('active', name === active?.name);
    box.classList.toggle(
      'uses',
      uses.some(({ used }) => used === name),
    );
    box.classList.toggle(
      'used-by',
      usedBy.some(({ user }) => user === name),
    );
  }
  byId('map').classList.toggle('focused', active !== undefined);
  const marked =
    (kind: Link['kind']) =>
    (link: Use): Link => ({ ...link, kind });
  drawLinks(
    canvas,
    active ? [...usedBy.map(marked('used-by')), ...uses.map(marked('uses'))] : restingLinks(links),
  );
  const counts = ` uses ${uses.length}, used by ${usedBy.length}. `;
  fill(
    'map-caption',
    ...(active ? [element('strong', {}, active.name), counts, ...inline(active.summary)] : [HINT]),
  );
}

function point(name: string | undefined): void {
  pointed = name;
  draw();
}

function select(name: string | undefined): void {
  selected = name;
  if (nodes.size > 0) draw();
}

export function describeModule(name: string): Subject {
  return {
    kind: 'Module',
    title: name,
    load: async () =>
      renderMarkdown(
        (await request<{ markdown: string }>(`/page/modules/${encodeURIComponent(name)}`)).markdown,
      ),
    onOpen: () => select(name),
    onClose: () => select(undefined),
  };
}

function renderBox(module: MapModule, tier?: number): HTMLElement {
  const { name, files } = module;
  const box = element(
    'button',
    {
      id: `module-${name}`,
      type: 'button',
      className: 'module',
      ariaLabel: name,
      ariaDescription: `${plural(files, 'file')}. ${module.summary}`,
      onclick: () => go({ module: name }),
      onpointerenter: () => point(name),
      onpointerleave: () => point(undefined),
      onfocus: () => box.matches(':focus-visible') && point(name),
      onblur: () => point(undefined),
    },
    span('', name),
    span('count', String(files)),
    span('summary', ...inline(module.summary)),
  );
  nodes.set(name, { module, box, tier });
  return box;
}

export function showMap({ tiers, others }: Views['map']): void {
  nodes.clear();
  const rows = tiers.map((tier, place) =>
    element('div', { className: 'tier' }, ...tier.map((module) => renderBox(module, place))),
  );
  const support = element(
    'div',
    { className: 'support' },
    span('label', 'Supporting'),
    ...others.map((module) => renderBox(module)),
  );
  fill('map-count', `${nodes.size} in all; the numbers count files`);
  byId('map').classList.toggle('dense', nodes.size > FEW_MODULES);
  fill(
    'map',
    canvas,
    ...rows,
    others.length > 0 && support,
    nodes.size === 0 && empty('There are no modules yet.'),
  );
  draw();
}

export function startMap(): void {
  const map = byId('map');
  new ResizeObserver(() => nodes.size > 0 && draw()).observe(map);
  map.onkeydown = (event) => {
    const boxes = Array.from(nodes.values(), ({ box }) => box);
    const next =
      event.altKey || event.metaKey ? undefined : boxTowards(event.key, event.target as HTMLElement, boxes);
    if (!next) return;
    event.preventDefault();
    next.focus();
  };
}
