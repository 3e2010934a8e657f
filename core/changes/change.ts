import type { Role } from '../source/modules/types.ts';
import type { CodeSymbol, FileFacts } from '../syntax/facts/types.ts';

export interface Version {
  path: string;
  /** Absent for a symlink or a submodule. */
  blob?: string;
  facts?: FileFacts;
}

/** A file that differs between the baseline and the commit. A renamed one has two paths. */
export interface FileDelta {
  /** Where it is now, or where it was if it is gone. */
  path: string;
  before?: Version;
  after?: Version;
  role: Role;
  module?: string;
  /** Only its layout or comments differ, or nothing but its path. */
  cosmetic: boolean;
}

export interface ExportChange {
  kind: 'added' | 'removed' | 'changed' | 'moved' | 'renamed';
  /** With its parent, such as `Router.add`. */
  name: string;
  file: FileDelta;
  /** Neither is there for a name that the file only passes on. */
  before?: CodeSymbol;
  after?: CodeSymbol;
  /** The file that a moved symbol left, or a renamed symbol's old name. */
  from?: string;
  /** Its signature changed in a way that leaves calls as valid as they were. */
  compatible?: boolean;
}

export const isRenamed = ({ before, after }: FileDelta): boolean =>
  before !== undefined && after !== undefined && before.path !== after.path;

export const isConstructor = ({ name, parent }: CodeSymbol): boolean =>
  name === parent ||
  (parent !== undefined && /^(constructor|__init__|__new__|initialize|__construct)$/.test(name));
