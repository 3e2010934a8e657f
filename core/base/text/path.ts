// Repository paths use `/` on every platform, and the root folder is ''.

export function dirName(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), 0));
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Lower case, with the dot; '' when there is none. */
export function extName(path: string): string {
  const dot = path.lastIndexOf('.');
  return dot > path.lastIndexOf('/') + 1 ? path.slice(dot).toLowerCase() : '';
}

export function inFolder(folder: string, name: string): string {
  return folder ? `${folder}/${name}` : name;
}

export function isInside(folder: string, path: string): boolean {
  return folder === '' || (path.startsWith(folder) && path[folder.length] === '/');
}

/** The nearest folder that passes, from `start` up to the root. */
export function findUpwards(start: string, passes: (folder: string) => boolean): string | undefined {
  for (let folder = start; ; folder = dirName(folder)) {
    if (passes(folder)) return folder;
    if (folder === '') return undefined;
  }
}

/** The deepest folder that holds all the paths. */
export function commonFolder(paths: readonly string[]): string {
  let folder = dirName(paths[0] ?? '');
  for (const path of paths) while (!isInside(folder, path)) folder = dirName(folder);
  return folder;
}

/** Resolves `.`, `..` and backslashes; undefined when the result leaves the repository. */
export function joinPath(folder: string, relative: string): string | undefined {
  const parts = folder ? folder.split('/') : [];
  for (const part of relative.split(/[\\/]/)) {
    if (part === '..') {
      if (parts.pop() === undefined) return undefined;
    } else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** A path or prefix as people type it, with backslashes or a leading `./`, as git spells it. */
export function normalizeTypedPath(path: string): string {
  return path
    .trim()
    .replaceAll('\\', '/')
    .replace(/^(\.\/)+/, '');
}

/** Without the lines that a pointer, a compiler or a link adds: `:L7-9`, `:7:5`, `#L7-L9`. */
export const withoutLines = (path: string): string => path.replace(/(:L?|#L)\d[\dLC:-]*$/, '');

/** Between double quotes, the `\t` of `src\test` is read as a tab, which leaves a path with no separator. */
export const hasSwallowedBackslash = (path: string): boolean => /^[^/]*[\b\f\n\r\t][^/]*$/.test(path.trim());

export const SWALLOWED_BACKSLASH =
  'has a single backslash, which reads as a control character; write / instead';

export const stemName = (path: string): string => baseName(path).replace(/(?<=.)\.[^.]*$/, '');

/** The deepest folder that holds all of these paths, which come sorted. */
export function sharedFolder(files: readonly { path: string }[]): string {
  return commonFolder([files[0]?.path ?? '', files.at(-1)?.path ?? '']);
}

/** ctxd's own manifest spells paths as git does, spaces and backslashes included. Other writers type them. */
export const pickPathReader = (generator: unknown): ((path: string) => string) =>
  typeof generator === 'string' && generator.startsWith('ctxd ') ? (path) => path : normalizeTypedPath;
