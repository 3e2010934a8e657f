import type { Repository } from '../../base/git/repository.ts';
import { readJournal, type Trouble } from '../../documents/prose/journal.ts';
import { tokensUsed } from '../../knowledge/model/meter.ts';
import { modelSettings, readChoices } from '../../knowledge/model/settings.ts';
import { readState } from '../refresh/state.ts';

export interface ProseStatus {
  enabled: boolean;
  model: string;
  tokens: { today: number; cap: number };
  /** The subjects that lacked current prose at the last refresh; null before a refresh has looked. */
  waiting: string[] | null;
  queued: number;
  lastError: Trouble | null;
}

export function proseStatus(repo: Repository): ProseStatus {
  const choices = readChoices(repo);
  const { model, dailyTokens } = modelSettings(choices);
  const { trouble, queued } = readJournal(repo);
  return {
    enabled: choices.enabled === true,
    model,
    tokens: { today: tokensUsed(repo), cap: dailyTokens },
    waiting: readState(repo)?.proseWaiting ?? null,
    queued,
    lastError: trouble ?? null,
  };
}
