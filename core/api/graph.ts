export { isRunnable } from '../graph/reach.ts';
export type { Codebase } from '../graph/types.ts';
export { loadCodebase } from '../knowledge/loader.ts';
