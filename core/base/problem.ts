import { InputError } from './errors.ts';

export interface Problem {
  code: string;
  severity: 'error' | 'warning';
  file: string;
  line?: number;
  message: string;
  /** The next step, as a sentence. */
  fix?: string;
  /** The other places that the same cause broke, with the name that each one uses. */
  also?: { file: string; line: number; name: string }[];
}

/** The code of a committed doc that its commit has left behind. */
export const STALE_DOCS = 'docs-stale';

/** Where nothing is built. Unlike `build` and `--fix`, it keeps the module map of a layout that ctxd did not write. */
export const SET_UP = 'Run `ctxd init`.';
export const REPAIR = 'Run `ctxd doctor --fix`.';
export const REPAIR_AND_COMMIT = 'Run `ctxd doctor --fix`, then commit.';

/** For a `catch`: a file that cannot be understood is a problem, and anything else is thrown on. */
export function toProblem(code: string, error: unknown): Problem {
  if (!(error instanceof InputError)) throw error;
  return {
    code,
    severity: 'error',
    file: error.file,
    line: error.line,
    message: error.reason,
    fix: error.fix,
  };
}
