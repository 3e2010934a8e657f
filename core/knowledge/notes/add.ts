import { CtxdError } from '../../base/errors.ts';
import { ignoreFiles } from '../../base/files/ignore-files.ts';
import { readInside, readTextInside } from '../../base/files/read.ts';
import { writeInside } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import { moduleNotePath, PATHS } from '../../base/paths.ts';
import { parseJsonObject } from '../../base/text/json.ts';
import { isRecord } from '../../base/text/json-value.ts';
import { dirName } from '../../base/text/path.ts';
import { editNotesFile, withNotesLock } from './edit.ts';
import { insertNote } from './insert.ts';
import { NOTE_KINDS, type Note, type NoteContent, type NoteKind } from './note.ts';
import { parseNotes } from './parse.ts';
import { sessionPath } from './review.ts';

export interface NewNote {
  text: string;
  /** `decision` when it has a topic, else `finding`; `invariant` for a module. */
  kind?: NoteKind;
  topic?: string;
  /** Files and folders that it is about, from the root. They are named at the end of its text. */
  paths?: readonly string[];
  /** The agent whose `SESSION.md` gets the note; `default` when not given. */
  agent?: string;
  /** Writes to this module's notes instead, or with `project` to the project's. */
  module?: string;
}

const MAX_TEXT = 2000;
const MAX_TOPIC = 60;

const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ').trim();

function namePaths({ text, paths = [] }: NewNote): string {
  const unnamed = paths.filter((path) => path && !text.includes(path)).map((path) => `\`${path}\``);
  return unnamed.length > 0 && text.trim() ? `${text} (${unnamed.join(', ')})` : text;
}

function cleanContent(note: NewNote): NoteContent {
  const text = oneLine(namePaths(note))
    .replace(/^[-*] /, '')
    .replaceAll('<!--', '<\\!--');
  const topic = oneLine(note.topic ?? '').replaceAll('*', '');
  const kind = note.kind ?? (topic ? 'decision' : note.module ? 'invariant' : 'finding');
  if (!NOTE_KINDS.includes(kind)) {
    throw new CtxdError(`"${kind}" is not a kind of note.`, `Use one of: ${NOTE_KINDS.join(', ')}.`);
  }
  if (text.length > MAX_TEXT || topic.length > MAX_TOPIC) {
    const limits = `A note holds at most ${MAX_TEXT} characters, and its topic ${MAX_TOPIC}.`;
    throw new CtxdError(limits, 'Shorten it, or split it into several notes.');
  }
  return { kind, topic: topic || undefined, text };
}

export function requireAgent(agent: string): string {
  if (/^\w[\w.@-]{0,63}$/.test(agent)) return agent;
  const fix = 'Use up to 64 letters, digits, dots, dashes and underscores, such as "reviewer-2".';
  throw new CtxdError(`"${agent}" cannot be an agent's id.`, fix);
}

function requireModule(repo: Repository, name: string): string {
  if (name === 'project') return name;
  const modules = parseJsonObject(readTextInside(repo.root, PATHS.manifest))?.modules;
  if (!Array.isArray(modules))
    throw new CtxdError(`${PATHS.manifest} lists no modules.`, 'Run `ctxd build` first.');
  if (modules.some((module) => isRecord(module) && module.name === name) && !/[\\/]/.test(name)) return name;
  throw new CtxdError(`There is no module "${name}".`, 'See `ctxd modules`, or use "project".');
}

/** Writes the `.gitignore` for session files. A build does so too, but a note may come first. */
function hideSessions(repo: Repository): void {
  const rules = ignoreFiles(repo, false).find(({ path }) => path === `${dirName(PATHS.sessions)}/.gitignore`);
  if (rules && !readInside(repo.root, rules.path)) writeInside(repo, rules.path, rules.text);
}

/** Records a note, unless the file already holds it, and returns it as it will be read. */
export async function addNote(repo: Repository, note: NewNote): Promise<Note & { added: boolean }> {
  const content = cleanContent(note);
  const agent = note.module === undefined ? requireAgent(note.agent ?? 'default') : undefined;
  const file = agent ? sessionPath(agent) : moduleNotePath(requireModule(repo, note.module ?? ''));
  const title = agent ? `Session: ${agent}` : `Notes: ${note.module}`;
  const [parsed] = parseNotes(insertNote(undefined, content, title).toString(), file);
  if (!parsed || parsed.settled) {
    throw new CtxdError('That text would not be read as a note.', 'State the point in a sentence.');
  }
  const find = (): Note | undefined =>
    parseNotes(readTextInside(repo.root, file) ?? '', file, agent).findLast(
      ({ id, kind, settled }) => id === parsed.id && kind === parsed.kind && !settled,
    );
  return withNotesLock(repo, () => {
    const existing = find();
    if (existing) return { ...existing, added: false };
    if (agent) hideSessions(repo);
    editNotesFile(repo, file, (bytes) => insertNote(bytes, content, title));
    return { ...(find() ?? parsed), added: true };
  });
}
