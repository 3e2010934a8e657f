// The files that a text points at: frames of stack traces, compiler messages, links and plain paths.

import { compose } from '../../base/text/compose.ts';

export interface Locator {
  /** The parts of a path, or of a dotted module name, as the text gives them. */
  parts: string[];
  /** False for a module or class name, which has no extension. */
  isFile: boolean;
  line?: number;
  /** The function that the frame names. */
  symbol?: string;
  /** For a frame: 0 where the error arose, 1 for its caller, and so on. */
  depth?: number;
}

const MAX_PLACES = 300;
const TOKEN = /[^\s"'`()<>,;=|*{}]+/g;
const FILE = /^(.*[^./\\]\.[A-Za-z]\w{0,7})(?::(?:line)?(\d+)(?::\d+|:in)?|#L(\d+)(?:-L?\d+)?|::.*)?$/;
const URL_QUERY = /(?<=\.\w{1,8})\?[\w=&.%-]+/g;
/** A line number as PHP and some compilers write it: `a.php on line 3`, `a.cs(3,14)`. */
const WORDED_LINE = /(?<=\.\w{1,8})(?:\((\d+)(?:,\d+)?\)| on line (\d+))/g;
const DOTTED_NAME = /^[A-Za-z_]\w*((\.|::|\\)\w+)+$/;
const MAX_TOKEN_LENGTH = 400;

/** Python and IPython list the outermost call first; every other runtime lists it last. */
const PYTHON_FRAMES = [
  /^File "(?<path>[^"]+)", line (?<line>\d+)(?:, in (?<symbol>\w+))?/,
  /^(?:File )?(?<path>\S+\.pyx?)c?(?::(?<line>\d+),?)? in (?:\w+\.)?(?<symbol>\w+)?/,
  /^(?<path>\S+\.py):(?<line>\d+): (?:in (?<symbol>\w+)|\w*$)/,
];
const JVM_FRAME = /^at (?:\S*\/)?(?<owner>[\w.$]+)\.(?<symbol>[\w$<>]+)\((?<name>[\w$]+\.\w+):(?<line>\d+)\)/;
const DOTNET_FRAME =
  /^at (?<owner>[\w.`+<>]+)\.(?<symbol>[\w<>[\]]+)\([^()]*\)(?: in (?<path>.+):line (?<line>\d+))?$/;
/** V8, Firefox and Safari, Go, Rust, Ruby, PHP, gdb and the sanitizers. */
const OTHER_FRAME =
  /^(at |from |#\d+ |thread '|[\w$.<>/]*@\S+:\d+:\d+$|\S+\.go:\d+( \+0x|$)|\S+\.rb:\d+:in )/;
const V8_SYMBOL = /^at (?:async |new )?(?:[\w$]+\.)*([\w$]+) [([]/; // at Cart.add (cart.js:3)
const RUBY_SYMBOL = /:in [`'](?:[\w:]+[#.])?(\w+)/; // cart.rb:3:in 'Cart#add'
const FRAME_SYMBOL = compose()`${V8_SYMBOL}|^([\w$]+)@|${RUBY_SYMBOL}|(?:->|::| in )(\w+) ?\(`;

const splitPath = (path: string): string[] => path.split(/[/\\]+/).filter((part) => part && part !== '.');
const toNumber = (digits: string | undefined): number | undefined => (digits ? Number(digits) : undefined);

function placesInToken(token: string): Locator[] {
  const trimmed = token.slice(0, MAX_TOKEN_LENGTH).replace(/^\[|[.:!?\]]{1,3}$/g, '');
  const [, path, ...lines] = FILE.exec(trimmed) ?? [];
  const file = path ? [{ parts: splitPath(path), isFile: true, line: toNumber(lines.find(Boolean)) }] : [];
  const isName = DOTTED_NAME.test(trimmed) || (!path && /^[\w@.-]+(\/[\w.-]+)+$/.test(trimmed));
  return isName ? [...file, { parts: trimmed.split(/[.:\\/]+/), isFile: false }] : file;
}

function findMentions(line: string): Locator[] {
  const tokens = line.replace(URL_QUERY, '').replace(WORDED_LINE, ':$1$2').match(TOKEN);
  return (tokens ?? []).flatMap(placesInToken);
}

function pythonFrame(line: string): Locator | undefined {
  const frame = PYTHON_FRAMES.map((pattern) => pattern.exec(line)?.groups).find(Boolean);
  return (
    frame && {
      parts: splitPath(frame.path ?? ''),
      isFile: true,
      line: toNumber(frame.line),
      symbol: frame.symbol,
    }
  );
}

function otherFrame(line: string): Locator | undefined {
  const managed = (JVM_FRAME.exec(line) ?? DOTNET_FRAME.exec(line))?.groups;
  if (managed) {
    const { owner = '', symbol, name, path } = managed;
    const names = owner
      .replace(/[`+<].*/, '')
      .split('.')
      .filter(Boolean);
    const parts = path ? splitPath(path) : name ? [...names.slice(0, -1), name] : names;
    return { parts, isFile: Boolean(path ?? name), line: toNumber(managed.line), symbol };
  }
  const place = OTHER_FRAME.test(line)
    ? findMentions(line.replace(/^[\w$.<>]*@/, '')).find(({ line }) => line)
    : undefined;
  return place && { ...place, symbol: FRAME_SYMBOL.exec(line)?.slice(1).find(Boolean) };
}

/** `lines` are trimmed. */
export function parsePlaces(lines: readonly string[]): Locator[] {
  const outermostFirst: Locator[] = [];
  const innermostFirst: Locator[] = [];
  const mentions: Locator[] = [];
  for (const line of lines) {
    const python = pythonFrame(line);
    const other = python ? undefined : otherFrame(line);
    if (python) outermostFirst.push(python);
    else if (other) innermostFirst.push(other);
    else mentions.push(...findMentions(line));
  }
  const frames = [...outermostFirst.reverse(), ...innermostFirst].map((place, depth) => ({
    ...place,
    depth,
  }));
  return [...frames.slice(0, MAX_PLACES), ...mentions.slice(0, MAX_PLACES)];
}
