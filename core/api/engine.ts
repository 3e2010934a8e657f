export { expectBriefWork, expectHeavyWork, expectRepeatedWork } from '../syntax/facts/engine.ts';
