import {
  byPriority,
  countProgress,
  isOpen,
  listChecks,
  SECTIONS,
  type Task,
} from '../../../core/api/task-format.ts';
import type { Views } from '../protocol.ts';
import { finding } from './doctor.ts';
import { byId, type Child, element, empty, fill, span } from './dom.ts';
import { openDrawer, reloadDrawer } from './drawer.ts';
import { inline } from './markdown.ts';
import { request, showFailure } from './request.ts';

let latest: Views['tasks'] = { tasks: [], unreadable: [] };
/** A task that was open during this visit keeps its place, so that the last tick does not whisk it away. */
const seenOpen = new Set<number>();
let showsCompleted = false;
let writes = Promise.resolve();
let unsaved = 0;

/** One write at a time, in the order of the clicks. The list is drawn again after the last. */
function save(path: string, body: object, onFailure?: () => void): void {
  unsaved++;
  writes = writes.then(async () => {
    await request(path, body).catch((error: unknown) => {
      showFailure(error);
      onFailure?.();
    });
    const view = await request<Views['tasks']>('/api/tasks').catch(() => latest);
    unsaved--;
    showTasks(view);
  });
}

function checkbox(
  id: string,
  text: string,
  checked: boolean,
  onChange: (done: boolean) => void,
): HTMLElement {
  const input = element('input', { id, type: 'checkbox', checked, onchange: () => onChange(input.checked) });
  return element('label', { className: 'check' }, input, span('', text));
}

function renderCheckboxes(task: Task, place: string): HTMLElement[] {
  const path = `/api/tasks/${task.id}`;
  const items = listChecks(task);
  if (items.length === 0) {
    const setDone = (done: boolean): void => save(path, { status: done ? 'completed' : 'pending' });
    return [checkbox(`${place}-${task.id}-done`, 'Done', !isOpen(task), setDone)];
  }
  return items.map(({ text, done }, index) => {
    // Named by its text where that is unambiguous, since an agent may have moved it meanwhile.
    const namesakes = items.filter((other) => other.text.trim().toLowerCase() === text.trim().toLowerCase());
    const item = namesakes.length === 1 && /[^\d\s]/.test(text) ? text : index + 1;
    return checkbox(`${place}-${task.id}-${index}`, text, done, (now) =>
      save(`${path}/check`, { item, done: now }),
    );
  });
}

function renderFacts(task: Task): HTMLElement {
  const { done, total } = countProgress(task);
  return element(
    'div',
    { className: 'row quiet' },
    span(`tag ${task.priority}`, task.priority),
    span('', task.status.replace('_', ' ')),
    total > 0 && element('progress', { max: total, value: done, ariaLabel: 'Items done' }),
    total > 0 && span('', `${done}/${total}`),
  );
}

function section(heading: string, value: string | string[] | undefined): Child[] {
  if (!value?.length) return [];
  const body = Array.isArray(value)
    ? element('ul', {}, ...value.map((entry) => element('li', {}, entry)))
    : element('p', { className: 'verbatim' }, value);
  return [element('h3', {}, heading), body];
}

function renderBriefing(id: number): Child[] {
  const task = latest.tasks.find((other) => other.id === id);
  if (!task) return [empty('This task is gone.')];
  return [
    renderFacts(task),
    ...Object.entries(SECTIONS).flatMap(([field, heading]) =>
      section(heading, task[field as keyof typeof SECTIONS]),
    ),
    element('h3', {}, 'Checklist'),
    ...renderCheckboxes(task, 'briefing'),
    ...section('Files', task.files),
    element('p', { className: 'quiet' }, ...inline(`To hand it to an agent: \`ctxd task show ${id}\``)),
  ];
}

function renderRow(task: Task): HTMLElement {
  const open = (): void =>
    openDrawer({ kind: `Task ${task.id}`, title: task.title, load: () => renderBriefing(task.id) });
  const title = element(
    'button',
    { id: `task-${task.id}`, type: 'button', className: 'title', onclick: open },
    span('quiet', `#${task.id} `),
    task.title,
  );
  return element('li', { className: 'task' }, title, renderFacts(task), ...renderCheckboxes(task, 'item'));
}

function completedList(tasks: readonly Task[]): HTMLElement {
  const summary = element('summary', { id: 'completed' }, `${tasks.length} completed`);
  const details = element(
    'details',
    { open: showsCompleted },
    summary,
    element('ul', { className: 'rows' }, ...tasks.map(renderRow)),
  );
  details.ontoggle = () => {
    showsCompleted = details.open;
  };
  return details;
}

export function showTasks(view: Views['tasks']): void {
  latest = view;
  if (unsaved > 0) return;
  const { tasks, unreadable } = view;
  for (const { id } of tasks.filter(isOpen)) seenOpen.add(id);
  const current = tasks.filter(({ id }) => seenOpen.has(id)).sort(byPriority);
  const completed = tasks.filter(({ id }) => !seenOpen.has(id));
  const rows = [
    ...unreadable.map((problem) => finding({ ...problem, severity: 'error' })),
    ...current.map(renderRow),
  ];
  fill('tasks-count', `${tasks.filter(isOpen).length} open`);
  fill(
    'tasks',
    rows.length > 0
      ? element('ul', { className: 'rows' }, ...rows)
      : empty(...inline('Nothing is waiting. Add a task here, or with `ctxd task add`.')),
    completed.length > 0 && completedList(completed),
  );
  void reloadDrawer();
}

export function startTasks(): void {
  const title = byId<HTMLInputElement>('add-title');
  byId('add-form').onsubmit = (event) => {
    event.preventDefault();
    const typed = title.value;
    title.value = '';
    const restore = (): void => {
      title.value ||= typed;
    };
    save('/api/tasks', { title: typed, priority: byId<HTMLSelectElement>('add-priority').value }, restore);
  };
}
