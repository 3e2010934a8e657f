import { loadBundle } from './load.ts';

await (await loadBundle('enrich').loadEnricher()).main();
