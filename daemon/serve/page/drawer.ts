import { byId, type Child, empty, fill } from './dom.ts';
import { explain } from './request.ts';

interface Subject {
  kind: string;
  title: string;
  load(): Child[] | Promise<Child[]>;
  onClose?(): void;
}

const drawer = byId<HTMLDialogElement>('drawer');
/** Beside the map it leaves the page usable; on a narrow screen it covers the page. */
const isNarrow = matchMedia('(max-width: 960px)');

let shown: Subject | undefined;
let opener = '';

export async function reloadDrawer(): Promise<void> {
  const subject = shown;
  if (!subject) return;
  const content = await (async () => subject.load())().catch((error: unknown) => [empty(...explain(error))]);
  if (subject === shown) fill('drawer-body', ...content);
}

export function openDrawer(subject: Subject): void {
  if (!drawer.contains(document.activeElement)) opener = document.activeElement?.id ?? '';
  shown?.onClose?.();
  shown = subject;
  fill('drawer-kind', subject.kind);
  fill('drawer-title', subject.title);
  fill('drawer-body');
  if (!drawer.open) drawer[isNarrow.matches ? 'showModal' : 'show']();
  byId('drawer-close').focus();
  void reloadDrawer();
}

export function startDrawer(): void {
  byId('drawer-close').onclick = () => drawer.close();
  drawer.onclose = () => {
    if (drawer.open) return;
    shown?.onClose?.();
    shown = undefined;
    document.getElementById(opener)?.focus();
  };
  // It covers the side column, where the focus could not be seen.
  byId('side').addEventListener('focusin', ({ target }) => {
    if (!drawer.open) return;
    // The close event comes later, and would pull the focus back from wherever the next Tab has put it.
    opener = '';
    drawer.close();
    (target as HTMLElement).focus();
  });
  addEventListener('keydown', ({ key }) => key === 'Escape' && drawer.close());
}
