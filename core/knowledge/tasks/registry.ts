import { join } from 'node:path';
import * as z from 'zod/mini';
import { InputError } from '../../base/errors.ts';
import { listFolder, tryStat } from '../../base/files/read.ts';
import { writeInside } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import { PATHS } from '../../base/paths.ts';
import { parseJsonObject } from '../../base/text/json.ts';
import { formatJson } from '../../base/text/json-value.ts';
import { validateJson } from '../../source/authored/validate.ts';
import { splitSides } from './conflict.ts';
import { parseFields, readQueueFile } from './read.ts';
import { parseTaskId, taskPath } from './task.ts';

const MAX_NEXT_ID = 1e14;

const REGISTRY = z.looseObject({
  nextId: z.int().check(z.minimum(0), z.maximum(MAX_NEXT_ID)),
  tasks: z.array(z.int()),
});

export type Registry = z.output<typeof REGISTRY>;

export function parseRegistry(text: string): Registry {
  const file = PATHS.taskRegistry;
  try {
    return validateJson(REGISTRY, parseFields(text, file), { file, text });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(file, error.line, error.reason, 'Run `ctxd doctor --fix` to rebuild it.');
  }
}

export function readRegistryText(repo: Repository): string | undefined {
  return readQueueFile(repo, PATHS.taskRegistry);
}

/** What a damaged registry still says: its unknown fields, and the highest `nextId` on either side of a conflict. */
export function salvagedRegistry(text: string): Partial<Registry> {
  const { ours, theirs } = splitSides(text);
  const fields = { ...parseJsonObject(theirs), ...parseJsonObject(ours) };
  const promised = Array.from(text.matchAll(/"nextId"\s*:\s*"?(\d{1,14})\b/g), (match) => Number(match[1]));
  const listed: unknown[] = Array.isArray(fields.tasks) ? fields.tasks : [];
  return {
    ...fields,
    nextId: promised.reduce((most, id) => Math.max(most, id), 1),
    tasks: listed.filter((id): id is number => Number.isInteger(id) && Number(id) < MAX_NEXT_ID),
  };
}

/** The registry that the folders call for. It keeps unknown fields, and never hands out an id twice. */
export function reconcile({ root }: Repository, earlier: Partial<Registry> = {}): Registry {
  const taken = listFolder(root, PATHS.tasks).flatMap((name) => parseTaskId(name) ?? []);
  const highest = [...taken, ...(earlier.tasks ?? [])].reduce((most, id) => Math.max(most, id), 0);
  return {
    ...earlier,
    nextId: Math.max(earlier.nextId ?? 1, highest + 1),
    tasks: taken.filter((id) => tryStat(join(root, taskPath(id)))).sort((a, b) => a - b),
  };
}

export function writeRegistry(repo: Repository, registry: Registry): boolean {
  return writeInside(repo, PATHS.taskRegistry, formatJson(registry));
}
