// V8 optimizes hot code and marks the heap on other threads, and a short run ends before that pays: it nearly
// doubles the CPU time of a one-file update. A cold build gains from optimizing, but not from inlining.
import { setFlagsFromString } from 'node:v8';

/** The names and the usual values are those of Node 20's V8. Any other is left alone. */
const IS_KNOWN_ENGINE = process.versions.v8.startsWith('11.3.');

const FLAGS = {
  brief: '--no-incremental-marking --no-turbofan --wasm-tiering-budget=1000000000',
  heavy:
    '--incremental-marking --turbofan --no-turbo-inlining --interrupt-budget=130000 --wasm-tiering-budget=1800000',
  usual:
    '--incremental-marking --turbofan --turbo-inlining --interrupt-budget=67584 --wasm-tiering-budget=1800000',
};

type Work = keyof typeof FLAGS;

let current: Work = 'usual';

function switchTo(work: Work): void {
  if (IS_KNOWN_ENGINE && work !== current) setFlagsFromString(FLAGS[work]);
  current = work;
}

/** For a process that refreshes once. Node's own modules load slower afterwards, so call it late. */
export function expectBriefWork(): void {
  if (current !== 'usual') return;
  // A code cache is valid only under the flags that it was made with, and is made at exit.
  process.prependOnceListener('exit', () => switchTo('usual'));
  switchTo('brief');
}

/** Corrects `expectBriefWork`, once there proves to be much to parse or to link. */
export function expectHeavyWork(): void {
  if (current === 'brief') switchTo('heavy');
}
