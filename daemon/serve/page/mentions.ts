// Makes a link of each mention that the server can open, so that no link is a dead end.
import type { Mentions } from '../protocol.ts';
import { type Location, link } from './location.ts';
import { request } from './request.ts';

/** Null while the server is being asked, and for a text that names nothing. */
const targets = new Map<string, Location | null>();

async function ask(texts: string[]): Promise<void> {
  for (const text of texts) targets.set(text, null);
  const known = await request<Mentions>('/page/mentions', { texts }).catch(() => undefined);
  for (const module of known?.modules ?? []) targets.set(module, { module });
  for (const at of known?.places ?? []) targets.set(at, { at });
  linkMentions();
}

function linkMentions(): void {
  const unknown = new Set<string>();
  for (const node of document.querySelectorAll<HTMLElement>('[data-mention]:not(button *, a *)')) {
    const text = node.dataset.mention ?? '';
    const target = targets.get(text);
    if (target === undefined) unknown.add(text);
    if (!target) continue;
    delete node.dataset.mention;
    node.replaceChildren(link(target, ...node.childNodes));
  }
  if (unknown.size > 0) void ask([...unknown]);
}

/** For when the files have changed. */
export function forgetMisses(): void {
  for (const [text, target] of targets) if (!target) targets.delete(text);
  linkMentions();
}

export function startMentions(): void {
  new MutationObserver(linkMentions).observe(document.body, { childList: true, subtree: true });
}
