import { commonFolder, folderOf, nameOf } from '../../../base/text/path.ts';
import { findElement, readXml } from '../../../base/text/xml.ts';
import type { Package } from '../../modules/types.ts';
import { namesArtifact } from '../../packages/maven.ts';
import type { Frame } from '../../snapshot/types.ts';
import { firstIn, quoted, relativeTo, runIn, type Toolchain, textIn } from './toolchain.ts';

const EXTENSIONS = ['.java', '.kt'];

const mavenOf = (frame: Frame, root: Package): string =>
  firstIn(frame, root.folder, 'mvnw') ? './mvnw' : 'mvn';
const gradleOf = (frame: Frame, root: Package): string =>
  firstIn(frame, root.folder, 'gradlew') ? './gradlew' : 'gradle';
const classesOf = (paths: readonly string[]): string[] =>
  paths.map((path) => nameOf(path).replace(/\.\w+$/, ''));
const packageOf = (paths: readonly string[]): string | undefined =>
  /\/(?:java|kotlin)\/(.+)/.exec(commonFolder(paths))?.[1];

export const maven: Toolchain = {
  ecosystem: 'maven',
  extensions: EXTENSIONS,
  usual(frame, root) {
    const mvn = mavenOf(frame, root);
    const spotless = namesArtifact(readXml(textIn(frame, root.folder, 'pom.xml')), 'spotless-maven-plugin');
    return {
      build: `${mvn} package -DskipTests`,
      test: `${mvn} verify`,
      lint: spotless && `${mvn} spotless:check`,
      format: spotless && `${mvn} spotless:apply`,
    };
  },
  testCommand(frame, paths, owner, root) {
    const project = owner === root ? '' : ` -pl ${quoted(relativeTo(root.folder, owner.folder))} -am`;
    // Failsafe runs integration tests, and only in a later phase.
    if (classesOf(paths).some((name) => name.endsWith('IT')))
      return runIn(root.folder, `${mavenOf(frame, root)} verify${project}`);
    const inOnePackage = new Set(paths.map(folderOf)).size === 1 && packageOf(paths);
    const filter = paths.length <= 3 ? classesOf(paths).join(',') : inOnePackage && `${inOnePackage}/*`;
    // Each module of the reactor is asked for the tests, and most have none of that name.
    const lenient =
      project || findElement(readXml(textIn(frame, root.folder, 'pom.xml')), 'modules')
        ? ' -Dsurefire.failIfNoSpecifiedTests=false'
        : '';
    return runIn(
      root.folder,
      `${mavenOf(frame, root)} test${project}${filter ? ` ${quoted(`-Dtest=${filter}`)}${lenient}` : ''}`,
    );
  },
};

export const gradle: Toolchain = {
  ecosystem: 'gradle',
  extensions: EXTENSIONS,
  usual(frame, root) {
    const tool = gradleOf(frame, root);
    const spotless = ['build.gradle', 'build.gradle.kts'].some((name) =>
      textIn(frame, root.folder, name).includes('spotless'),
    );
    return { build: `${tool} assemble`, test: `${tool} check`, format: spotless && `${tool} spotlessApply` };
  },
  testCommand(frame, paths, owner, root) {
    const project = owner === root ? '' : ` -p ${quoted(relativeTo(root.folder, owner.folder))}`;
    // Other source sets, as in multiplatform builds, have tasks of their own that `check` runs.
    if (!paths.every((path) => path.includes('src/test/')))
      return runIn(root.folder, `${gradleOf(frame, root)}${project} check`);
    const filters = paths.length <= 3 ? classesOf(paths).map((name) => ` --tests ${quoted(name)}`) : [];
    return runIn(root.folder, `${gradleOf(frame, root)}${project} test${filters.join('')}`);
  },
};
