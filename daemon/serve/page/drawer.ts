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

/** Moves the focus at once: the close event comes later, when a quick Tab may already have moved it on. */
function closeDrawer(focusOn: HTMLElement | null = document.getElementById(opener)): void {
  if (!drawer.open) return;
  drawer.close();
  focusOn?.focus();
}

export function startDrawer(): void {
  byId('drawer-close').onclick = () => closeDrawer();
  drawer.onclose = () => {
    if (drawer.open) return;
    shown?.onClose?.();
    shown = undefined;
  };
  // It covers the side column, where the focus could not be seen.
  byId('side').addEventListener('focusin', ({ target }) => closeDrawer(target as HTMLElement));
  addEventListener('keydown', ({ key }) => key === 'Escape' && closeDrawer());
}
