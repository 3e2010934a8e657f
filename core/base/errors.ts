/** An expected failure: the message names the file and the cause, `fix` the next step. */
export class CtxdError extends Error {
  readonly fix: string | undefined;
  readonly exitCode: number;

  constructor(message: string, fix?: string, exitCode = 1) {
    super(message);
    this.fix = fix;
    this.exitCode = exitCode;
  }
}

export class UsageError extends CtxdError {
  constructor(message: string, fix?: string) {
    super(message, fix, 64);
  }
}

/** A file that a person wrote cannot be understood. */
export class InputError extends CtxdError {
  readonly file: string;
  readonly line: number | undefined;
  readonly reason: string;

  constructor(
    file: string,
    line: number | undefined,
    reason: string,
    fix = 'Correct the file and try again.',
  ) {
    super(`${file}${line ? `:${line}` : ''}: ${reason}`, fix);
    this.file = file;
    this.line = line;
    this.reason = reason;
  }
}

/** The `code` of a system error, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
