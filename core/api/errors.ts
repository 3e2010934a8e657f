export { CtxdError, errorCode, errorMessage, InputError, UsageError } from '../base/errors.ts';
export { type Problem, problemOf, REPAIR, STALE_DOCS } from '../base/problem.ts';
