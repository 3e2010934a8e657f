import type { JSONPath } from 'jsonc-parser';
import { InputError } from '../../../core/api/errors.ts';
import {
  addMember,
  findJsonLine,
  isRecord,
  jsonPathText,
  parseJson,
  removeMember,
} from '../../../core/api/json.ts';
import type { Adapter, Moment } from '../adapters.ts';
import { HOOK_CALL, renderHookCommand } from '../command.ts';
import { type AgentEntry, SERVER_NAME } from './entry.ts';

const orEmptyObject = (text: string): string => (text.trim() ? text : '{}\n');
const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** Throws where something on the way is not the object or the list that the path takes it for. */
function readValue(text: string, file: string, path: JSONPath): unknown {
  let value = parseJson(orEmptyObject(text), file);
  for (const [depth, key] of path.entries()) {
    if (value === undefined) break;
    if (typeof key === 'string' ? !isRecord(value) : !Array.isArray(value)) {
      const place = path.slice(0, depth);
      const shape = typeof key === 'string' ? 'an object' : 'a list';
      throw new InputError(
        file,
        findJsonLine(text, place),
        `${jsonPathText(place) || 'the file'} must be ${shape}`,
      );
    }
    value = (value as Record<string | number, unknown>)[key];
  }
  return value;
}

/** Removes a value, and each parent that then is empty. */
function prune(text: string, file: string, path: JSONPath): string {
  if (path.length === 0) return /^\s*\{\s*\}\s*$/.test(text) ? '' : text;
  const rest = removeMember(text, path);
  const parent = path.slice(0, -1);
  return Object.keys(readValue(rest, file, parent) ?? {}).length === 0 ? prune(rest, file, parent) : rest;
}

function checkText(text: string, file: string, path: JSONPath): string {
  if (readValue(text, file, path) !== undefined) return text;
  throw new InputError(file, findJsonLine(text, path), `a key above ${jsonPathText(path)} is there twice`);
}

/** The server is added under the first of `parents`, and recognised under any. */
export function jsonServerEntry(
  file: string,
  server: object,
  parents: [JSONPath, ...JSONPath[]] = [['mcpServers']],
): AgentEntry {
  const path = [...parents[0], SERVER_NAME];
  const findOwn = (text: string): JSONPath[] =>
    parents
      .map((parent) => [...parent, SERVER_NAME])
      .filter((own) => readValue(text, file, own) !== undefined);
  return {
    file,
    holds: 'MCP server',
    add: (text) =>
      findOwn(text).length > 0 ? text : checkText(addMember(orEmptyObject(text), path, server), file, path),
    remove: (text) => findOwn(text).reduce((rest, own) => prune(rest, file, own), text),
  };
}

function readItems(text: string, file: string, event: string): unknown[] {
  readValue(text, file, ['hooks', event, 0]);
  return asList(readValue(text, file, ['hooks', event]));
}

const isOwnHook = (hook: unknown): boolean =>
  isRecord(hook) && String(hook.command ?? hook.bash).includes(HOOK_CALL);

/** The path of our hook, or of its group where it is alone there. */
function findOwnHook(text: string, file: string, event: string): JSONPath | undefined {
  for (const [at, item] of readItems(text, file, event).entries()) {
    const hooks = isOwnHook(item) ? [item] : asList(isRecord(item) && item.hooks);
    const index = hooks.findIndex(isOwnHook);
    if (index !== -1) return ['hooks', event, at, ...(hooks.length > 1 ? ['hooks', index] : [])];
  }
  return undefined;
}

export function hooksEntry({ name, file, version, events, omitsEvent, register }: Adapter): AgentEntry {
  const addVersion = (text: string): string =>
    version && readValue(text, file, ['version']) === undefined
      ? addMember(orEmptyObject(text), ['version'], version)
      : text;
  const addHook = (text: string, [event, moment]: [string, Moment]): string => {
    if (findOwnHook(text, file, event)) return text;
    const path = ['hooks', event, readItems(text, file, event).length];
    const item = register(renderHookCommand(name, omitsEvent ? event : undefined), moment);
    return checkText(addMember(orEmptyObject(text), path, item), file, path);
  };
  const removeHooks = (text: string, event: string): string => {
    const path = findOwnHook(text, file, event);
    const rest = path ? prune(text, file, path) : text;
    return rest === text ? text : removeHooks(rest, event);
  };
  return {
    file,
    holds: 'hooks',
    add: (text) => Object.entries(events).reduce(addHook, addVersion(text)),
    remove(text) {
      const rest = Object.keys(events).reduce(removeHooks, text);
      return version && rest && rest !== text && !prune(rest, file, ['version']) ? '' : rest;
    },
  };
}
