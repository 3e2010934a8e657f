import type { CodeSymbol } from '../facts/types.ts';

export const qualifiedName = ({ parent, name }: Pick<CodeSymbol, 'name' | 'parent'>): string =>
  qualify(parent, name);

/** `name` within a package or namespace, which may be the unnamed one. */
export const qualify = (scope: string | undefined, name: string): string =>
  scope ? `${scope}.${name}` : name;
