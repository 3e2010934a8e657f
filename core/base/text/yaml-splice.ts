// Adds and removes one member of a YAML file, and leaves every other byte. JSON is YAML in the flow style.
import type { Node, Pair, YAMLMap, YAMLSeq } from 'yaml';
import { loadYaml, parseYaml } from './yaml.ts';

/** Keys and indexes from the root. */
export type YamlPath = readonly (string | number)[];
type Collection = YAMLMap | YAMLSeq;

const findLineStart = (text: string, offset: number): number => text.slice(0, offset).lastIndexOf('\n') + 1;

function findNextLine(text: string, offset: number): number {
  return text[offset - 1] === '\n' ? offset : text.indexOf('\n', offset) + 1 || text.length;
}

function findStart(item: unknown): number {
  return ((loadYaml().isPair(item) ? item.key : item) as Node).range?.[0] ?? 0;
}

/** Where the last value ends. A block's own range takes in the comments that follow it. */
function findEnd(item: unknown): number {
  const { isCollection, isPair } = loadYaml();
  if (isPair(item)) return findEnd(item.value ?? item.key);
  return isCollection(item) && !item.flow ? findEnd(item.items.at(-1)) : ((item as Node).range?.[1] ?? 0);
}

function findMember(parent: Collection, step: string | number): number {
  if (typeof step === 'number') return step < parent.items.length ? step : -1;
  return parent.items.findIndex((item) => String((item as Pair).key) === step);
}

const nest = (path: YamlPath, value: unknown): unknown =>
  path.reduceRight((inner, step) => (typeof step === 'number' ? [inner] : { [step]: inner }), value);

function insertLines(text: string, at: number, column: number, value: unknown): string {
  const eol = text.includes('\r\n') ? '\r\n' : '\n';
  const lines = loadYaml().stringify(value, { lineWidth: 0 }).trimEnd().split('\n');
  const added = lines.map((line) => ' '.repeat(column) + line).join(eol);
  // A file with no last line end stays so, which lets a removal restore it.
  return text.slice(0, at) + (at > 0 && text[at - 1] !== '\n' ? eol + added : added + eol) + text.slice(at);
}

function insertInFlow(text: string, parent: Collection, value: unknown): string {
  const member = JSON.stringify(value).slice(1, -1);
  const last = parent.items.at(-1);
  const at = last ? findEnd(last) : findStart(parent) + 1;
  const gap = last ? `,${/\s*$/.exec(text.slice(0, findStart(last)))?.[0]}` : '';
  return text.slice(0, at) + gap + member + text.slice(at);
}

/** Adds a member at the end of its parent, and the parents that it lacks. The caller checks what the result means. */
export function addYamlMember(text: string, file: string, path: YamlPath, value: unknown): string {
  const { isCollection, isPair } = loadYaml();
  const measureColumn = (node: unknown): number =>
    text.slice(findLineStart(text, findStart(node)), findStart(node)).replace('\ufeff', '').length;
  let parent: unknown = parseYaml(text, file).yaml.contents;
  if (!isCollection(parent)) return insertLines(text, text.length, 0, nest(path, value));
  for (let depth = 0; isCollection(parent); depth++) {
    const item: unknown = parent.items[findMember(parent, path[depth] ?? '')];
    if (!item) {
      const rest = nest(path.slice(depth), value);
      if (parent.flow) return insertInFlow(text, parent, rest);
      return insertLines(text, findNextLine(text, findEnd(parent)), measureColumn(parent), rest);
    }
    parent = isPair(item) ? item.value : item;
    if (!isCollection(parent)) {
      const at = findNextLine(text, findStart(item) + 1);
      return insertLines(text, at, measureColumn(item) + 2, nest(path.slice(depth + 1), value));
    }
  }
  return text;
}

/** Removes a member, and each map that held nothing else. */
export function removeYamlMember(text: string, file: string, path: YamlPath): string {
  const { isCollection, isMap } = loadYaml();
  const parent = parseYaml(text, file).yaml.getIn(path.slice(0, -1), true);
  const index = isCollection(parent) ? findMember(parent, path.at(-1) ?? '') : -1;
  if (!isCollection(parent) || index < 0) return text;
  const { items } = parent;
  if (items.length === 1 && path.length > 1 && isMap(parent))
    return removeYamlMember(text, file, path.slice(0, -1));
  const [start, end] = [findStart(items[index]), findEnd(items[index])];
  if (parent.flow && index > 0) return text.slice(0, findEnd(items[index - 1])) + text.slice(end);
  if (parent.flow) return text.slice(0, start) + text.slice(items[1] ? findStart(items[1]) : end);
  const [before, next] = [text.slice(0, findLineStart(text, start)), findNextLine(text, end)];
  return text[next - 1] === '\n' ? before + text.slice(next) : before.replace(/\r?\n$/, '');
}
