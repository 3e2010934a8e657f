export type Child = Node | string | false | undefined;

const present = (children: readonly Child[]): (Node | string)[] =>
  children.filter((child) => child !== false && child !== undefined);

/** An element. A string child becomes a text node, so nothing from the repository is ever markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...present(children));
  return node;
}

export const span = (className: string, ...children: Child[]): HTMLElement =>
  element('span', { className }, ...children);

export const empty = (...children: Child[]): HTMLElement => element('p', { className: 'empty' }, ...children);

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}.`);
  return found as Found;
}

/** Replaces an element's content. The focus returns to the control with the same id, so typists keep their place. */
export function fill(id: string, ...children: Child[]): void {
  const parent = byId(id);
  const focused = parent.contains(document.activeElement) ? document.activeElement?.id : undefined;
  const { scrollTop } = parent;
  parent.replaceChildren(...present(children));
  parent.scrollTop = scrollTop;
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
