import { join } from 'node:path';
import { documentPart, type Part } from '../../../core/api/context.ts';
import { tryStat } from '../../../core/api/files.ts';
import { type Repository, runGitSync } from '../../../core/api/git.ts';
import { createRouter, readRoutes } from '../../../core/api/modules.ts';
import { isContextPath, moduleDocPath, PATHS } from '../../../core/api/paths.ts';
import { code, globMatcher } from '../../../core/api/text.ts';
import { type Conversation, openConversation } from './conversation.ts';
import type { HookEvent } from './event.ts';
import { type Message, NOTHING } from './message.ts';
import { type InjectPolicy, readInjectPolicy } from './policy.ts';
import { staleWarning } from './staleness.ts';
import { listCallNames, listCallPaths } from './tool-call.ts';

const ABOUT_AGENTS: readonly string[] = [PATHS.agents, PATHS.claude, PATHS.config];

interface Call {
  repo: Repository;
  policy: InjectPolicy;
  conversation: Conversation;
}

const isCode = (path: string): boolean =>
  path !== '' && !ABOUT_AGENTS.includes(path) && !isContextPath(`${path}/`) && !/^\.git(\/|$)/.test(path);

/** Dependencies and build output have no module, and that is no news. */
function isIgnoredByGit(repo: Repository, path: string): boolean {
  const env = { GIT_LITERAL_PATHSPECS: '0' };
  return runGitSync(repo, ['check-ignore', '--quiet', '--', `./${path}`], { env }).status === 0;
}

/** A doc that is missing is not used up. */
function unseenDoc({ repo, conversation }: Call, kind: Part['kind'], source: string): Part[] {
  return documentPart(repo, kind, source).filter(() => conversation.claim(source));
}

function forPaths(call: Call, paths: readonly string[]): Message {
  const { repo, policy, conversation } = call;
  const findOwners = createRouter(readRoutes(join(repo.root, PATHS.manifest), PATHS.manifest));
  const message: Message = { remarks: [], parts: [] };
  for (const path of paths) {
    const isFolder = tryStat(join(repo.root, path))?.isDirectory();
    const owners = findOwners(isFolder ? `${path}/` : path);
    for (const name of owners) {
      const docs = unseenDoc(call, 'module', moduleDocPath(name));
      if (docs.length > 0) message.remarks.push(`${code(path)} is in module ${name}. Its doc, from ctxd:`);
      message.parts.push(...docs);
    }
    if (owners.length > 0 || isFolder || globMatcher(policy.unmapped)(path)) continue;
    if (conversation.claim(path) && !isIgnoredByGit(repo, path)) {
      message.remarks.push(`No module owns ${code(path)}, so ctxd has no doc for it. Working on it is fine.`);
    }
  }
  return message;
}

export async function onPreToolUse(repo: Repository, event: HookEvent): Promise<Message> {
  const policy = readInjectPolicy(repo);
  if (!policy) return NOTHING;
  const call: Call = { repo, policy, conversation: openConversation(repo, event) };
  const names = listCallNames(event);
  const lists = (tools: readonly string[]): boolean => names.some((name) => tools.includes(name));
  const touched = listCallPaths(repo, event);

  // An agent that opens a doc by itself needs no second copy.
  const readsWhole = event.tool === 'Read' && !event.toolInput.limit && !event.toolInput.offset;
  for (const path of readsWhole ? touched.filter(isContextPath) : []) call.conversation.claim(path);

  const isBootstrap = globMatcher(policy.bootstrap);
  const paths = lists(policy.guarded) ? touched.filter((path) => isCode(path) && !isBootstrap(path)) : [];
  const { remarks, parts } = paths.length > 0 ? forPaths(call, paths) : NOTHING;
  const index = lists(policy.discovery) ? unseenDoc(call, 'index', PATHS.index) : [];
  if (remarks.length + index.length === 0) return NOTHING;
  const aboutIndex = index.map(({ source }) => `The map of this repository, from ctxd (${source}):`);
  return { remarks: [await staleWarning(repo, 0), ...remarks, ...aboutIndex], parts: [...parts, ...index] };
}
