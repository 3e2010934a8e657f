import { env, models, routes } from './application.ts';
import type { ListKind } from './item.ts';
import { commands, generated, rules } from './maintainers.ts';

/** The lists that the docs cut, by the name that `ctxd list` takes. */
export const LIST_KINDS: Record<string, ListKind> = {
  routes,
  models,
  env,
  commands,
  rules,
  generated,
};
