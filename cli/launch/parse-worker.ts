import { loadBundle } from './load.ts';

const bundle = loadBundle('parse');
const engine = await bundle.loadEngine();
export default (await bundle.loadParser()).default;
engine.expectBriefWork();
engine.expectHeavyWork();
