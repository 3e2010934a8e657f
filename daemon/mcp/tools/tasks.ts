import * as z from 'zod/mini';
import { countProgress, isOpen, PRIORITIES, STATUSES } from '../../../core/api/task-format.ts';
import {
  addTask,
  claimTask,
  describeHandover,
  draftTask,
  editTask,
  MEANINGS,
  releaseTask,
  showNextTask,
  showTask,
  surveyTasks,
  tickItems,
  withFoundFiles,
} from '../../../core/api/tasks.ts';
import { wakeForTasks } from '../../wake.ts';
import { defineTool, described, type Tool } from '../tool.ts';

const id = described(z.int().check(z.gte(0)), "The task's id, from list_tasks.");
const itemName = z.union([z.int(), z.string()]);
const text = (field: keyof typeof MEANINGS) => described(z.optional(z.string()), MEANINGS[field]);
const list = (field: keyof typeof MEANINGS) => described(z.optional(z.array(z.string())), MEANINGS[field]);

const FIELDS = {
  priority: described(z.optional(z.enum(PRIORITIES)), MEANINGS.priority),
  context: text('context'),
  why: text('why'),
  what: text('what'),
  done_when: text('done_when'),
  how: text('how'),
  strategy: text('strategy'),
  specialConditions: text('specialConditions'),
  example: text('example'),
  benefits: list('benefits'),
  risks: list('risks'),
  verification: list('verification'),
  files: list('files'),
  waitsOn: described(z.optional(z.array(z.int())), MEANINGS.waitsOn),
};

const addTaskTool = defineTool({
  name: 'add_task',
  title: 'File a task',
  description:
    'Files work for somebody to pick up later, in the tracked tasks/ folder. Offer this whenever work is put ' +
    'off for later. A title alone makes a quick task. For anything that needs the conversation to be ' +
    'understood, write a briefing: context, why, what and done_when, all four. Invent nothing that the ' +
    'conversation lacked, and leave out optional fields that it did not cover. Show the user the whole ' +
    'briefing, and call this only once they approve.',
  input: z.looseObject({
    title: described(z.string(), MEANINGS.title),
    ...FIELDS,
    checklist: described(
      z.optional(z.array(z.union([z.string(), z.object({ text: z.string(), done: z.boolean() })]))),
      MEANINGS.checklist,
    ),
    findFiles: described(z.optional(z.boolean()), 'Fill an empty "files" by searching the code.'),
  }),
  readOnly: false,
  async run(repo, { findFiles, ...fields }) {
    return addTask(repo, findFiles ? await withFoundFiles(repo, draftTask(repo, fields)) : fields);
  },
});

const listTasksTool = defineTool({
  name: 'list_tasks',
  title: 'List the tasks',
  description:
    'The open tasks, the most urgent first, with their ids, progress, claims and what they wait for. Read one with show_task.',
  input: z.strictObject({ all: described(z.optional(z.boolean()), 'Include completed tasks.') }),
  readOnly: true,
  async run(repo, { all }) {
    const { tasks, unreadable, standings } = surveyTasks(repo);
    const summaries = tasks
      .filter((task) => all || isOpen(task))
      .map((task) => ({
        id: task.id,
        title: task.title,
        status: task.status,
        priority: task.priority,
        progress: countProgress(task),
        ...standings[task.id],
      }));
    return { tasks: summaries, unreadable };
  },
});

const showTaskTool = defineTool({
  name: 'show_task',
  title: 'Read a task',
  description:
    "A task's briefing and numbered checklist, then the module docs, notes and rules for its files. Call it " +
    'before starting on a task, and tick each item with check_task as you finish it. Returns Markdown.',
  input: z.strictObject({ id }),
  readOnly: true,
  run: async (repo, input) => describeHandover(await showTask(repo, input.id)),
});

const agent = described(z.optional(z.string()), 'Your id, where several agents share a worktree.');
const nameAgent = (given: string | undefined): string | undefined => given ?? process.env.CTXD_AGENT;

const nextTaskTool = defineTool({
  name: 'next_task',
  title: 'Take the next task',
  description:
    'The most urgent task that nobody holds and that waits for nothing, as show_task gives it; or why there is ' +
    'none. Set "claim" when you mean to do it, so that no agent in another worktree gets it too. Returns Markdown.',
  input: z.strictObject({ claim: described(z.optional(z.boolean()), 'Claim it in the same step.'), agent }),
  readOnly: false,
  run: async (repo, input) =>
    describeHandover(await showNextTask(repo, { ...input, agent: nameAgent(input.agent) })),
});

const claimInput = z.strictObject({
  id,
  agent,
  force: described(z.optional(z.boolean()), 'Override a refusal. Only when the user says so.'),
});

const claimTaskTool = defineTool({
  name: 'claim_task',
  title: 'Claim a task',
  description:
    'Takes a task before you start on it, for every worktree to see. Refused if another holds it, or it waits for one.',
  input: claimInput,
  readOnly: false,
  run: (repo, input) => claimTask(repo, input.id, { ...input, agent: nameAgent(input.agent) }),
});

const releaseTaskTool = defineTool({
  name: 'release_task',
  title: 'Give a task back',
  description: 'Gives up your claim on a task that you will not finish. A completed task needs no release.',
  input: claimInput,
  readOnly: false,
  run: (repo, input) => releaseTask(repo, input.id, { ...input, agent: nameAgent(input.agent) }),
});

const tickTool = (name: string, title: string, done: boolean, description: string): Tool =>
  defineTool({
    name,
    title,
    description: `${description} The status follows from the ticks: never set it on a task with a checklist.`,
    input: z.strictObject({
      id,
      items: described(
        z.array(itemName).check(z.minLength(1)),
        "Each an item's number, from 1, or its text.",
      ),
    }),
    readOnly: false,
    run: (repo, input) => tickItems(repo, input.id, input.items, done),
  });

const editTaskTool = defineTool({
  name: 'edit_task',
  title: 'Change a task',
  description:
    'Changes the given fields and keeps all others; an empty value removes an optional field. When the plan ' +
    'changes, reword checklist items in place instead of adding new ones or filing another task. Never set ' +
    'status on a task with a checklist: tick its items with check_task.',
  input: z.strictObject({
    id,
    title: text('title'),
    ...FIELDS,
    status: described(z.optional(z.enum(STATUSES)), 'Only for a task without a checklist.'),
    reword: described(
      z.optional(z.array(z.strictObject({ item: itemName, text: z.string() }))),
      'New words for items, named by number (from 1) or text. Each keeps its place and its tick.',
    ),
    addItems: described(z.optional(z.array(z.string())), 'Steps to append to the checklist.'),
    removeItems: described(z.optional(z.array(itemName)), 'Items that no longer apply.'),
  }),
  readOnly: false,
  run: (repo, { id: taskId, reword, addItems, removeItems, ...fields }) =>
    editTask(repo, taskId, { fields, reword, addItems, removeItems }),
});

const waking = (tool: Tool): Tool => ({
  ...tool,
  async run(repo, input) {
    const answer = await tool.run(repo, input);
    if (!tool.readOnly) await wakeForTasks(repo);
    return answer;
  },
});

export const TASK_TOOLS: readonly Tool[] = [
  addTaskTool,
  listTasksTool,
  showTaskTool,
  tickTool(
    'check_task',
    'Tick checklist items',
    true,
    'Tick each checklist item as soon as you finish it, not all at the end.',
  ),
  tickTool('uncheck_task', 'Untick checklist items', false, 'Unticks items that turn out not to be done.'),
  editTaskTool,
  nextTaskTool,
  claimTaskTool,
  releaseTaskTool,
].map(waking);
