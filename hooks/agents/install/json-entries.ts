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
import { CLAUDE_SETTINGS, HOOK_CALL, HOOK_COMMAND } from '../command.ts';
import { type AgentEntry, SERVER_NAME } from './entry.ts';

const HOOK = { type: 'command', command: HOOK_COMMAND, timeout: 10 };
const HOOK_GROUPS = {
  SessionStart: { hooks: [HOOK] },
  // Every tool, since the policy that chooses among them may change without a new install.
  PreToolUse: { matcher: '.*', hooks: [HOOK] },
};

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

export function jsonServerEntry(file: string, server: object): AgentEntry {
  const path = ['mcpServers', SERVER_NAME];
  const exists = (text: string): boolean => readValue(text, file, path) !== undefined;
  return {
    file,
    holds: 'MCP server',
    add: (text) =>
      exists(text) ? text : checkText(addMember(orEmptyObject(text), path, server), file, path),
    remove: (text) => (exists(text) ? prune(text, file, path) : text),
  };
}

function readGroups(text: string, event: string): unknown[] {
  readValue(text, CLAUDE_SETTINGS, ['hooks', event, 0]);
  return asList(readValue(text, CLAUDE_SETTINGS, ['hooks', event]));
}

/** The path of our hook, or of its group where it is alone there. */
function ownHook(text: string, event: string): JSONPath | undefined {
  for (const [at, group] of readGroups(text, event).entries()) {
    const hooks = asList(isRecord(group) && group.hooks);
    const index = hooks.findIndex((hook) => isRecord(hook) && String(hook.command).includes(HOOK_CALL));
    if (index !== -1) return ['hooks', event, at, ...(hooks.length > 1 ? ['hooks', index] : [])];
  }
  return undefined;
}

function addHook(text: string, [event, group]: [string, object]): string {
  if (ownHook(text, event)) return text;
  const path = ['hooks', event, readGroups(text, event).length];
  return checkText(addMember(orEmptyObject(text), path, group), CLAUDE_SETTINGS, path);
}

function removeHooks(text: string, event: string): string {
  const path = ownHook(text, event);
  const rest = path ? prune(text, CLAUDE_SETTINGS, path) : text;
  return rest === text ? text : removeHooks(rest, event);
}

export const claudeHooksEntry: AgentEntry = {
  file: CLAUDE_SETTINGS,
  holds: 'hooks',
  add: (text) => Object.entries(HOOK_GROUPS).reduce(addHook, text),
  remove: (text) => Object.keys(HOOK_GROUPS).reduce(removeHooks, text),
};
