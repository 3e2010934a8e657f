export {
  expectBriefWork,
  expectCallGraph,
  expectHeavyWork,
  expectRepeatedWork,
} from '../syntax/facts/engine.ts';
