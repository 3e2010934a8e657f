import { dirName, joinPath } from '../../../base/text/path.ts';
import type { Tree } from '../../../source/snapshot/tree.ts';

const CMAKE_INCLUDES =
  /\binclude_directories\s*\(([^)]*)\)|\btarget_include_directories\s*\(\s*\S+([^)]*)\)/gi;
const HERE = /^\$\{CMAKE_CURRENT_(?:SOURCE|LIST)_DIR\}|^\$[({](?:CURDIR|srcdir)[)}]/;
const TOP = /^\$\{\w*SOURCE_DIR\}|^\$[({]top_srcdir[)}]/;

function parseFolders(text: string, isCMake: boolean): string[] {
  if (!isCMake)
    return Array.from(text.matchAll(/(?:^|[\s=])-(?:I|isystem|iquote) ?(\S+)/g), (match) => match[1] ?? '');
  return Array.from(text.matchAll(CMAKE_INCLUDES))
    .flatMap((match) => (match[1] ?? match[2] ?? '').split(/[\s;]+/))
    .map((word) => word.replace(/"|\$<BUILD_INTERFACE:|>/g, ''));
}

/** The include folders of the repository's CMake files and Makefiles, in the order written. */
export function includeFolders(tree: Tree): string[] {
  const folders = new Set<string>();
  for (const name of ['CMakeLists.txt', 'Makefile', 'GNUmakefile', 'makefile', 'Makefile.am']) {
    for (const file of tree.named(name)) {
      for (const word of parseFolders(tree.text(file) ?? '', name === 'CMakeLists.txt').filter(Boolean)) {
        const isFromTop = !HERE.test(word) && TOP.test(word);
        const folder = joinPath(isFromTop ? '' : dirName(file), word.replace(HERE, '.').replace(TOP, '.'));
        if (folder !== undefined && tree.hasFolder(folder)) folders.add(folder);
      }
    }
  }
  return [...folders];
}
