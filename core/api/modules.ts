export { getOutline } from '../documents/overview/outline.ts';
export { findStatedSummary } from '../documents/summary.ts';
export { readRoutes } from '../source/modules/manifest-routes.ts';
export { pinModules } from '../source/modules/pin.ts';
export { createRouter } from '../source/modules/routing.ts';
export { loadFrame } from '../source/snapshot/snapshot.ts';
export type { Frame } from '../source/snapshot/types.ts';
