// Finds the names that the file, folder or package which a document puts them in does not have.
import { parseJsonObject } from '../../base/text/json.ts';
import { groupBy } from '../../base/text/order.ts';
import { dirName, isInside } from '../../base/text/path.ts';
import { isCode } from '../../source/modules/roles.ts';
import { holdsWhole, isWrittenNowhere, looksDeclared, readCode } from './code-text.ts';
import { mayHoldAnyName } from './members.ts';
import { findLackingPackage } from './packages.ts';
import { findNamesakes, listGuesses } from './path-targets.ts';
import type { Reference } from './reference.ts';
import type { Scene } from './scene.ts';
import { isCompound } from './symbol-screen.ts';

const ALIAS = /^([@~#]\/|\$)/; // '@/cart', '$lib/cart'
const PATH_SPAN = /`([^`\s]*[./][^`\s(]*)`/g;
const MIN_SERIES = 3;

/** The source file that a symbol is said to be in, if the text can mean only one. */
export function findHolder({ tree }: Scene, reference: Reference): string | undefined {
  const file = { ...reference, text: reference.holder ?? '' };
  const exact = listGuesses(file).find(({ path }) => tree.has(path))?.path;
  const [path, ...others] = exact ? [exact] : findNamesakes(tree, file);
  return path && others.length === 0 && isCode(path) ? path : undefined;
}

function isMissingFromFile(scene: Scene, reference: Reference): boolean {
  const path = findHolder(scene, reference);
  const text = path && scene.tree.text(path);
  if (!text || holdsWhole(text, reference.text) || mayHoldAnyName(text)) return false;
  // A class may inherit it from another file, and a missing class is one finding.
  const { qualifier } = reference;
  return !qualifier || (holdsWhole(text, qualifier) && isWrittenNowhere(scene, reference.text));
}

/** `import { add } from '@/cart'`, where the module is the project's and the name is nowhere in the code. */
function isMissingImport(scene: Scene, { text, holder = '', lineText }: Reference): boolean {
  const { tree } = scene;
  if (!isCompound(text) || !isWrittenNowhere(scene, text)) return false;
  if (tree.named('package.json').some((path) => parseJsonObject(tree.text(path))?.name === holder))
    return true;
  if (!ALIAS.test(holder)) return false;
  const isModule = (path: string): boolean => `/${path}`.endsWith(`/${holder.replace(ALIAS, '')}`);
  const sources = tree.paths.filter(isCode);
  if (sources.some((path) => isModule(path.replace(/\.\w+$/, '')))) return true;
  // Any made-up sample imports from `@/components`, so a folder takes a live name too.
  const names = /\{(.*)\}/.exec(lineText)?.[1]?.match(/\w+/g) ?? [];
  return sources.some((path) => isModule(dirName(path))) && names.some((name) => looksDeclared(scene, name));
}

/** Of a series in a line about one file or folder, the few names that it lacks while it has the rest. */
function findStrays(scene: Scene, series: readonly Reference[]): [Reference, string][] {
  const [first] = series;
  if (!first || series.length < MIN_SERIES) return [];
  const [span, ...others] = first.lineText.matchAll(PATH_SPAN);
  if (!span || others.length > 0 || span.index > first.column) return [];
  const place = { ...first, text: span[1] ?? '' };
  const homes = [...listGuesses(place).map(({ path }) => path), ...findNamesakes(scene.tree, place)];
  const texts = [...(readCode(scene) ?? [])]
    .filter(([path]) => isCode(path) && homes.some((home) => home === path || isInside(home, path)))
    .map(([, text]) => text);
  const strays = series.filter(({ text }) => !texts.some((source) => holdsWhole(source, text)));
  if (strays.length * 2 >= series.length || texts.some(mayHoldAnyName)) return [];
  return strays
    .filter(({ text }) => isCompound(text) && /[a-z]/.test(text))
    .map((stray) => [stray, place.text]);
}

/** Each name that is missing where the document puts it, with that place. */
export function findMisplacedNames(scene: Scene, references: readonly Reference[]): Map<Reference, string> {
  const inSeries = references.filter(({ isAside, qualifier }) => isAside && !qualifier);
  const missing = new Map(
    [...groupBy(inSeries, ({ file, line, block }) => `${file}:${line}:${block}`).values()].flatMap((series) =>
      findStrays(scene, series),
    ),
  );
  for (const reference of references) {
    const { holder, use } = reference;
    const isMissing = holder && (use === 'import' ? isMissingImport : isMissingFromFile)(scene, reference);
    const owner = isMissing ? holder : findLackingPackage(scene, reference);
    if (owner) missing.set(reference, owner);
  }
  return missing;
}
