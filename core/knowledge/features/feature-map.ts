import type { LineCounter, Document as Yaml } from 'yaml';
import { errorMessage, InputError } from '../../base/errors.ts';
import { once } from '../../base/memo.ts';
import { PATHS } from '../../base/paths.ts';
import { liveQuery, query } from '../../base/query/query.ts';
import { globMatcher } from '../../base/text/globs.ts';
import { isRecord } from '../../base/text/json-value.ts';
import { byText, sortedUnique, startingWith } from '../../base/text/order.ts';
import {
  dirName,
  hasSwallowedBackslash,
  normalizeTypedPath,
  SWALLOWED_BACKSLASH,
} from '../../base/text/path.ts';
import { loadYaml, parseYaml } from '../../base/text/yaml.ts';
import type { Authored } from '../../source/authored/read.ts';
import { FRAME, type Frame } from '../../source/snapshot/types.ts';

export interface Feature {
  /** The feature's name, made safe for use as a file name. */
  name: string;
  description: string;
  /** Files, folders and globs; one that starts with `!` subtracts. */
  files: string[];
  keywords: string[];
  dependsOn: string[];
  matches(path: string): boolean;
}

interface Entry {
  name: unknown;
  body: unknown;
  line: number | undefined;
}

const SHAPE = 'Give each feature a name, and under it description, files, keywords and depends_on.';
const FIELDS = ['files', 'keywords', 'dependson'];
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

function fail(line: number | undefined, reason: string, fix = SHAPE): never {
  throw new InputError(PATHS.featureMap, line, reason, fix);
}

/** Reads `depends_on`, `dependsOn` and `Depends On` alike. */
const normalizeKey = (key: unknown): string =>
  String(key)
    .toLowerCase()
    .replace(/[\s_-]/g, '');

function safeName(name: string): string {
  const words = name.normalize('NFC').match(/[\p{L}\p{M}\p{N}_]+/gu) ?? [];
  const safe = [...words.join('-')].slice(0, 60).join('');
  return WINDOWS_DEVICE.test(safe) ? `${safe}-feature` : safe;
}

const normalizePlace = (pattern: string): string => normalizeTypedPath(pattern).replace(/^\/|\/$|^\.$/g, '');

