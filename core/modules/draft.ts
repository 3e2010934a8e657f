import type { Folder } from './folders.ts';

/** The package that a folder lies in; the repository's root when it lies in none. */
export interface Scope {
  folder: string;
  /** The package's name in kebab-case, or ''. */
  name: string;
}

/** A discovered module before it has its name. */
export interface Draft {
  folder: string;
  wanted: string;
  scope: Scope;
  /** It holds product code, so tests may join it. */
  isProduct: boolean;
  prefixes: string[];
  files: string[];
}

/** Gives a module a folder, apart from whatever is given away further down. */
export function claim(draft: Draft, folder: Folder): Draft {
  draft.prefixes.push(`${folder.path}/`);
  return draft;
}

export function addFiles(draft: Draft, files: readonly string[]): void {
  for (const path of files) draft.files.push(path);
}
