import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Hono } from 'hono';
import { MODULE_NAME } from '../../core/api/config.ts';
import { CtxdError } from '../../core/api/errors.ts';
import { readTextInside } from '../../core/api/files.ts';
import { findFiles } from '../../core/api/find.ts';
import type { Repository } from '../../core/api/git.ts';
import { createRouter, readRoutes } from '../../core/api/modules.ts';
import { installedFile, moduleDocPath, PATHS } from '../../core/api/paths.ts';
import { catchUp } from '../../core/api/refresh.ts';
import { browse, sortMentions } from '../../core/api/symbols.ts';
import { linkEditor } from './editor.ts';
import { RefusedError, readBody } from './guards.ts';
import type { Mentions, Opened, SearchResult } from './protocol.ts';
import { readPulse, watchSavedFiles } from './pulse.ts';
import { VIEWS } from './views.ts';

const ASSETS = {
  '/': ['index.html', 'text/html'],
  '/page.js': ['page.js', 'text/javascript'],
  '/page.css': ['page.css', 'text/css'],
  '/icon.svg': ['icon.svg', 'image/svg+xml'],
} as const;

/** Search works with nothing built; its results then name no module. */
function loadOwners({ root }: Repository): (path: string) => readonly string[] {
  try {
    return createRouter(readRoutes(join(root, PATHS.manifest), PATHS.manifest));
  } catch (error) {
    if (error instanceof CtxdError) return () => [];
    throw error;
  }
}

async function search(repo: Repository, text: string): Promise<SearchResult[]> {
  const { results } = await findFiles(repo, text, { limit: 8 });
  const findOwners = loadOwners(repo);
  return results.map((found) => ({ ...found, module: findOwners(found.path)[0] }));
}

function moduleDoc({ root }: Repository, name: string): string {
  const markdown = MODULE_NAME.test(name) ? readTextInside(root, moduleDocPath(name)) : undefined;
  if (markdown === undefined)
    throw new RefusedError(404, 'This module has no doc yet.', 'Run `ctxd update`.');
  return markdown;
}

async function open(repo: Repository, typed: string, editor: string): Promise<Opened> {
  const browsed = await browse(repo, typed);
  if (!browsed.file) return browsed;
  const { path, line = 1 } = browsed.file;
  return { ...browsed, editor: linkEditor(editor, join(repo.root, path), line) };
}

function readMentions(repo: Repository, texts: unknown): Promise<Mentions> {
  if (Array.isArray(texts) && texts.every((text) => typeof text === 'string'))
    return sortMentions(repo, texts);
  throw new RefusedError(400, '`texts` must be a list of strings.');
}

/** The page's files, read once so that an upgrade cannot mix two versions, and the data behind it. */
export function pageRoutes(repo: Repository, editor: string): Hono {
  const routes = new Hono();
  const stampSaved = watchSavedFiles(repo);
  for (const [path, [file, type]] of Object.entries(ASSETS)) {
    const text = readFileSync(installedFile(`page/${file}`), 'utf8');
    routes.get(path, (context) => context.body(text, 200, { 'content-type': `${type}; charset=utf-8` }));
  }
  for (const [name, read] of Object.entries(VIEWS)) {
    routes.get(`/page/${name}`, async (context) => context.json<object>(await read(repo)));
  }
  return routes
    .get('/page/pulse', async (context) => context.json(await readPulse(repo, await stampSaved())))
    .get('/page/search', async (context) => context.json(await search(repo, context.req.query('q') ?? '')))
    .get('/page/open', async (context) =>
      context.json(await open(repo, context.req.query('at') ?? '', editor)),
    )
    .post('/page/mentions', async (context) =>
      context.json(await readMentions(repo, readBody(repo, context).texts)),
    )
    .get('/page/modules/:name', (context) =>
      context.json({ markdown: moduleDoc(repo, context.req.param('name')) }),
    )
    .post('/page/refresh', async (context) => {
      readBody(repo, context);
      await catchUp(repo);
      return context.json({});
    });
}