/** Globs work as they do in routing. Brackets also name routes, so a pattern is first read literally. */
function matchAny(patterns: readonly string[]): (path: string) => boolean {
  const places = patterns.map(normalizePlace);
  const globs = places.filter((place) => /[*?[{]/.test(place));
  const matchesGlob = globMatcher(globs.flatMap((glob) => [glob, `${glob}/*`]));
  const literal = new Set(places);
  const isListed = (path: string): boolean => literal.has(path) || (path !== '' && isListed(dirName(path)));
  return (path) => isListed(path) || matchesGlob(path);
}

function createMatcher(patterns: readonly string[]): (path: string) => boolean {
  const isIncluded = matchAny(patterns.filter((pattern) => !pattern.startsWith('!')));
  const isExcluded = matchAny(
    patterns.filter((pattern) => pattern.startsWith('!')).map((text) => text.slice(1)),
  );
  return (path) => isIncluded(path) && !isExcluded(path);
}

/** A list, or one line of items that commas divide. */
function parseList(value: unknown, field: string, { name, line }: Entry): string[] {
  const items = typeof value === 'string' ? value.split(/\n|,(?![^{}]{0,200}\})/) : (value ?? []);
  if (!Array.isArray(items) || items.some((item) => typeof item !== 'string'))
    fail(line, `${field} of "${name}" must be a list of text`);
  return items.map((item: string) => item.trim()).filter((item) => item && !/^(null|~)$/.test(item));
}

type WrittenFeature = Omit<Feature, 'matches'>;

function parseFeature(entry: Entry): WrittenFeature {
  const name = safeName(typeof entry.name === 'string' ? entry.name : '');
  if (!name) fail(entry.line, 'a feature needs a name with a letter or digit in it');
  const written = Array.isArray(entry.body) ? { files: entry.body } : entry.body || {};
  if (!isRecord(written)) fail(entry.line, `"${entry.name}" is not a feature`);
  const body = Object.fromEntries(Object.entries(written).map(([key, value]) => [normalizeKey(key), value]));
  const { description = '' } = body;
  if (typeof description !== 'string') fail(entry.line, `description of "${entry.name}" must be text`);
  const files = parseList(body.files ?? body.paths, 'files', entry).map(normalizeTypedPath);
  if (files.some(hasSwallowedBackslash))
    fail(entry.line, `a path of "${entry.name}" ${SWALLOWED_BACKSLASH}`, 'Correct the file and try again.');
  return {
    name,
    description: description.trim(),
    files,
    keywords: parseList(body.keywords, 'keywords', entry),
    dependsOn: parseList(body.dependson, 'depends_on', entry).map(safeName),
  };
}

function listEntries(yaml: Yaml, lines: LineCounter): Entry[] {
  const { isMap, isNode, isScalar, isSeq } = loadYaml();
  const findLine = (node: unknown): number | undefined =>
    isNode(node) && node.range ? lines.linePos(node.range[0]).line : undefined;
  const toValue = (node: unknown): unknown => {
    try {
      return isNode(node) ? node.toJS(yaml) : undefined;
    } catch (error) {
      return fail(findLine(node), errorMessage(error), 'Put quotes around a pattern that starts with *.');
    }
  };
  const nested = yaml.get('features', true);
  const isOneFeature = isMap(nested) && isSeq(nested.get('files', true));
  const root = nested && !isOneFeature ? nested : yaml.contents;
  if (isSeq(root)) {
    return root.items.map((item) => {
      const body = toValue(item);
      return { name: isRecord(body) ? body.name : undefined, body, line: findLine(item) };
    });
  }
  if (!root || (isScalar(root) && !root.value)) return [];
  if (!isMap(root)) fail(findLine(root), 'the file must map names to features');
  const entries = root.items.map(({ key, value }) => ({
    name: toValue(key),
    body: toValue(value),
    line: findLine(key),
  }));
  const stray = entries.find(({ name, body }) => FIELDS.includes(normalizeKey(name)) && !isRecord(body));
  if (stray) fail(stray.line, `${stray.name} must be indented under a feature`);
  // Beside the features there may be a few plain values, such as a version. One that is a path is a feature.
  return entries
    .filter(
      ({ body }) => typeof body !== 'string' || !body || root !== yaml.contents || /^\S*[/*]\S*$/.test(body),
    )
    .map((entry) => (typeof entry.body === 'string' ? { ...entry, body: { files: entry.body } } : entry));
}

function parseFeatureMap(text: string): WrittenFeature[] {
  const { yaml, lines } = parseYaml(text, PATHS.featureMap);
  const features = new Map<string, WrittenFeature>();
  for (const entry of listEntries(yaml, lines)) {
    const feature = parseFeature(entry);
    const key = feature.name.toLowerCase();
    if (features.has(key))
      fail(entry.line, `two features would share ${feature.name}.md`, 'Rename one of them.');
    features.set(key, feature);
  }
  return [...features.values()].sort((a, b) => byText(a.name, b.name));
}

/** Throws what is wrong with the map. */
export function readFeatures({ files }: Authored): WrittenFeature[] {
  const text = files.get(PATHS.featureMap);
  return text?.trim() ? parseFeatureMap(text) : [];
}

function withMatcher(feature: WrittenFeature): Feature {
  const matcher = once(() => createMatcher(feature.files));
  return { ...feature, matches: (path) => matcher()(path) };
}

const writtenFeatures = query(FRAME, 'writtenFeatures', ({ authored }) => readFeatures(authored));

/** Sorted by name; none where there is no map. */
export const getFeatures = liveQuery(FRAME, 'features', (frame) => writtenFeatures(frame).map(withMatcher));

export const findFeature = (frame: Frame, name: string): Feature =>
  getFeatures(frame).find((feature) => feature.name === name) as Feature;

/** The paths of a feature's files. Only those under the fixed start of one of its patterns are tried. */
export const featurePaths = query(FRAME, 'featurePaths', (frame, name) => {
  const { files, matches } = findFeature(frame, name);
  const starts = files.map((pattern) => normalizePlace(pattern).replace(/[*?[{\\].*/s, ''));
  return sortedUnique(starts.flatMap((start) => startingWith(frame.tree.paths, start))).filter(matches);
});

/** A proposal without the features that could not be read back, such as `cart` beside `Cart`. */
export function dropUnreadableFeatures(text: string): string | undefined {
  try {
    return parseFeatureMap(text).length > 0 ? text : undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { yaml, lines } = parseYaml(text, PATHS.featureMap);
    const faulty = listEntries(yaml, lines).find(({ line }) => line === error.line);
    const isDropped = faulty && yaml.deleteIn(['features', faulty.name]);
    return isDropped ? dropUnreadableFeatures(yaml.toString({ lineWidth: 0 })) : undefined;
  }
}
