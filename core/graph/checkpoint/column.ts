// A text for each path, kept as bytes. A cell is decoded only if it is read, and saved again without that.
import { once } from '../../base/memo.ts';
import { firstWhere } from '../../base/text/order.ts';

export interface Column {
  /** Sorted. */
  paths: readonly string[];
  /** '' for a path that it does not have. */
  get(path: string): string;
  /** The paths whose cells hold this text. */
  pathsWith(text: string): string[];
  bytes: Buffer;
  /** Where each cell ends in `bytes`. */
  ends: Uint32Array;
}

/** A path's cell, or undefined where the earlier column still holds it. */
export type GetCell = (path: string) => string | undefined;

/** Joined text is then small enough to be freed young, which counts at the peak of a huge build. */
const CELLS_PER_PART = 2000;

const cellStart = (ends: Uint32Array, place: number): number => (place > 0 ? (ends[place - 1] as number) : 0);

export function indexPaths(paths: readonly string[]): (path: string) => number | undefined {
  const places = once(() => {
    const found = new Map<string, number>();
    for (let place = 0; place < paths.length; place++) found.set(paths[place] as string, place);
    return found;
  });
  return (path) => places().get(path);
}

export function createColumn(
  paths: readonly string[],
  findPlace: (path: string) => number | undefined,
  bytes: Buffer,
  ends: Uint32Array,
): Column {
  return {
    paths,
    bytes,
    ends,
    get(path) {
      const place = findPlace(path);
      return place === undefined ? '' : bytes.toString('utf8', cellStart(ends, place), ends[place]);
    },
    pathsWith(text) {
      const wanted = Buffer.from(text);
      const found: string[] = [];
      for (let at = bytes.indexOf(wanted); at !== -1; ) {
        const place = firstWhere(ends.length, (index) => (ends[index] as number) > at);
        const end = ends[place] as number;
        const isInside = at + wanted.length <= end;
        if (isInside) found.push(paths[place] as string);
        at = bytes.indexOf(wanted, isInside ? end : at + 1);
      }
      return found;
    },
  };
}

/** `places` gives each path's place in `earlier`. Each run of cells that stay is one slice of its bytes. */
export function encodeColumn(
  paths: readonly string[],
  getCell: GetCell,
  earlier: Column | undefined,
  places: readonly (number | undefined)[],
): { parts: Buffer[]; ends: Uint32Array } {
  const parts: Buffer[] = [];
  const ends = new Uint32Array(paths.length);
  const texts: string[] = [];
  let [from, to, size] = [0, 0, 0];
  const endRun = (): void => {
    if (earlier && to > from) parts.push(earlier.bytes.subarray(from, to));
    if (texts.length > 0) parts.push(Buffer.from(texts.splice(0).join('')));
    from = to;
  };
  for (let at = 0; at < paths.length; at++) {
    const text = getCell(paths[at] as string);
    const place = places[at];
    if (text) {
      if (texts.length === CELLS_PER_PART) endRun();
      texts.push(text);
      size += Buffer.byteLength(text);
    } else if (text === undefined && earlier && place !== undefined) {
      const start = cellStart(earlier.ends, place);
      if (start !== to || texts.length > 0) {
        endRun();
        from = start;
      }
      to = earlier.ends[place] as number;
      size += to - start;
    }
    ends[at] = size;
  }
  endRun();
  return { parts, ends };
}
