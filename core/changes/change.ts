import type { Role } from '../source/modules/types.ts';
import type { CodeSymbol, FileFacts } from '../syntax/facts/types.ts';

export interface Version {
  path: string;
  /** Absent for a symlink or a submodule. */
  blob?: string;
  facts?: FileFacts;
}

/** A file that differs between the two trees. A renamed one has two paths. */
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

export interface SymbolChange {
  /** A symbol that is `unexported` is still there, for its own file or type alone. */
  kind: 'added' | 'removed' | 'renamed' | 'moved' | 'unexported' | 'signature' | 'body';
  /** With its parent, such as `Router.add`; the old name only for one that was removed. */
  name: string;
  file: FileDelta;
  /** Neither is there for a name that the file only passes on. Of overloads, these are the first that differ. */
  before?: CodeSymbol;
  after?: CodeSymbol;
  /** Other files could use it, on one side at least. */
  isPublic: boolean;
  /** The name that a renamed symbol had. */
  oldName?: string;
  /** The file that it left. Its signature or its body may have changed on the way. */
  origin?: FileDelta;
  /** Its signature changed in a way that leaves calls as valid as they were. */
  compatible?: boolean;
  /** Another change says it all, as a new class does for its methods. It is judged, and not listed. */
  implied?: boolean;
}

export const isRenamed = ({ before, after }: FileDelta): boolean =>
  before !== undefined && after !== undefined && before.path !== after.path;

export const isConstructor = ({ name, parent }: CodeSymbol): boolean =>
  name === parent ||
  (parent !== undefined && /^(constructor|__init__|__new__|initialize|__construct)$/.test(name));

/** Facts that are missing or partial would make every symbol look removed, or new. */
export const isComparable = ({ before, after }: FileDelta): boolean =>
  [before, after].every((version) => !version || (version.facts && !version.facts.problem));
