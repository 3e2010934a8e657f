import type { CodeSymbol } from '../facts/types.ts';

export const qualifiedName = ({ parent, name }: Pick<CodeSymbol, 'name' | 'parent'>): string =>
  qualify(parent, name);

/** A name with the namespace that a signature writes before it, as `Import::Base` for `Base`. */
export const qualifyAsWritten = (signature: string, name: string): string =>
  signature.match(/\w+(::\w+)+/g)?.findLast((written) => written.endsWith(`::${name}`)) ?? name;

/** `name` within a package or namespace, which may be the unnamed one. */
export const qualify = (scope: string | undefined, name: string): string =>
  scope ? `${scope}.${name}` : name;
