import type { DefinitionKind } from './types.ts';

const TYPES: ReadonlySet<string> = new Set(['class', 'interface', 'struct', 'trait', 'enum', 'type']);
const FUNCTIONS: ReadonlySet<string> = new Set(['function', 'method', 'constructor', 'macro']);
const VARIABLES: ReadonlySet<string> = new Set(['variable', 'constant', 'property', 'parameter']);

export const isType = (kind: DefinitionKind | undefined): boolean => TYPES.has(kind as string);
export const isFunction = (kind: DefinitionKind | undefined): boolean => FUNCTIONS.has(kind as string);
export const isVariable = (kind: DefinitionKind | undefined): boolean => VARIABLES.has(kind as string);
