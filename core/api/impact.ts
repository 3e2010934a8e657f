export { assessImpact, type Impact } from '../answers/impact/impact.ts';
export { findRemovals } from '../answers/impact/subject.ts';
