export { CtxdError, errorCode, errorMessage, InputError, UsageError } from '../base/errors.ts';
export { type Problem, REPAIR, STALE_DOCS, toProblem } from '../base/problem.ts';
