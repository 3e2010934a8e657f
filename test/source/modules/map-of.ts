import { frameWith } from '../../support/tree.ts';

/** Each part is a path, a list of paths, or paths with their text. */
export type Part = string | string[] | Record<string, string>;

export function mapOf(parts: Part[], config: object = {}) {
  const files = Object.assign(
    {},
    ...parts.map((part) =>
      typeof part === 'string' || Array.isArray(part)
        ? Object.fromEntries([part].flat().map((path) => [path, '']))
        : part,
    ),
  );
  const { tree, map } = frameWith(files, config);
  return {
    ...map,
    paths: tree.paths,
    names: map.modules.map(({ name }) => name),
    owner: (path: string) => map.findOwners(path).join(),
    module: (wanted: string) => map.modules.find(({ name }) => name === wanted),
  };
}

export const many = (count: number, pattern: string) =>
  Array.from({ length: count }, (_, index) => pattern.replace('#', String(index)));
