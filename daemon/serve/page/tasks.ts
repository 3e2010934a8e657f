import {
  byPriority,
  countProgress,
  describeStanding,
  isOpen,
  listChecks,
  SECTIONS,
  type Task,
} from '../../../core/api/task-format.ts';
import type { Views } from '../protocol.ts';
import { finding } from './doctor.ts';
import { byId, type Child, element, empty, fill, span } from './dom.ts';
import { reloadDrawer, type Subject } from './drawer.ts';
import { inline, mention } from './inline.ts';
import { link } from './location.ts';
import { renderMarkdown } from './markdown.ts';
import { request, showFailure } from './request.ts';

let latest: Views['tasks'] | undefined;
/** A task that was open during this visit keeps its place, so that the last tick does not whisk it away. */
const seenOpen = new Set<number>();
let showsCompleted = false;
let writes: Promise<unknown> = Promise.resolve();
let unsaved = 0;

/** One write at a time, in the order of the clicks. The list is drawn again after the last. */
function save(path: string, body: object): Promise<Task | undefined> {
  unsaved++;
  const saved = writes.then(async () => {
    const task = await request<Task>(path, body).catch((error: unknown) => void showFailure(error));
    const view = await request<Views['tasks']>('/api/tasks').catch(() => latest);
    unsaved--;
    if (view) showTasks(view);
    return task;
  });
  writes = saved;
  return saved;
}

function checkbox(
  id: string,
  text: string,
  checked: boolean,
  onChange: (done: boolean) => void,
): HTMLElement {
  const input = element('input', { id, type: 'checkbox', checked, onchange: () => onChange(input.checked) });
  return element('label', { className: 'check' }, input, span('', ...inline(text)));
}

function renderCheckboxes(task: Task, place: string): HTMLElement[] {
  const path = `/api/tasks/${task.id}`;
  const items = listChecks(task);
  if (items.length === 0) {
    const setDone = (done: boolean): void => void save(path, { status: done ? 'completed' : 'pending' });
    return [checkbox(`${place}-${task.id}-done`, 'Done', !isOpen(task), setDone)];
  }
  // The text goes with the number, since another client may have changed the list meanwhile.
  return items.map(({ text, done }, index) =>
    checkbox(`${place}-${task.id}-${index}`, text, done, (now) =>
      save(`${path}/check`, { item: index + 1, text, done: now }),
    ),
  );
}

function renderFacts(task: Task): HTMLElement {
  const { done, total } = countProgress(task);
  const standing = latest?.standings[task.id];
  return element(
    'div',
    { className: 'row quiet' },
    span(`tag ${task.priority}`, task.priority),
    span('', task.status.replace('_', ' ')),
    total > 0 && element('progress', { max: total, value: done, ariaLabel: 'Items done' }),
    total > 0 && span('', `${done}/${total}`),
    standing?.ready === false && span('', describeStanding(standing)),
  );
}

function section(heading: string, value: string | string[] | undefined): Child[] {
  if (!value?.length) return [];
  const body = Array.isArray(value)
    ? [element('ul', {}, ...value.map((entry) => element('li', {}, ...inline(entry))))]
    : renderMarkdown(value, { isWritten: true });
  return [element('h3', {}, heading), ...body];
}

const findTask = (id: number): Task | undefined => latest?.tasks.find((task) => task.id === id);

function renderBriefing(id: number): Child[] {
  const task = findTask(id);
  if (!task) return [empty(latest ? 'There is no such task.' : 'Loading…')];
  return [
    renderFacts(task),
    ...Object.entries(SECTIONS).flatMap(([field, heading]) =>
      section(heading, task[field as keyof typeof SECTIONS]),
    ),
    element('h3', {}, 'Checklist'),
    ...renderCheckboxes(task, 'briefing'),
    ...(task.files?.length
      ? [
          element('h3', {}, 'Files'),
          element('ul', {}, ...task.files.map((path) => element('li', {}, mention(path, 'code')))),
        ]
      : []),
    element('p', { className: 'quiet' }, ...inline(`To hand it to an agent: \`ctxd task show ${id}\``)),
  ];
}

/** A title's own links and code spans are plain inside the link to its task. */
const readTitle = ({ title }: Task): string => span('', ...inline(title)).textContent ?? '';

export const describeTask = (id: number): Subject => ({
  kind: `Task ${id}`,
  get title() {
    const task = findTask(id);
    return task ? readTitle(task) : '';
  },
  load: () => renderBriefing(id),
});

function renderRow(task: Task): HTMLElement {
  const title = link({ task: String(task.id) }, span('quiet', `#${task.id} `), readTitle(task));
  Object.assign(title, { id: `task-${task.id}`, className: 'title' });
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
  const [input, button] = [byId<HTMLInputElement>('add-title'), byId<HTMLButtonElement>('add')];
  byId('skip').onclick = () => byId('tasks-title').focus();
  byId('add-form').onsubmit = async (event) => {
    event.preventDefault();
    const title = input.value;
    // The text stays until the server has it. Meanwhile a second Enter must not file it twice.
    button.disabled = true;
    const task = await save('/api/tasks', { title, priority: byId<HTMLSelectElement>('add-priority').value });
    button.disabled = false;
    if (!task) return;
    if (input.value.startsWith(title)) input.value = input.value.slice(title.length);
    document.getElementById(`task-${task.id}`)?.parentElement?.scrollIntoView({ block: 'nearest' });
  };
}
