import { findElement, findText, readXml, type XmlElement } from '../../base/text/xml.ts';
import { jvmPrograms } from './jvm.ts';
import { dependencyFields, type PackageReader } from './reader.ts';

export const namesArtifact = (pom: readonly XmlElement[], artifact: string): boolean =>
  pom.some(({ name, text }) => name === 'artifactId' && text.trim() === artifact);

export const maven: PackageReader = {
  ecosystem: 'maven',
  files: (tree) => tree.named('pom.xml'),
  read(source) {
    const all = readXml(source.text);
    const project = all[0]?.children;
    const properties = findElement(project, 'properties')?.children;
    const filled = (text: string | undefined): string | undefined =>
      text?.replace(/\$\{([\w.-]+)\}/g, (raw, name) => findText(properties, name) ?? raw);
    const mainClasses = all.filter(({ name }) => name === 'mainClass' || name === 'start-class');
    const entries = jvmPrograms(
      source,
      mainClasses.map(({ text }) => filled(text.trim()) ?? ''),
    );
    const dependencies = (findElement(project, 'dependencies')?.children ?? []).map(({ children }) => ({
      name: `${findText(children, 'groupId') ?? ''}:${findText(children, 'artifactId') ?? ''}`,
      version: filled(findText(children, 'version')) ?? '',
      isDev: findText(children, 'scope') === 'test',
    }));
    const isJar = !['pom', 'war', 'ear'].includes(findText(project, 'packaging') ?? 'jar');
    const isSkipped = findText(properties, 'maven.deploy.skip') === 'true';
    return {
      name: findText(project, 'artifactId'),
      description: filled(findText(project, 'description')),
      published: isJar && !isSkipped && !namesArtifact(all, 'spring-boot-maven-plugin'),
      entries,
      ...dependencyFields(dependencies),
    };
  },
};
