import type { Folder } from './folders.ts';

/** The package that a folder lies in; the repository's root when it lies in none. */
export interface PackageScope {
  folder: string;
  /** The package's name in kebab-case, or ''. */
  name: string;
}

/** A discovered module before it has its name. */
export interface Draft {
  folder: string;
  wanted: string;
  scope: PackageScope;
  /** It holds product code, so tests may join it. */
  isProduct: boolean;
  prefixes: string[];
  exactFiles: string[];
  files: string[];
}

/** Gives a module a folder, apart from whatever is given away further down. */
export function claim(draft: Draft, folder: Folder): Draft {
  draft.prefixes.push(`${folder.path}/`);
  return draft;
}

export function claimFile(draft: Draft, path: string): void {
  draft.exactFiles.push(path);
  draft.files.push(path);
}

export function addFiles(draft: Draft, files: Iterable<string>): void {
  for (const path of files) draft.files.push(path);
}
