import { byId, type Child, empty, fill } from './dom.ts';
import { go } from './location.ts';
import { explain } from './request.ts';

export interface Subject {
  kind: string;
  title: string;
  /** Source needs more room than prose. */
  isWide?: boolean;
  load(): Child[] | Promise<Child[]>;
  onOpen?(): void;
  /** After its content is in the page, the first time and at each reload. */
  onShown?(): void;
  onClose?(): void;
}

const drawer = byId<HTMLDialogElement>('drawer');
/** Beside the map it leaves the page usable; on a narrow screen it covers the page. */
const isNarrow = matchMedia('(max-width: 960px)');

let shown: Subject | undefined;
let opener: HTMLElement | undefined;
let loads = 0;

export async function reloadDrawer(): Promise<void> {
  const [subject, turn] = [shown, ++loads];
  if (!subject) return;
  const content = await (async () => subject.load())().catch((error: unknown) => [empty(...explain(error))]);
  if (turn !== loads || subject !== shown) return;
  fill('drawer-title', subject.title);
  fill('drawer-body', ...content);
  subject.onShown?.();
}

function open(subject: Subject): void {
  if (!drawer.open) opener = document.activeElement as HTMLElement;
  fill('drawer-kind', subject.kind);
  fill('drawer-title', subject.title);
  fill('drawer-body', empty('Loading…'));
  drawer.classList.toggle('wide', subject.isWide === true);
  if (!drawer.open) drawer[isNarrow.matches ? 'showModal' : 'show']();
  // Not the Close button, so that Space and the arrows scroll.
  byId('drawer-body').focus();
  subject.onOpen?.();
  void reloadDrawer();
}

function close(): void {
  const focused = document.activeElement as HTMLElement;
  const isElsewhere = focused !== document.body && !drawer.contains(focused);
  drawer.close();
  document.body.append(byId('toast'));
  // The opener may have been drawn anew meanwhile.
  (isElsewhere ? focused : (document.getElementById(opener?.id ?? '') ?? opener))?.focus();
}

export function showDrawer(subject: Subject | undefined): void {
  shown?.onClose?.();
  shown = subject;
  if (subject) open(subject);
  else close();
}

export function startDrawer(): void {
  const leave = (): void => go({});
  byId('drawer-close').onclick = leave;
  drawer.oncancel = leave;
  // It covers the side column, where the focus could not be seen.
  byId('side').addEventListener('focusin', leave);
  addEventListener(
    'keydown',
    ({ key, defaultPrevented }) => key === 'Escape' && !defaultPrevented && leave(),
  );
}
