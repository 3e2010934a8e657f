import type { Repository } from '../../base/git/repository.ts';
import { storedPath } from './files.ts';
import { derivedStatus, type Fields, type Task } from './task.ts';
import {
  InvalidTaskError,
  isBlank,
  isBriefing,
  isKnownField,
  respellChoices,
  shapeFaults,
} from './validate.ts';
import { tidyWaits } from './waits.ts';

const isEmpty = (value: unknown): boolean => isBlank(value) || (Array.isArray(value) && value.length === 0);

/** A task is shared through git, so its files are relative to the root. */
function relativeFiles(repo: Repository, files: readonly unknown[]): unknown[] {
  const spelled = files.map((file, index) => {
    if (typeof file !== 'string') return file;
    const path = storedPath(repo, file);
    if (path) return path;
    throw new InvalidTaskError([{ path: ['files', index], message: 'must be a path inside the repository' }]);
  });
  return [...new Set(spelled)];
}

/** The fields that somebody gave, spelled as they are stored. */
export function tidy(repo: Repository, given: Fields): Fields {
  const fields = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  if (typeof fields.title === 'string') fields.title = fields.title.replace(/\s+/g, ' ').trim();
  if (Array.isArray(fields.files)) fields.files = relativeFiles(repo, fields.files);
  if ('waitsOn' in fields) fields.waitsOn = tidyWaits(fields);
  return respellChoices(fields);
}

/** Drops empty optional fields, fills what a briefing needs and nobody has to say, and derives the status. */
export function settle(given: Fields, briefing = isBriefing(given)): Fields {
  const fields = Object.fromEntries(
    Object.entries(given).filter(
      ([field, value]) => !((isKnownField(field) || field === 'waitsOn') && isEmpty(value)),
    ),
  );
  if (briefing) {
    fields.files ??= [];
    // Not this checkout's absolute path, which would be wrong in every other clone.
    fields.assignedProject ??= '.';
    fields.createdAt ??= new Date().toISOString();
  }
  const hasSoundChecklist = !shapeFaults(fields).some(({ path }) => path[0] === 'checklist');
  const status = hasSoundChecklist && derivedStatus(fields as Task);
  if (status) fields.status = status;
  return fields;
}
