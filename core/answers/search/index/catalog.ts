import { join } from 'node:path';
import type { Unread } from '../../../base/git/saved.ts';
import type { Role } from '../../../source/modules/types.ts';
import type { SymbolKind } from '../../../syntax/facts/types.ts';
import type { SegmentUse } from './corpus.ts';
import { DamagedIndex, jsonRecord, openTable, writeTable } from './table.ts';

export const CATALOG_FILE = 'catalog';

/** What the index knows of one tree. A file's number is its place in `paths`. */
export interface Catalog {
  /** The format, and the code that wrote it. */
  version: string;
  /** Identifies the files and the indexing rules that the catalog was built from. */
  stamp: string;
  unread: Unread[];
  paths: string[];
  roles: Role[];
  /** The files that each file uses. */
  uses: number[][];
  /** The files that each recent commit changed, newest commit first. */
  changes: number[][];
  features: { name: string; keywords: string[]; files: number[] }[];
  /** Each with the place of its handler. */
  routes: { method: string; path: string; file: number; line: number }[];
  /** Models, tables and settings. */
  declared: { kind: string; name: string; file: number; line: number }[];
  fileSegments: SegmentUse[];
  commitSegments: SegmentUse[];
}

export interface FoundSymbol {
  /** A member's name includes its class: `Router.match`. */
  name: string;
  kind: SymbolKind;
  line: number;
  endLine: number;
}

export interface FilePayload {
  /** '' where only the path is indexed. */
  blob: string;
  /** The file's first passages are these symbols; the lines outside them follow. */
  symbols: FoundSymbol[];
}

export interface CommitPayload {
  id: string;
  subject: string;
  paths: string[];
}

export function writeCatalog(folder: string, catalog: Catalog): void {
  writeTable(join(folder, CATALOG_FILE), [jsonRecord(catalog)]);
}

export function readCatalog(folder: string, version: string): Catalog | undefined {
  try {
    const table = openTable(join(folder, CATALOG_FILE));
    try {
      const catalog = table.json<Catalog>(0);
      return catalog.version === version ? catalog : undefined;
    } finally {
      table.close();
    }
  } catch (error) {
    if (error instanceof DamagedIndex) return undefined;
    throw error;
  }
}
