// What files declare beyond the symbols of their facts: members of object literals, nested functions and the like.
import { isFunction, isType } from '../../syntax/uses/kinds.ts';
import { findLiteralHolder, isLiteralField, nameParent } from './declarations.ts';
import { ANY, followAliases } from './members.ts';
import type { Entity } from './model.ts';
import type { Search } from './search.ts';
import type { Declaration, DeclarationQuery } from './types.ts';
import { findUser } from './users.ts';
import { listParts, named } from './values.ts';
import { isDeclaration, isMember } from './verdicts.ts';

/** `{ add }` declares nothing, and stands for the `add` that it holds. */
const followShorthand = (entity: Entity): Entity[] =>
  listParts(followAliases(named([entity]), ANY)).flatMap((part) =>
    part.is === 'named' ? part.entities : [],
  );

export async function findDeclarations(
  { codebase, program, describe }: Search,
  paths: readonly string[],
  query: DeclarationQuery,
): Promise<Declaration[]> {
  const matches = (entity: Entity): boolean => {
    const { unit, name, kind, line } = entity;
    if ('line' in query) return line === query.line && (isFunction(kind) || isType(kind));
    if (name !== query.name || (kind === 'import' && !isMember(entity))) return false;
    if (query.owner === undefined)
      return kind !== 'import' && (!isLiteralField(entity) || findLiteralHolder(entity)?.scope === 0);
    return (nameParent(entity) ?? findUser(codebase, { path: unit.path, line })?.name) === query.owner;
  };
  const candidates = (await program.load(paths)).flatMap(({ entities }) => entities.filter(matches));
  const meant = (await program.solve(candidates, followShorthand)).flat();
  return [...new Set(meant.filter(isDeclaration).map(describe))];
}
