export { type ExamineOptions, examine, type Verdict } from '../answers/doctor/doctor.ts';
export { formatAnnotations, formatProblems } from '../answers/doctor/format.ts';
export { type Repair, repair } from '../answers/doctor/repair.ts';
