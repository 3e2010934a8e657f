export { readJournal, type Trouble, writeJournal } from '../documents/prose/journal.ts';
export { newRevision, proseRevision } from '../documents/prose/revision.ts';
export { redisAddress } from '../documents/prose/team/address.ts';
export { openTeam } from '../documents/prose/team/team.ts';
export { runWorker } from '../documents/prose/team/worker.ts';
export { requireKey } from '../knowledge/model/client.ts';
export {
  apiKey,
  type ModelSettings,
  modelSettings,
  readChoices,
  saveChoices,
} from '../knowledge/model/settings.ts';
export { fetchJob, submitAnswer } from '../publish/prose/agent-jobs.ts';
export { type Enriched, enrich } from '../publish/prose/enrich.ts';
export { type Preview, previewEnrich } from '../publish/prose/preview.ts';
export { type ProseStatus, proseStatus } from '../publish/prose/status.ts';
