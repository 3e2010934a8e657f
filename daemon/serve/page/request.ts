import type { Refusal } from '../protocol.ts';
import { byId, fill } from './dom.ts';
import { inline } from './inline.ts';

const TOAST_MS = 7000;

/** A GET, or with a body a POST. A refusal is thrown in the server's own words. */
export async function request<Answer>(path: string, body?: object, signal?: AbortSignal): Promise<Answer> {
  const post = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  };
  const response = await fetch(path, { ...(body && post), signal });
  if (response.ok) return (await response.json()) as Answer;
  const { error, fix = '' } = (await response.json()) as Refusal;
  throw new Error(`${error} ${fix}`.trim());
}

/** `fetch` throws a TypeError when nothing answers. */
export function explain(error: unknown): (Node | string)[] {
  return inline(
    error instanceof TypeError ? '`ctxd serve` does not answer. Start it again.' : (error as Error).message,
  );
}

let toastTimer: number | undefined;

export function showFailure(error: unknown): void {
  // A modal drawer covers all that is outside it.
  (document.querySelector(':modal') ?? document.body).append(byId('toast'));
  fill('toast', ...explain(error));
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => fill('toast'), TOAST_MS);
}
