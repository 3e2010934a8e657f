// Why a use that names no declaration of the repository may still be right.
import { compose } from '../../base/text/compose.ts';
import { findLanguage } from './index.ts';

interface Supplied {
  /** Usable anywhere, without an import. */
  bare: string;
  /** Members that every type has, or that the compiler derives. */
  members: string;
}

const SUPPLIED: Record<string, Supplied> = {
  javascript: {
    bare: `window document location history self name event open close print stop alert confirm localStorage
      sessionStorage requestAnimationFrame requestIdleCallback Node Element Text Comment Range Selection Image
      Document Window Location History Storage Worker Notification Option Plugin Cache Body BodyInit HeadersInit
      RequestInit ResponseInit RequestInfo BufferSource EventListener JsonWebKey Algorithm KeyUsage Keyframe
      Partial Required Readonly Record Pick Omit Exclude Extract NonNullable Parameters ReturnType InstanceType
      Awaited NoInfer Uppercase Lowercase Capitalize Iterable AsyncIterable Iterator Generator PromiseLike
      ArrayLike PropertyKey Disposable require module exports __dirname __filename describe it test expect vi
      jest beforeEach afterEach beforeAll afterAll before after`,
    members:
      'constructor toString toLocaleString valueOf hasOwnProperty name length prototype call apply bind',
  },
  python: {
    bare: `abs aiter all anext any ascii bin bool breakpoint bytearray bytes callable chr classmethod compile complex
      dict dir divmod enumerate eval exec exit filter float format frozenset getattr hasattr hash help hex id input
      int isinstance issubclass iter len list map max memoryview min next object oct open ord pow print property
      range repr reversed round set setattr slice sorted staticmethod str sum super tuple type vars zip`,
    members: 'mro',
  },
  go: {
    bare: 'any append cap clear close comparable copy delete error len make max min new panic print println',
    members: '',
  },
  rust: {
    bare: 'Result Option Box Vec String Some None Ok Err Default From Into TryFrom TryInto Iterator drop matches dbg todo',
    members:
      'clone default eq ne cmp partial_cmp hash fmt from into try_from try_into to_string to_owned borrow min max',
  },
  jvm: {
    bare: `Object String Record Module Process Thread Runnable Iterable Comparable Override Deprecated Math Number Void
      Result Pair Triple Lazy Sequence Regex require check error lazy repeat run with`,
    members: `toString equals hashCode clone finalize getClass name ordinal values valueOf entries compareTo copy
      let also apply run use`,
  },
  csharp: { bare: '', members: 'ToString Equals GetHashCode GetType Deconstruct' },
  ruby: {
    bare: 'Set Data Struct Logger Comparable format open print puts p pp raise sleep system warn',
    members: `new name to_s to_h to_a inspect hash eql? dup clone freeze frozen? tap then class send method display
      nil? present? blank? presence try as_json to_json`,
  },
};

const SPECIAL_NAME = /^__\w+$/; // __repr__, __toString
const LIBRARY_TYPE = /^([A-Z]\w*)?(Error|Exception|Warning)$|^(HTML|SVG)\w*Element$|^\w+Event$/;

/** Whether the language may supply a name that a file uses, as a member or bare. */
export function isSupplied(path: string, name: string, isMember: boolean): boolean {
  const family = findLanguage(path)?.family ?? '';
  const names = SUPPLIED[family];
  if (SPECIAL_NAME.test(name)) return true;
  if (isMember) return names?.members.split(/\s+/).includes(name) ?? false;
  // The libraries of C and PHP are thousands of bare functions.
  if (!names) return true;
  return (
    names.bare.split(/\s+/).includes(name) ||
    LIBRARY_TYPE.test(name) ||
    (family === 'javascript' && name in globalThis)
  );
}

const SILENCES = /@ts-(expect-error|ignore|nocheck)|type: ?ignore|pyright: ?ignore/;
const EXPECTS_FAILURE =
  /[rR]aises?(Regex)?\b|_raises|raise_error|toThrow|\b(TypeError|ImportError|AttributeError)\b/;
const ASKS_FIRST =
  /\b(hasattr|respond_to|method_exists|function_exists)\b|\btypeof [\w.]+ [!=]=|\btry:|^\s*#\s*if|#\[cfg\((?!test)/;
const TOLERATES = compose('m')`${SILENCES}|${EXPECTS_FAILURE}|${ASKS_FIRST}`;

/** Whether these lines, a use and those just above it, allow for the use to be wrong. */
export const toleratesFailure = (lines: string): boolean => TOLERATES.test(lines);

/** An annotation such as Lombok's may write these methods. */
export const mayBeGenerated = (member: string): boolean =>
  /^(get|set|is|with)[A-Z]|^(toB|b)uilder$/.test(member);

/** A line that, outside any function, is a macro which may write a type's methods. */
export const mayExpandToMethods = (line: string): boolean => /^( {4}|\t)[\w:]+! ?[({[]/.test(line);

/** A method by which a type or a module answers to names that it does not declare. */
export const answersAnyName = (method: string): boolean =>
  /^(__getattr(ibute)?__|method_missing|const_missing|__call(Static)?|__get)$/.test(method);
