import { memoize } from '../../base/memo.ts';
import { createRoles, type Roles } from '../../source/modules/roles.ts';
import type { Tree } from '../../source/snapshot/tree.ts';

export const treeRoles: (tree: Tree) => Roles = memoize(createRoles);
