import { type Context, Hono } from 'hono';
import type { Repository } from '../../core/api/git.ts';
import { spellJson } from '../../core/api/json.ts';
import { parseTaskId } from '../../core/api/task-format.ts';
import {
  addTask,
  type ClaimRequest,
  claimTask,
  InvalidTaskError,
  NoSuchTaskError,
  readTask,
  releaseTask,
  showNextTask,
  surveyTasks,
  tickItems,
  updateTask,
} from '../../core/api/tasks.ts';
import { readBody, requireOwnProject } from './guards.ts';

function requireId({ req }: Context): number {
  const typed = req.param('id') ?? '';
  const id = parseTaskId(typed);
  if (id === undefined) throw new NoSuchTaskError(JSON.stringify(typed));
  return id;
}

function readClaimRequest(repo: Repository, context: Context): ClaimRequest {
  const { agent = '', force = false } = readBody(repo, context);
  if (typeof agent !== 'string')
    throw new InvalidTaskError([{ path: ['agent'], message: 'must be a string' }]);
  if (typeof force !== 'boolean')
    throw new InvalidTaskError([{ path: ['force'], message: 'must be true or false' }]);
  return { agent, force };
}

/** `context.json` would round a task's long numbers. */
const answer = (context: Context, value: unknown, status: 200 | 201 = 200): Response =>
  context.body(spellJson(value), status, { 'content-type': 'application/json' });

/** `/api/tasks`. `onChange` is told of each write. */
export function taskApi(repo: Repository, onChange: () => void): Hono {
  return new Hono()
    .use(async (context, next) => {
      for (const path of context.req.queries('projectPath') ?? []) requireOwnProject(repo, path);
      await next();
      if (context.req.method === 'POST' && context.res.ok) onChange();
    })
    .get('/', (context) => answer(context, surveyTasks(repo)))
    .get('/next', async (context) => answer(context, await showNextTask(repo, { context: false })))
    .get('/:id', (context) => answer(context, readTask(repo, requireId(context))))
    .post('/', async (context) => {
      const task = await addTask(repo, readBody(repo, context));
      context.header('location', `/api/tasks/${task.id}`);
      return answer(context, task, 201);
    })
    .post('/next', async (context) => {
      const { agent } = readClaimRequest(repo, context);
      return answer(context, await showNextTask(repo, { claim: true, agent, context: false }));
    })
    .post('/:id/claim', async (context) =>
      answer(context, await claimTask(repo, requireId(context), readClaimRequest(repo, context))),
    )
    .post('/:id/release', async (context) =>
      answer(context, await releaseTask(repo, requireId(context), readClaimRequest(repo, context))),
    )
    .post('/:id', async (context) => {
      const changes = readBody(repo, context);
      return answer(context, await updateTask(repo, requireId(context), () => changes));
    })
    .post('/:id/check', async (context) => {
      const { item, text, done = true } = readBody(repo, context);
      if (typeof item !== 'number' && typeof item !== 'string') {
        throw new InvalidTaskError([{ path: ['item'], message: "must be an item's number or its text" }]);
      }
      if (typeof done !== 'boolean') {
        throw new InvalidTaskError([{ path: ['done'], message: 'must be true or false' }]);
      }
      if (text !== undefined && (typeof text !== 'string' || typeof item !== 'number')) {
        throw new InvalidTaskError([
          { path: ['text'], message: "must be a string, beside an item's number" },
        ]);
      }
      const name = text === undefined ? item : { number: Number(item), text };
      return answer(context, await tickItems(repo, requireId(context), [name], done));
    });
}
