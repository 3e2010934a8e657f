// Adds and removes one member of a JSON text, and leaves every other character. jsonc-parser's own
// `modify` lays out the neighbouring lines afresh, so its edits cannot be undone.
import { createScanner, findNodeAtLocation, type JSONPath, type Node, parseTree } from 'jsonc-parser';
import { spellJson } from './json-number.ts';

const nodeEnd = (node: Node): number => node.offset + node.length;

function findNode(text: string, path: JSONPath): Node | undefined {
  const root = parseTree(text, [], { allowTrailingComma: true });
  return root && findNodeAtLocation(root, [...path]);
}

function readIndent(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1))?.[0] ?? '';
}

/** Where the comma after a member is, if it has one. */
function commaAfter(text: string, node: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(nodeEnd(node));
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
}

function appendMember(text: string, container: Node, key: string | number, value: unknown): string {
  const last = container.children?.at(-1);
  const close = nodeEnd(container) - 1;
  const at = text.slice(0, close).trimEnd().length;
  const eol = text.includes('\r\n') ? '\r\n' : '\n';
  const step = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const isOneLine = last && !text.slice(container.offset, close).includes('\n');
  const outer = readIndent(text, container.offset);
  const startsLine = last && text.slice(container.offset, last.offset).includes('\n');
  const newLine = isOneLine ? '' : eol + (startsLine ? readIndent(text, last.offset) : outer + step);
  const name = typeof key === 'string' ? `${JSON.stringify(key)}: ` : '';
  const member = (newLine || ' ') + name + spellJson(value, isOneLine ? '' : step).replaceAll('\n', newLine);
  if (!last) return text.slice(0, at) + member + eol + outer + text.slice(close);
  if (commaAfter(text, last) !== undefined) return `${text.slice(0, at)}${member},${text.slice(at)}`;
  return `${text.slice(0, nodeEnd(last))},${text.slice(nodeEnd(last), at)}${member}${text.slice(at)}`;
}

/** Adds a value at a path that has none, with the parents that it needs. A number appends to a list. */
export function addMember(text: string, path: JSONPath, value: unknown): string {
  const key = path.at(-1);
  if (key === undefined) return text;
  const container = findNode(text, path.slice(0, -1));
  if (container) return appendMember(text, container, key, value);
  return addMember(text, path.slice(0, -1), typeof key === 'string' ? { [key]: value } : [value]);
}

/** Removes the value at a path, with its key and its comma. Comments around it stay. */
export function removeMember(text: string, path: JSONPath): string {
  const value = findNode(text, path);
  const member = value?.parent?.type === 'property' ? value.parent : value;
  const siblings = member?.parent?.children;
  if (!member || !siblings) return text;
  const previous = siblings[siblings.indexOf(member) - 1];
  const comma = commaAfter(text, member) ?? (previous && commaAfter(text, previous));
  const rest = text.slice(nodeEnd(member));
  // A line comment before it must keep its line end, unless another follows.
  const endsLine = /^,?[ \t]*\r?\n/.test(rest);
  const gapStart = text.slice(0, member.offset).trimEnd().length;
  const followsOnLine = previous && !text.slice(gapStart, member.offset).includes('\n');
  const start = endsLine || followsOnLine ? gapStart : member.offset;
  if (comma === undefined) return text.slice(0, start) + rest;
  return comma < start
    ? text.slice(0, comma) + text.slice(comma + 1, start) + rest
    : text.slice(0, start) + text.slice(nodeEnd(member), comma) + text.slice(comma + 1);
}

/** Replaces, adds or (given undefined) removes the value at a path. */
export function setMember(text: string, path: JSONPath, value: unknown): string {
  if (value === undefined) return removeMember(text, path);
  const node = findNode(text, path);
  if (!node) return addMember(text, path, value);
  const step = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '';
  const newLine = (text.includes('\r\n') ? '\r\n' : '\n') + readIndent(text, node.offset);
  const spelled = spellJson(value, step).replaceAll('\n', newLine);
  return text.slice(0, node.offset) + spelled + text.slice(nodeEnd(node));
}
