import { CtxdError } from '../../base/errors.ts';

const FIXES = {
  'no-key': 'Set ANTHROPIC_API_KEY in your environment.',
  unauthorized: 'Check ANTHROPIC_API_KEY, and the credit of its account.',
  'unknown-model': 'Choose a current model with CTXD_MODEL, and check ANTHROPIC_BASE_URL.',
  'daily-cap': 'Wait for the next day (UTC), or raise the cap with `ctxd enrich --daily-tokens N`.',
  'rate-limited': 'Try again later.',
  overloaded: 'Try again later.',
  timeout: 'Try again, or raise CTXD_MODEL_TIMEOUT_MS.',
  unreachable: 'Check the network and ANTHROPIC_BASE_URL.',
  rejected: 'Choose another model with CTXD_MODEL.',
  refusal: 'Leave out what it objects to, or choose another model with CTXD_MODEL.',
  cut: 'Try again, or choose another model with CTXD_MODEL.',
  invalid: 'Try again, or choose another model with CTXD_MODEL.',
} as const;

export type FailureKind = keyof typeof FIXES;

export const isFailureKind = (kind: unknown): kind is FailureKind =>
  typeof kind === 'string' && Object.hasOwn(FIXES, kind);

/** Every way in which a question can go unanswered. The message never holds the key. */
export class ModelError extends CtxdError {
  readonly kind: FailureKind;
  /** How long the server asked to be left alone. */
  readonly retryAfterMs: number | undefined;

  constructor(kind: FailureKind, message: string, retryAfterMs?: number) {
    super(message, FIXES[kind]);
    this.kind = kind;
    this.retryAfterMs = retryAfterMs;
  }

  /** The same request may succeed in a moment. */
  get isTransient(): boolean {
    return ['rate-limited', 'overloaded', 'timeout', 'unreachable'].includes(this.kind);
  }

  /** Whether only this request is at fault; any other failure would meet the next request too. */
  get isOfQuestion(): boolean {
    return ['rejected', 'refusal', 'cut', 'invalid'].includes(this.kind);
  }
}
