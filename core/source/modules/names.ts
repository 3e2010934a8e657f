import { shortHash } from '../../base/text/hash.ts';
import { byText } from '../../base/text/order.ts';

export const ROOT_NAME = 'root';

const SHORT_ENOUGH = 30;
const MAX_LENGTH = 80;

/**
 * Kept for top-level folders, so that one added later renames nothing. `project` is the name of the
 * project's own note.
 */
const RESERVED = new Set(
  'root project vendored docs doc test tests examples scripts tasks github'.split(' '),
);

export function kebab(text: string): string {
  const spaced = text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/([a-z\d])([A-Z])/g, '$1-$2');
  return (spaced.toLowerCase().match(/[a-z\d]+/g) ?? []).join('-');
}

/** As .NET names its projects. Their parts are named after two folders only, to stay short. */
export const isDotted = (name: string): boolean => /^[A-Z]\w*(\.[A-Z]\w*)+$/.test(name);

/** A long dotted name (`Company.Product.Billing.Api`) loses its leading parts. */
export function folderWord(name: string): string {
  let parts = name.split('.');
  while (parts.length > 2 && kebab(parts.join('.')).length > SHORT_ENOUGH) parts = parts.slice(1);
  return kebab(parts.join('.')) || `x${shortHash(name).slice(0, 6)}`;
}

/** Without its scope, vendor, host or major version. */
export function packageWord(name: string): string {
  return kebab(name.replace(/\/v\d+$/, '').replace(/^.*[/:]/, ''));
}

export function joinWords(stem: string, word: string): string {
  return stem === '' || word.startsWith(`${stem}-`) ? word : `${stem}-${word}`;
}

interface Unnamed {
  folder: string;
  /** The name that it gets unless that is taken. */
  wanted: string;
}

const folderDepth = (folder: string): number => (folder ? folder.split('/').length : 0);

/** The wanted name, then more and more of the path, then a hash of it. */
function* proposeNames({ folder, wanted }: Unnamed): Generator<string> {
  const words = folder ? folder.split('/').map(folderWord) : [];
  const mayBeReserved = words.length <= 1 && wanted !== 'project' && (wanted !== ROOT_NAME || folder === '');
  if (mayBeReserved || !RESERVED.has(wanted)) yield wanted;
  if (words.length === 1 && !RESERVED.has(words.join())) yield words.join();
  for (let count = 2; count <= words.length; count++) {
    const longer = words.slice(-count).join('-');
    if (longer.length > wanted.length) yield longer;
  }
  yield `${wanted}-files`;
  const start = wanted.slice(0, MAX_LENGTH / 2).replace(/-$/, '');
  for (let attempt = 0; ; attempt++) yield `${start}-${shortHash(`${attempt}${folder}`).slice(0, 6)}`;
}

/** Shallow folders choose first, so a module that splits keeps its name. */
export function assignNames<T extends Unnamed>(
  modules: readonly T[],
  listed: Iterable<string>,
): Map<T, string> {
  const taken = new Set(listed);
  const names = new Map<T, string>();
  const ordered = modules
    .map((module) => ({ module, depth: folderDepth(module.folder) }))
    .sort((a, b) => a.depth - b.depth || byText(a.module.folder, b.module.folder));
  for (const { module } of ordered) {
    for (const name of proposeNames(module)) {
      if (taken.has(name) || name.length > MAX_LENGTH) continue;
      taken.add(name);
      names.set(module, name);
      break;
    }
  }
  return names;
}
