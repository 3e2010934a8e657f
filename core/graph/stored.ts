// The files of a checkpoint. A small change reads few of them, so each part is decoded when it is first asked for.

import type { Role } from '../source/modules/types.ts';
import type { FileFacts, Language } from '../syntax/facts/types.ts';
import { findLanguage } from '../syntax/languages/index.ts';
import type { Column, GetCell } from './checkpoint/column.ts';
import type { RepoFile } from './types.ts';
import { decodeWiring, type Wiring } from './wiring.ts';

export const COLUMNS = [
  'digests',
  'wirings',
  'dependents',
  'declared',
  'resolveReads',
  'traceReads',
] as const;

export type Columns = Record<(typeof COLUMNS)[number], Column>;
export type Cells = Record<keyof Columns, GetCell>;

/** Where the parts of stored files come from. */
export interface Origin {
  columns: Columns;
  /** For a file that was parsed. It throws `LostFacts` where the cache no longer has them. */
  getFacts(file: { path: string; blob: string }): FileFacts;
}

export interface Stored {
  columns: Columns;
  /** In path order. */
  files: readonly StoredFile[];
  /** The file as the checkpoint had it, whatever has happened to it since. */
  getFile(path: string): StoredFile | undefined;
  unread: Iterable<readonly [path: string, reason: string]>;
}

export class StoredFile implements RepoFile {
  readonly path: string;
  readonly blob: string | undefined;
  readonly role: Role;
  readonly module: string | undefined;
  readonly language: Language | undefined;
  /** Undefined for a file that was not parsed. */
  private readonly parsedIn: Origin | undefined;
  private knownFacts: FileFacts | undefined;
  private knownWiring: Wiring | undefined;

  constructor(
    path: string,
    blob: string | undefined,
    role: Role,
    module: string | undefined,
    origin?: Origin,
  ) {
    this.path = path;
    this.blob = blob;
    this.role = role;
    this.module = module;
    this.language = findLanguage(path);
    this.parsedIn = blob && this.language ? origin : undefined;
  }

  get isParsed(): boolean {
    return this.parsedIn !== undefined;
  }

  get digest(): string | undefined {
    return this.parsedIn?.columns.digests.get(this.path);
  }

  get facts(): FileFacts | undefined {
    this.knownFacts ??= this.parsedIn?.getFacts({ path: this.path, blob: this.blob ?? '' });
    return this.knownFacts;
  }

  /** They are read from the cache again when they are next asked for. */
  releaseFacts(): void {
    this.knownFacts = undefined;
  }

  get wiring(): Wiring {
    this.knownWiring ??= decodeWiring(this.parsedIn?.columns.wirings.get(this.path) ?? '');
    return this.knownWiring;
  }

  get links(): Wiring['links'] {
    return this.wiring.links;
  }

  get uses(): Wiring['uses'] {
    return this.wiring.uses;
  }

  get external(): Wiring['external'] {
    return this.wiring.external;
  }

  get broken(): Wiring['broken'] {
    return this.wiring.broken;
  }
}
