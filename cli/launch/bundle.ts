// All of ctxd. A part of the bundle runs only once it is imported.
export const loadCli = (): Promise<typeof import('../main.ts')> => import('../main.ts');
export const loadParser = (): Promise<typeof import('../../core/api/parse-worker.ts')> =>
  import('../../core/api/parse-worker.ts');
export const loadEnricher = (): Promise<typeof import('../../daemon/prose/enricher.ts')> =>
  import('../../daemon/prose/enricher.ts');
export const loadIndexer = (): Promise<typeof import('../../daemon/indexer.ts')> =>
  import('../../daemon/indexer.ts');
