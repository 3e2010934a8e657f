import { spellJson } from '../../base/text/json-number.ts';
import {
  countProgress,
  describeLapse,
  describeStanding,
  listChecks,
  SECTIONS,
  type Standing,
  type Task,
} from './task.ts';
import { readWaits } from './waits.ts';

/** A task comes from the repository or from a model, and must not steer a terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '');

export const flatten = (text: string): string => printable(text).replace(/\s+/g, ' ').trim();

/** `1/3`, or nothing without a checklist. */
export function progressText(task: Task): string {
  const { done, total } = countProgress(task);
  return total > 0 ? `${done}/${total}` : '';
}

export function checklistLines(task: Task): string[] {
  return listChecks(task).map(
    ({ text, done }, place) => `${place + 1}. [${done ? 'x' : ' '}] ${flatten(text)}`,
  );
}

function renderBody(value: unknown): string {
  if (Array.isArray(value)) return value.map((entry) => `- ${flatten(String(entry))}`).join('\n');
  return typeof value === 'string' ? printable(value).trim() : '';
}

const IN_HEADING = ['id', 'title', 'status', 'priority', 'createdAt', 'assignedProject'];

function otherFieldLines(task: Task): string[] {
  const shown = new Set([...IN_HEADING, ...Object.keys(SECTIONS), 'checklist', 'files', 'waitsOn']);
  return Object.entries(task)
    .filter(([field]) => !shown.has(field))
    .map(([field, value]) => flatten(`- ${field}: ${typeof value === 'string' ? value : spellJson(value)}`));
}

/** The whole task as Markdown. A draft has no id yet. */
export function describeTask(
  task: Task,
  { draft, standing }: { draft?: boolean; standing?: Standing } = {},
): string {
  const { ids, unclear } = readWaits(task);
  const progress = progressText(task);
  const facts = [
    `Status: ${task.status}${progress && ` (${progress})`}`,
    `Priority: ${task.priority}`,
    ids.length + unclear.length > 0 && `Waits on: ${[...ids, ...unclear].join(', ')}`,
    task.createdAt && `Created: ${task.createdAt}`,
    task.assignedProject && task.assignedProject !== '.' && `Project: ${task.assignedProject}`,
  ];
  const sections = [
    ...Object.entries(SECTIONS).map(([field, heading]) => [heading, renderBody(task[field])]),
    ['Checklist', checklistLines(task).join('\n')],
    ['Files', renderBody(task.files)],
    ['Other fields', otherFieldLines(task).join('\n')],
  ];
  return [
    `# ${draft ? 'New task' : `Task ${task.id}`}: ${flatten(task.title)}`,
    flatten(facts.filter(Boolean).join(' · ')),
    ...(standing && (!standing.ready || standing.lapsedClaim)
      ? [flatten(`It is ${describeStanding(standing)}. ${describeLapse(standing)}`)]
      : []),
    ...sections.filter(([, body]) => body).map(([heading, body]) => `## ${heading}\n\n${body}`),
  ].join('\n\n');
}
