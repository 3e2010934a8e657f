import type { CodeSymbol } from '../facts/types.ts';

export const qualifiedName = ({ parent, name }: CodeSymbol): string => (parent ? `${parent}.${name}` : name);
