import { inFolder } from '../../base/text/path.ts';
import { type Entry, keepEntries, type PackageFile } from './reader.ts';

const SOURCE_ROOTS = ['src/main/java', 'src/main/kotlin'];
const USUAL_MAIN = /\/(\w*Application|Main|App)\.(java|kt)$/;

/** A main class that the build does not name sits in the topmost package that has files. */
function usualMain({ tree, folder }: PackageFile, root: string): Entry[] {
  let top = inFolder(folder, root);
  const hasClasses = (): boolean => tree.listFiles(top).some((path) => !path.endsWith('-info.java'));
  while (!hasClasses() && tree.listFolders(top).length === 1) top = tree.listFolders(top).join();
  return tree.listFiles(top).flatMap((path) => (USUAL_MAIN.test(path) ? [{ path, kind: 'program' }] : []));
}

/** The files of the named main classes. Kotlin compiles `Main.kt` to `MainKt`. */
export function jvmPrograms(source: PackageFile, mainClasses: readonly string[]): Entry[] {
  const stems = mainClasses.map((name) => name.replaceAll('.', '/'));
  const files = SOURCE_ROOTS.flatMap((root) =>
    stems.flatMap((stem) => [`${root}/${stem}.java`, `${root}/${stem.replace(/Kt$/, '')}.kt`]),
  );
  const stated = keepEntries(source, 'program', files);
  return stated.length > 0 ? stated : SOURCE_ROOTS.flatMap((root) => usualMain(source, root));
}
