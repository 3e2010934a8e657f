export {
  expectBriefWork,
  expectCallGraph,
  expectRepeatedWork,
} from '../syntax/facts/engine.ts';
