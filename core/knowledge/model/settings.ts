// Consent, the cap and the endpoint come from the user's environment and git dir, never from a tracked file.
import { join } from 'node:path';
import { CtxdError } from '../../base/errors.ts';
import { readOwnFile } from '../../base/files/versioned.ts';
import { writeAtomically } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';

const DEFAULT_MODEL = 'claude-sonnet-5-5';
const DEFAULT_DAILY_TOKENS = 2_000_000;
const DEFAULT_TIMEOUT_MS = 360_000;

/** What the user chose for this clone with `ctxd enrich`. */
export interface Choices {
  /** The daemon may send code to a model without being asked each time. */
  enabled?: boolean;
  model?: string;
  dailyTokens?: number;
}

export interface ModelSettings {
  model: string;
  dailyTokens: number;
  timeoutMs: number;
}

const choicesPath = (repo: Repository): string => join(repo.sharedDir, 'prose', 'settings.json');

export function readChoices(repo: Repository): Choices {
  const { enabled, model, dailyTokens } = readOwnFile(choicesPath(repo), 1) ?? {};
  return {
    enabled: enabled === true,
    model: typeof model === 'string' ? model : undefined,
    dailyTokens: Number.isSafeInteger(dailyTokens) ? (dailyTokens as number) : undefined,
  };
}

export function saveChoices(repo: Repository, changes: Choices): void {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const choices = { version: 1, ...readChoices(repo), ...Object.fromEntries(given) };
  writeAtomically(choicesPath(repo), `${JSON.stringify(choices, null, 2)}\n`);
}

function numberFromEnvironment(name: string): number | undefined {
  const text = process.env[name]?.trim();
  if (!text) return undefined;
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new CtxdError(`${name} must be a whole number, not "${text}".`, 'Correct it, or unset it.');
}

/** The environment outranks the saved choices. */
export function modelSettings(choices: Choices = {}): ModelSettings {
  return {
    model: process.env.CTXD_MODEL?.trim() || choices.model || DEFAULT_MODEL,
    dailyTokens: numberFromEnvironment('CTXD_DAILY_TOKENS') ?? choices.dailyTokens ?? DEFAULT_DAILY_TOKENS,
    timeoutMs: Math.min(numberFromEnvironment('CTXD_MODEL_TIMEOUT_MS') || DEFAULT_TIMEOUT_MS, 2 ** 31 - 1),
  };
}

export const apiKey = (): string | undefined => process.env.ANTHROPIC_API_KEY?.trim() || undefined;
