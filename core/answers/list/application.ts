import type { ListKind } from './item.ts';

export const env: ListKind = {
  summary: 'settings and environment variables',
  none: 'No settings were found in the code or in example env files.',
  list: ({ files }) =>
    files
      .values()
      .flatMap(
        ({ path, role, facts }) => (role === 'source' && facts?.env.map((read) => ({ ...read, path }))) || [],
      ),
};
