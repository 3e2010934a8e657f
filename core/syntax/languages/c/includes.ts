import { compose } from '../../../base/text/compose.ts';
import { baseName, dirName, joinPath } from '../../../base/text/path.ts';
import type { Tree } from '../../../source/snapshot/tree.ts';
import type { Import } from '../../facts/types.ts';
import { nearest } from '../braces/links.ts';
import { includeFolders } from './include-folders.ts';

const STANDARD_STEM = new RegExp(
  `assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp signal std[a-z]+ string strings
  tgmath threads time uchar wchar wctype aio alloca dirent dlfcn endian err execinfo fcntl features fnmatch getopt glob grp
  iconv ifaddrs langinfo libgen link malloc memory netdb paths poll pthread pty pwd regex sched search semaphore spawn syslog
  termios ucontext unistd util utime utmpx? conio crtdbg direct io process share tchar windows win[a-z\\d]+ ws2[a-z]+ \\w*intrin`.replace(
    /\s+/g,
    '|',
  ),
);
const SYSTEM_FOLDER = /sys|arpa|net\w*|linux|asm|mach|mach-o|machine|bits|ext|experimental/;
/** `stdio.h`, `vector` or `sys/stat.h`. */
const STANDARD_HEADER = compose()`^(?:${STANDARD_STEM})\.h$|^[a-z_]+$|^(?:${SYSTEM_FOLDER})/`;
const FORMAT_LIBRARY = /zlib|zstd|lz4|lzma|bzlib|snappy|sqlite3|png|jpeglib|expat|yaml/;
const OTHER_LIBRARY = /uv|ev|event|lua|Python|jni|mpi|omp|cuda|gmp|ncurses|pcre2?|SDL|jansson|sodium|zmq/;
// A lone header that is not known to be a library's is far more often the platform's, or generated.
const LIBRARY_HEADER = compose()`^(${FORMAT_LIBRARY}|${OTHER_LIBRARY})\.h$`;

/** The library that an include which matches no file belongs to; nothing for the platform's headers. */
export function findLibrary({ specifier, form }: Import, tree: Tree): string | undefined {
  if (STANDARD_HEADER.test(specifier) || specifier.startsWith('.')) return undefined;
  const [first = '', second] = specifier.split('/');
  if (second === undefined) return /^Q[A-Z]\w+$/.test(first) ? 'Qt' : LIBRARY_HEADER.exec(first)?.[1];
  const isGenerated =
    tree.hasFolder(first) || tree.hasFolder(`include/${first}`) || tree.hasFolder(`src/${first}`);
  return isGenerated || (form?.startsWith('quoted') && /\.pb\.h$/.test(specifier)) ? undefined : first;
}

/** Finds an included file: beside the includer, in an include folder, or as the one nearest match. */
export function createIncludeFinder(tree: Tree): (path: string, include: Import) => string | undefined {
  let folders: string[] | undefined;
  return (path, { specifier, form }) => {
    const inside = (folder: string): string[] => {
      const file = joinPath(folder, specifier);
      return file !== undefined && file !== path && tree.has(file) ? [file] : [];
    };
    const isQuoted = form?.startsWith('quoted');
    const [beside] = isQuoted ? inside(dirName(path)) : [];
    if (beside) return beside;
    const namesakes = tree.named(baseName(specifier.replaceAll('\\', '/')));
    // A port's own `stdint.h` is not what the rest of the code means by `<stdint.h>`.
    if (namesakes.length === 0 || (!isQuoted && STANDARD_HEADER.test(specifier))) return undefined;
    folders ??= includeFolders(tree);
    const [listed] = nearest(path, folders.flatMap(inside));
    if (listed) return listed;
    const matches = nearest(
      path,
      namesakes.filter((file) => file !== path && `/${file}`.endsWith(`/${specifier}`)),
    );
    const conventional = matches.filter(
      (file) => file === specifier || `/${file}`.endsWith(`/include/${specifier}`),
    );
    return [conventional, matches].find((files) => files.length === 1)?.[0];
  };
}
