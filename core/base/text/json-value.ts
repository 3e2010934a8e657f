import { spellJson } from './json-number.ts';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A value that should be an object, or else an empty one. */
export function asRecord(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}

export function asEntries(value: unknown): [string, unknown][] {
  return Object.entries(asRecord(value));
}

/** The strings of a value that should be a list of them. */
export function asStrings(value: unknown): string[] {
  return Array.isArray(value) ? value.filter((item) => typeof item === 'string') : [];
}

export function formatJson(value: unknown): string {
  return `${spellJson(value, 2)}\n`;
}
