import type { Repository } from '../../base/git/repository.ts';
import { openUseStore } from '../../syntax/uses/store.ts';
import type { Codebase } from '../types.ts';
import { findConversions } from './conversions.ts';
import { createDescriber } from './declarations.ts';
import { findDeclarations } from './declared.ts';
import { findReferences, findUnresolved } from './incoming.ts';
import { findReferencesFrom, listCalls } from './outgoing.ts';
import { createProgram } from './program.ts';
import { findImplementations, findOverridden, readContract } from './relatives.ts';
import { findHolders, type Search } from './search.ts';
import type { References } from './types.ts';

export type * from './types.ts';

/** Opening parses nothing: each question parses what it needs. Close it when the codebase is replaced. */
export function openReferences(repo: Repository, codebase: Codebase): References {
  const store = openUseStore(repo);
  const program = createProgram(codebase, store);
  const search: Search = { codebase, store, program, ...createDescriber(codebase) };
  return {
    findDeclarations: (paths, query) => findDeclarations(search, paths, query),
    findReferences: (targets) => findReferences(search, targets),
    findReferencesFrom: (path, lines) => findReferencesFrom(search, path, lines),
    findImplementations: (target) => findImplementations(search, target),
    findOverridden: (target) => findOverridden(search, target),
    findConversions: (from, to) => findConversions(search, from, to),
    readContract: (target) => readContract(search, target),
    findUnresolved: (name) => findUnresolved(search, name),
    findHolders: (name, files) =>
      files ? store.findHolders(files, name).map(({ path }) => path) : findHolders(search, name),
    listCalls: () => listCalls(search),
    listOpened: program.listOpened,
    unread: program.unread,
    parsedCount: store.parsedCount,
    close: store.close,
  };
}
