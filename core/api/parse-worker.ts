export { parseInChild, parseInThread } from '../syntax/facts/worker.ts';
