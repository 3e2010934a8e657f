// A further parser in this process. It starts sooner than a child process, and takes half the memory.
import { installedFile } from '../../base/installation.ts';
import type { Deliver, Lane, Parsed } from './lane.ts';

export interface ParserThread {
  /** A thread that fails throws nothing: it stops delivering results. */
  parse(lane: Lane, deliver: Deliver): Promise<void>;
  stop(): void;
}

/**
 * The stack is that of the main thread, for which the native parser's limits are set. A file's tree dies young,
 * so more room for new objects would only raise the peak of memory.
 */
const LIMITS = { stackSizeMb: 8, codeRangeSizeMb: 32, maxYoungGenerationSizeMb: 12 };

export function startParserThread(): ParserThread {
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  const worker = new Worker(installedFile('parser.js'), { resourceLimits: LIMITS });
  worker.on('error', () => {}).unref();
  const ended = new Promise((resolve) => worker.once('exit', resolve));
  return {
    async parse(lane, deliver) {
      worker.ref();
      worker.postMessage(lane);
      const done = new Promise<void>((resolve, reject) => {
        worker.on('message', (parsed: Parsed[] | null) => {
          try {
            if (parsed) deliver(parsed);
            else resolve();
          } catch (error) {
            reject(error);
          }
        });
      });
      await Promise.race([done, ended]);
    },
    stop() {
      // It ends by itself, because terminating a thread that holds a native parser can crash the process.
      worker.postMessage(null);
      worker.unref();
    },
  };
}
