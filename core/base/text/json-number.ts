// JSON's numbers have any size and JavaScript's do not. Node 20 has no `JSON.rawJSON` to bridge that.

/** A number that would not be written back as it was read. */
class ExactNumber {
  readonly digits: string;

  constructor(digits: string) {
    this.digits = digits;
  }

  /** The nearest number, for a writer other than `spellJson`. */
  toJSON(): number {
    return Number(this.digits);
  }
}

/** Starts the string that stands in for a number inside `JSON`'s functions. Random, so that no data has it. */
const MARK = `exact${Math.random().toString(36).slice(2)}:`;
const MARKED = new RegExp(`"${MARK}([^"]+)"`, 'g');
const STRING_COMMENT_OR_NUMBER = /"(?:[^"\\]+|\\.)*"|\/\/.*|\/\*[\s\S]*?\*\/|(-?\d[\d.eE+-]*)/g;

/** `7.0` may be an id, and loses nothing as 7. */
const survives = (digits: string): boolean =>
  String(Number(digits)) === digits || /^\d{1,15}\.0+$/.test(digits);

function revive(value: unknown): unknown {
  if (typeof value === 'string')
    return value.startsWith(MARK) ? new ExactNumber(value.slice(MARK.length)) : value;
  if (Array.isArray(value)) return value.map(revive);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, revive(child)]));
}

/** What `parse` gives, with an ExactNumber wherever one is needed inside an object or a list. */
export function parseExactly<T>(text: string, parse: (text: string) => T): T {
  const plain = parse(text);
  if (typeof plain !== 'object') return plain;
  const marked = text.replace(STRING_COMMENT_OR_NUMBER, (token, digits?: string) =>
    digits === undefined || survives(digits) ? token : `"${MARK}${digits}"`,
  );
  return marked === text ? plain : (revive(parse(marked)) as T);
}

function marking(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const own = this[key];
  return own instanceof ExactNumber ? MARK + own.digits : value;
}

/** `JSON.stringify`, which writes an ExactNumber as it was read. */
export function spellJson(value: unknown, indent?: string | number): string {
  return JSON.stringify(value, marking, indent)?.replace(MARKED, '$1');
}
