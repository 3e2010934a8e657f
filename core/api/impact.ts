export { type Impact, impactOf } from '../answers/impact/impact.ts';
export { removalsOf } from '../answers/impact/subject.ts';
