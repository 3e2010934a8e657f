import { baseName } from '../../base/text/path.ts';
import { addFiles, claim, type Draft, type PackageScope } from './draft.ts';
import type { Folder } from './folders.ts';
import { mirrorKey } from './layout.ts';

/** `Shop.Orders.UnitTests` and `Shop.Orders.Tests.Unit` test `Shop.Orders`. */
const TEST_PROJECT = /^(.+?)\.[A-Za-z]*Tests?(\.|$)/;

export interface TestFolder {
  folder: Folder;
  /** Keeps what mirrors nothing. */
  owner: Draft;
  scope: PackageScope;
}

function scopedKey(scope: PackageScope, base: string, folder: string): string | undefined {
  const key = mirrorKey(folder.slice(base.length), scope.name);
  return key ? `${scope.folder}\0${key}` : undefined;
}

/** Gives each test folder to the module whose folder it mirrors. */
export function placeTests(testFolders: readonly TestFolder[], drafts: readonly Draft[]): void {
  const byKey = new Map<string | undefined, Draft>();
  const projects = new Map<string | undefined, Draft>();
  // A folder whose files all went to the modules below it would be a module of tests alone.
  for (const draft of drafts.filter(({ isProduct, files }) => isProduct && files.length > 0)) {
    const key = scopedKey(draft.scope, draft.scope.folder, draft.folder);
    if (key && !byKey.has(key)) byKey.set(key, draft);
    if (draft.folder === draft.scope.folder) projects.set(baseName(draft.folder), draft);
  }
  const place = ({ folder, owner, scope }: TestFolder, base: string): void => {
    const tested = folder.isPackage ? projects.get(TEST_PROJECT.exec(folder.name)?.[1]) : undefined;
    const mirrored = tested ?? byKey.get(scopedKey(scope, base, folder.path)) ?? owner;
    if (mirrored !== owner) {
      owner.prefixes = owner.prefixes.filter((prefix) => prefix !== `${folder.path}/`);
      claim(mirrored, folder);
    }
    addFiles(mirrored, folder.files);
    for (const child of folder.children) {
      place({ folder: child, owner: mirrored, scope: tested?.scope ?? scope }, tested ? folder.path : base);
    }
  };
  for (const testFolder of testFolders) place(testFolder, testFolder.scope.folder);
}
