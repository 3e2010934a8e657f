// The text of everything but the documents, to tell a name that the project has nowhere.
import { blobSizes, readBlobs } from '../../base/git/blobs.ts';
import { memoize } from '../../base/memo.ts';
import { isContextPath } from '../../base/paths.ts';
import { isCode } from '../../source/modules/roles.ts';
import { isInstructionFile } from './instruction-files.ts';
import { treeRoles } from './roles.ts';
import type { Scene } from './scene.ts';
import { codeHolds, DECLARING_WORD, MAX_SCREENED_BYTES } from './symbol-screen.ts';

const MAX_FILES = 20_000;
const MAX_TOTAL_BYTES = 64 * 1024 * 1024;

/** By path. Undefined in the gate, which has no time for it, and where some of the code cannot be seen. */
export const readCode = memoize(({ repo, tree, options }: Scene): Map<string, string> | undefined => {
  if (options.brief || tree.paths.length > MAX_FILES || tree.has('.gitmodules')) return undefined;
  const roles = treeRoles(tree);
  const paths = tree.paths
    .filter((path) => isCode(path) || !/^(docs|asset)$/.test(roles.ofFile(path)))
    .filter((path) => !/\.mdc?$/.test(path) && !isInstructionFile(path) && !isContextPath(path));
  const ids = paths.flatMap((path) => tree.getBlob(path) ?? []);
  const sizes = blobSizes(repo, ids);
  const readable = [...sizes].filter(([, size]) => size <= MAX_SCREENED_BYTES);
  const total = readable.reduce((sum, [, size]) => sum + size, 0);
  // A partial clone may lack large data files, which would not be read anyway.
  const lacksCode = paths.some(
    (path) => isCode(path) && tree.getBlob(path) && !sizes.has(tree.getBlob(path) ?? ''),
  );
  if (lacksCode || total > MAX_TOTAL_BYTES) return undefined;
  const blobs = readBlobs(
    repo,
    readable.map(([id]) => id),
  );
  const texts = new Map(Array.from(blobs, ([id, bytes]) => [id, bytes.toString()]));
  return new Map(paths.map((path) => [path, texts.get(tree.getBlob(path) ?? '') ?? '']));
});

export const readCodeTexts = memoize((scene: Scene): string[] | undefined => {
  const code = readCode(scene);
  return code && [...new Set(code.values())];
});

/** The words of the code, and the names of its files, by which a module or a component is also known. */
export const listCodeWords = memoize((scene: Scene): ReadonlySet<string> | undefined => {
  const texts = readCodeTexts(scene);
  if (!texts) return undefined;
  const words = new Set<string>();
  for (const text of [...texts, ...scene.tree.paths])
    for (const word of text.match(/\w+/g) ?? []) words.add(word);
  return words;
});

export const holdsWhole = (text: string, name: string): boolean => {
  for (let at = text.indexOf(name); at !== -1; at = text.indexOf(name, at + 1))
    if (!/\w/.test(text.charAt(at - 1) + text.charAt(at + name.length))) return true;
  return false;
};

/** Whether the code has the name, and not only as a part of a longer one. Undefined where it cannot be read. */
export function isWritten(scene: Scene, name: string): boolean | undefined {
  if (/^\w+$/.test(name)) return listCodeWords(scene)?.has(name);
  return readCodeTexts(scene)?.some((text) => holdsWhole(text, name.replace(/^\.\/|\/$/g, '')));
}

export const isWrittenNowhere = (scene: Scene, name: string): boolean => isWritten(scene, name) === false;

/** As `isWritten`, but a comment or a quoted sentence does not count. */
export const isInCode = (scene: Scene, name: string): boolean =>
  !isWrittenNowhere(scene, name) && (readCodeTexts(scene)?.some((text) => codeHolds(text, name)) ?? false);

/** Tells the project's own names from a library's by the look of a declaration, since no file is parsed for this. */
export function looksDeclared(scene: Scene, name: string): boolean {
  if (!isWritten(scene, name)) return false;
  const declaration = new RegExp(
    `\\b(${DECLARING_WORD.source}) (\\([^()]*\\) )?${name.replaceAll('$', '\\$')}\\b`,
  );
  return readCodeTexts(scene)?.some((text) => text.includes(name) && declaration.test(text)) ?? false;
}
