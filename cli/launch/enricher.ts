import { loadBundle } from './load.ts';

void loadBundle('enrich')
  .loadEnricher()
  .then(({ main }) => main());
