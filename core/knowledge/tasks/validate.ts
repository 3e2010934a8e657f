import * as z from 'zod/mini';
import { CtxdError } from '../../base/errors.ts';
import { jsonPathText } from '../../base/text/json.ts';
import { describeIssue, respell } from '../../source/authored/validate.ts';
import { type Fields, PRIORITIES, STATUSES } from './task.ts';

export const MAX_TITLE_LENGTH = 99;

/** What a briefing says and a quick task does not. */
const BRIEFING_TEXT = ['context', 'why', 'what', 'done_when'] as const;
const BRIEFING_FIELDS = [...BRIEFING_TEXT, 'id', 'assignedProject', 'createdAt', 'files'];

export interface Fault {
  path: PropertyKey[];
  message: string;
}

const text = z.nullish(z.string());
const list = z.nullish(z.array(z.string()));
const item = z.union([z.string(), z.looseObject({ text: z.string(), done: z.optional(z.boolean()) })], {
  error: 'must be a string, or an object with "text" and a true or false "done"',
});

const SHAPE = z.looseObject({
  title: z.string().check(z.trim(), z.minLength(1)),
  status: z.string().check(z.minLength(1)),
  priority: z.enum(PRIORITIES),
  context: text,
  why: text,
  what: text,
  done_when: text,
  how: text,
  specialConditions: text,
  strategy: text,
  example: text,
  assignedProject: text,
  createdAt: text,
  benefits: list,
  risks: list,
  verification: list,
  files: list,
  checklist: z.nullish(z.array(item)),
});

const CHOICES = z.looseObject({ priority: z.enum(PRIORITIES), status: z.enum(STATUSES) });

export const respellChoices = <T>(fields: T): T => respell(CHOICES, fields);

export const isKnownField = (field: string): boolean => Object.hasOwn(SHAPE.shape, field);

export const isListField = (field: string): boolean =>
  ['benefits', 'risks', 'verification', 'files', 'checklist'].includes(field);

export const isBlank = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === 'string' && value.trim() === '');

export const countBriefingText = (fields: Fields): number =>
  BRIEFING_TEXT.filter((field) => !isBlank(fields[field])).length;

/** Whether a task is a briefing. A quick task may have one of a briefing's text fields as a remark. */
export const isBriefing = (fields: Fields): boolean => countBriefingText(fields) > 1;

export const describeFault = ({ path, message }: Fault): string =>
  `${jsonPathText(path) || 'the task'} ${message}`;

/** What keeps a value from being read as a task at all. */
export function shapeFaults(value: unknown): Fault[] {
  return SHAPE.safeParse(respellChoices(value), { error: describeIssue }).error?.issues ?? [];
}

const isTimestamp = (value: string): boolean =>
  /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?$/.test(value) &&
  !Number.isNaN(Date.parse(value));

function titleFaults({ title }: Fields): Fault[] {
  if (typeof title !== 'string' || [...title].length <= MAX_TITLE_LENGTH) return [];
  return [{ path: ['title'], message: `must be under ${MAX_TITLE_LENGTH + 1} characters` }];
}

/** What the format asks beyond the shape. A task with these faults can still be shown. */
export function contentFaults(fields: Fields, briefing = isBriefing(fields)): Fault[] {
  const { createdAt } = fields;
  const missing = briefing ? BRIEFING_FIELDS.filter((field) => isBlank(fields[field])) : [];
  return [
    ...missing.map((field) => ({ path: [field], message: 'is missing' })),
    ...(briefing ? titleFaults(fields) : []),
    ...(typeof createdAt === 'string' && createdAt && !isTimestamp(createdAt)
      ? [{ path: ['createdAt'], message: 'must be an ISO-8601 time, such as 2025-03-01T09:30:00' }]
      : []),
  ];
}

export function statusFaults({ status }: Fields): Fault[] {
  if (typeof status !== 'string' || STATUSES.some((known) => known === status)) return [];
  return [{ path: ['status'], message: `must be ${STATUSES.map((known) => `"${known}"`).join(' or ')}` }];
}

function blankItemFaults({ checklist }: Fields): Fault[] {
  return (Array.isArray(checklist) ? checklist : []).flatMap((entry, index) =>
    isBlank(entry?.text ?? entry) ? [{ path: ['checklist', index], message: 'must not be empty' }] : [],
  );
}

/** ctxd is stricter about what it writes than about what it reads. */
export function writingFaults(fields: Fields, briefing: boolean): Fault[] {
  return [
    ...shapeFaults(fields),
    ...contentFaults(fields, briefing),
    ...titleFaults(fields),
    ...statusFaults(fields),
    ...blankItemFaults(fields),
  ];
}

/** Input that is no valid task. */
export class InvalidTaskError extends CtxdError {
  /** The first field that is wrong. */
  readonly field: string;

  constructor(faults: readonly Fault[]) {
    const causes = [...new Set(faults.map(describeFault))];
    const lacksText = faults.some(({ path }) => BRIEFING_TEXT.some((field) => field === path[0]));
    super(
      `Invalid task: ${causes.slice(0, 6).join('; ')}.`,
      `Nothing was written. ${lacksText ? 'A briefing needs context, why, what and done_when as text.' : 'Correct it and try again.'}`,
    );
    this.field = jsonPathText(faults[0]?.path ?? []);
  }
}
