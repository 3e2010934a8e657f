import { loadBundle } from './load.ts';

const bundle = loadBundle('parse');
const engine = await bundle.loadEngine();
export default (await bundle.loadParser()).parseInChild;
engine.expectBriefWork();
engine.expectHeavyWork();
