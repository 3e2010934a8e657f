import { memoize } from '../memo.ts';
import { createRoles, type Roles } from '../modules/roles.ts';
import type { Tree } from '../snapshot/tree.ts';

export const rolesOf: (tree: Tree) => Roles = memoize(createRoles);
