import { loadBundle } from './load.ts';

export default (await loadBundle('parse').loadParser()).default;
