// A Bloom filter of a blob's words. It tells, without a parse, which blobs cannot hold a name.

const BYTES_PER_WORD = 2;
const SPARE_WORDS = 4;
const PROBES = 8;
const [FNV_OFFSET, FNV_PRIME] = [0x811c9dc5 | 0, 0x01000193];

/** Only runs of ASCII letters, digits and `_` count, so that a name's sigil or accents change nothing. */
const IS_WORD_BYTE = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/\w/.test(String.fromCharCode(byte))),
);

export const foldCase = (bytes: Uint8Array): Uint8Array =>
  bytes.map((byte) => (byte >= 65 && byte <= 90 ? byte + 32 : byte));

export function hashWords(bytes: Uint8Array): Set<number> {
  const hashes = new Set<number>();
  let hash = FNV_OFFSET;
  for (let at = 0; at <= bytes.length; at++) {
    const byte = at < bytes.length ? (bytes[at] as number) : 32;
    if (IS_WORD_BYTE[byte]) hash = Math.imul(hash ^ byte, FNV_PRIME);
    // Passing over zeros makes UTF-16 read as ASCII.
    else if (byte !== 0 && hash !== FNV_OFFSET) {
      hashes.add(hash >> 1);
      hash = FNV_OFFSET;
    }
  }
  return hashes;
}

function pickBit(hash: number, probe: number, filter: Uint8Array): number {
  const mixed = Math.imul(hash + Math.imul(probe, 0x9e3779b9), 0x85ebca6b);
  return (Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> 4) % (filter.length * 8);
}

export function buildNameFilter(bytes: Uint8Array): Buffer {
  const hashes = hashWords(bytes);
  const filter = Buffer.alloc((hashes.size + SPARE_WORDS) * BYTES_PER_WORD);
  for (const hash of hashes) {
    for (let probe = 0; probe < PROBES; probe++) {
      const bit = pickBit(hash, probe, filter);
      filter[bit >> 3] = (filter[bit >> 3] as number) | (1 << (bit & 7));
    }
  }
  return filter;
}

export const countWords = (filter: Uint8Array): number => filter.length / BYTES_PER_WORD - SPARE_WORDS;

export function mayHold(filter: Uint8Array, hashes: Iterable<number>): boolean {
  for (const hash of hashes) {
    for (let probe = 0; probe < PROBES; probe++) {
      const bit = pickBit(hash, probe, filter);
      if (!((filter[bit >> 3] as number) & (1 << (bit & 7)))) return false;
    }
  }
  return true;
}
