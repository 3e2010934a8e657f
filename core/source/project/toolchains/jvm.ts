import { sortedUnique } from '../../../base/text/order.ts';
import { commonFolder, dirName, stemName } from '../../../base/text/path.ts';
import { findElement, readXml } from '../../../base/text/xml.ts';
import type { Package } from '../../modules/types.ts';
import { namesArtifact } from '../../packages/maven.ts';
import type { Frame } from '../../snapshot/types.ts';
import { inDir, MAX_TARGETS, pickFile, quoted, readText, relativeTo, type Toolchain } from './toolchain.ts';

const EXTENSIONS = ['.java', '.kt', '.scala'];

const mavenCommand = (frame: Frame, root: Package): string =>
  pickFile(frame, root.folder, 'mvnw') ? './mvnw' : 'mvn';
const gradleCommand = (frame: Frame, root: Package): string =>
  pickFile(frame, root.folder, 'gradlew') ? './gradlew' : 'gradle';
const classNames = (paths: readonly string[]): string[] => paths.map(stemName);
const sharedPackage = (paths: readonly string[]): string | undefined =>
  /\/(?:java|kotlin|scala)\/(.+)/.exec(commonFolder(paths))?.[1];

export const maven: Toolchain = {
  ecosystem: 'maven',
  extensions: EXTENSIONS,
  usual(frame, root) {
    const mvn = mavenCommand(frame, root);
    const pom = readXml(readText(frame, root.folder, 'pom.xml'));
    const spotless = namesArtifact(pom, 'spotless-maven-plugin');
    const isApplication = namesArtifact(pom, 'spring-boot-maven-plugin') && !findElement(pom, 'modules');
    const springFormat = namesArtifact(pom, 'spring-javaformat-maven-plugin');
    return {
      run: isApplication && `${mvn} spring-boot:run`,
      build: `${mvn} package -DskipTests`,
      test: `${mvn} verify`,
      lint: spotless ? `${mvn} spotless:check` : springFormat && `${mvn} spring-javaformat:validate`,
      format: spotless ? `${mvn} spotless:apply` : springFormat && `${mvn} spring-javaformat:apply`,
    };
  },
  testCommand(frame, paths, owner, root) {
    const project = owner === root ? '' : ` -pl ${quoted(relativeTo(root.folder, owner.folder))} -am`;
    // Failsafe runs integration tests, and only in a later phase.
    if (classNames(paths).some((name) => name.endsWith('IT')))
      return inDir(root.folder, `${mavenCommand(frame, root)} verify${project}`);
    const inOnePackage = new Set(paths.map(dirName)).size === 1 && sharedPackage(paths);
    const filter =
      paths.length <= MAX_TARGETS ? classNames(paths).join(',') : inOnePackage && `${inOnePackage}/*`;
    // Each module of the reactor is asked for the tests, and most have none of that name.
    const lenient =
      project || findElement(readXml(readText(frame, root.folder, 'pom.xml')), 'modules')
        ? ' -Dsurefire.failIfNoSpecifiedTests=false'
        : '';
    return inDir(
      root.folder,
      `${mavenCommand(frame, root)} test${project}${filter ? ` ${quoted(`-Dtest=${filter}`)}${lenient}` : ''}`,
    );
  },
};

export const gradle: Toolchain = {
  ecosystem: 'gradle',
  extensions: EXTENSIONS,
  usual(frame, root) {
    const tool = gradleCommand(frame, root);
    const script = ['build.gradle', 'build.gradle.kts']
      .map((name) => readText(frame, root.folder, name))
      .join();
    const spotless = script.includes('spotless');
    const ktlint = script.includes('org.jlleitschuh.gradle.ktlint');
    return {
      build: `${tool} assemble`,
      test: `${tool} check`,
      lint: spotless ? `${tool} spotlessCheck` : ktlint && `${tool} ktlintCheck`,
      format: spotless ? `${tool} spotlessApply` : ktlint && `${tool} ktlintFormat`,
    };
  },
  testCommand(frame, paths, owner, root) {
    const project = owner === root ? '' : ` -p ${quoted(relativeTo(root.folder, owner.folder))}`;
    // Other source sets, as in multiplatform builds, have tasks of their own that `check` runs.
    if (!paths.every((path) => path.includes('src/test/')))
      return inDir(root.folder, `${gradleCommand(frame, root)}${project} check`);
    // Android's `test` gathers the tasks of every variant, and takes no filter.
    const task = /\bandroid \{/.test(frame.tree.text(owner.file) ?? '') ? 'testDebugUnitTest' : 'test';
    if (task !== 'test' && /productFlavors/.test(frame.tree.text(owner.file) ?? ''))
      return inDir(root.folder, `${gradleCommand(frame, root)}${project} test`);
    const filters =
      paths.length <= MAX_TARGETS ? classNames(paths).map((name) => ` --tests ${quoted(name)}`) : [];
    // One build file may configure many projects, and a filter fails in each that has no such test.
    const homes = sortedUnique(
      paths.map((path) => relativeTo(owner.folder, path).replace(/\/?src\/test\/.*/, '')),
    );
    if (owner === root && homes.some(Boolean)) {
      const settings = ['settings.gradle', 'settings.gradle.kts']
        .map((name) => readText(frame, root.folder, name))
        .join();
      const name = homes.length === 1 ? homes.join().replaceAll('/', ':') : '';
      const isIncluded = name !== '' && settings.split(/["']:?/).includes(name);
      return inDir(
        root.folder,
        `${gradleCommand(frame, root)} ${isIncluded ? `:${name}:test${filters.join('')}` : 'test'}`,
      );
    }
    return inDir(root.folder, `${gradleCommand(frame, root)}${project} ${task}${filters.join('')}`);
  },
};
