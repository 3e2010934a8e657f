import { loadBundle } from './load.ts';

void loadBundle('index')
  .loadIndexer()
  .then(({ main }) => main());
