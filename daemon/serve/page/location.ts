// What is searched for and what is open live in the URL's fragment, so that a reload and Back keep them.
import { type Child, element } from './dom.ts';

export interface Location {
  /** The search. */
  q?: string;
  /** The drawer shows one of these three. `at` is a file, a folder or a symbol, as `ctxd show` takes them. */
  module?: string;
  task?: string;
  at?: string;
}

interface Follower {
  search(text: string): void;
  open(location: Location): void;
}

let follower: Follower | undefined;
let current: Location = {};

const parse = (fragment: string): Location => Object.fromEntries(new URLSearchParams(fragment.slice(1)));

const format = (location: Location): string =>
  `#${new URLSearchParams(Object.entries(location).filter(([, value]) => value))}`.replaceAll('%2F', '/');

const formatOpen = ({ module, task, at }: Location): string => format({ module, task, at });

function follow(): void {
  const before = current;
  current = parse(location.hash);
  if (before.q !== current.q) follower?.search(current.q ?? '');
  if (formatOpen(before) !== formatOpen(current)) follower?.open(current);
}

function visit(next: Location, how: 'pushState' | 'replaceState'): void {
  if (format(next) === format(current)) return;
  history[how](null, '', format(next));
  follow();
}

/** Opens something in the drawer, or with nothing closes it. The search stays. */
export const go = (open: Location): void => visit({ q: current.q, ...open }, 'pushState');

/** Each letter typed into one search is no step for Back. */
export const searchFor = (q: string): void =>
  visit({ ...current, q }, current.q && q ? 'replaceState' : 'pushState');

export function link(open: Location, ...children: Child[]): HTMLAnchorElement {
  const onclick = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(open);
  };
  return element('a', { href: format(open), onclick }, ...children);
}

export const linkPlace = (path: string, line: number | undefined, ...children: Child[]): HTMLAnchorElement =>
  link({ at: line ? `${path}:${line}` : path }, ...children);

export function followLocation(own: Follower): void {
  follower = own;
  addEventListener('popstate', follow);
  follow();
}
