// V8 optimizes hot code and marks the heap on other threads, and a short run ends before that pays: it nearly
// doubles the CPU time of a one-file update. A cold build gains from the cheaper optimizations only.

const setFlagsFromString = (flags: string): void =>
  process.getBuiltinModule('node:v8').setFlagsFromString(flags);

type Work = 'brief' | 'heavy' | 'repeated' | 'usual';

/**
 * Node 24 has two optimizers, and a build gains only from the quick one, Maglev. Flags change under running
 * threads, which not all survive: `--no-regexp-tier-up` crashes a thread that is compiling a pattern.
 */
const NODE_24: Record<Work, string> = {
  brief: '--no-incremental-marking --no-turbofan --no-maglev --wasm-tiering-budget=1000000000',
  heavy: '--incremental-marking --maglev --wasm-tiering-budget=13000000',
  repeated: '--no-turbofan',
  usual: '--incremental-marking --turbofan --maglev --wasm-tiering-budget=13000000',
};

/** Node 20 has only the costly optimizer. Without inlining it takes a sixth off a cold build. */
const NODE_20: Record<Work, string> = {
  brief: '--no-incremental-marking --no-turbofan --wasm-tiering-budget=1000000000',
  heavy:
    '--incremental-marking --turbofan --no-turbo-inlining --interrupt-budget=130000 --wasm-tiering-budget=1800000',
  repeated: '--no-turbofan',
  usual:
    '--incremental-marking --turbofan --turbo-inlining --interrupt-budget=67584 --wasm-tiering-budget=1800000',
};

/** Flags' names and usual values change with V8's version, so one that is not listed is left alone. */
const FLAGS = { '11.3': NODE_20, '13.6': NODE_24 }[process.versions.v8.split('.', 2).join('.')];

/** Above this many files, the loops over all of them gain from optimizing even in a small refresh. */
export const HEAVY_FILES = 4000;
/** Above this many files the heap is hundreds of megabytes, and V8 would let it double before collecting. */
const HUGE_FILES = 30_000;

let current: Work = 'usual';
let hasSwitched = false;
let isFrugal = false;
let endCallGraph: (() => void) | undefined;

function switchTo(work: Work): void {
  if (!FLAGS || work === current) return;
  // A code cache is valid only under the flags that it was made with, and is made at exit.
  if (!hasSwitched) process.prependOnceListener('exit', () => switchTo('usual'));
  hasSwitched = true;
  setFlagsFromString(FLAGS[work]);
  current = work;
}

/** Tunes V8 for a process that refreshes once. Node's own modules load slower afterwards, so call it late. */
export function expectBriefWork(): void {
  if (current === 'usual') switchTo('brief');
}

/**
 * For a process that takes in small edits for hours. V8 would go on finding functions hot for thousands of
 * refreshes, and optimizing each takes a core from git and memory for good.
 */
export function expectRepeatedWork(files = 0): void {
  switchTo(files > HEAVY_FILES ? 'usual' : 'repeated');
}

/** Turns V8's optimizer back on, once there proves to be much to parse or to link. */
export function expectHeavyWork(): void {
  if (current === 'brief') switchTo('heavy');
  if (current === 'repeated') switchTo('usual');
}

/**
 * Tunes Node 24's V8 for a process that reads every body once. It would let the space for new objects grow to 128 MB,
 * which syntax trees that die young never need, and its top optimizer would cost more than it saves.
 */
export function expectCallGraph(): void {
  if (FLAGS !== NODE_24) return;
  setFlagsFromString('--semi-space-growth-factor=1 --no-turbofan');
  endCallGraph = () => setFlagsFromString('--semi-space-growth-factor=2 --turbofan');
  process.prependOnceListener('exit', endCallGraph);
}

/** For work whose objects die young too, such as making a search index. */
export function expectShortLivedObjects(): void {
  if (FLAGS !== NODE_24) return;
  setFlagsFromString('--semi-space-growth-factor=1');
  process.prependOnceListener('exit', () => setFlagsFromString('--semi-space-growth-factor=2'));
}

/** Tunes V8 for a load with no checkpoint: in a huge tree it trades a little time for less peak memory. */
export function expectWholeLoad(files: number): void {
  if (files > HEAVY_FILES) {
    endCallGraph?.();
    expectHeavyWork();
  }
  if (!FLAGS || files <= HUGE_FILES || isFrugal) return;
  isFrugal = true;
  expectShortLivedObjects();
  setFlagsFromString('--heap-growing-percent=50');
  process.prependOnceListener('exit', () => setFlagsFromString('--heap-growing-percent=0'));
}
