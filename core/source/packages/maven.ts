import { jvmPrograms } from './jvm.ts';
import { dependencyFields, type PackageReader } from './reader.ts';
import { named, parseXml, textIn } from './xml.ts';

export const maven: PackageReader = {
  ecosystem: 'maven',
  files: (tree) => tree.named('pom.xml'),
  read(source) {
    const all = parseXml(source.text);
    const project = all[0]?.children;
    const properties = named(project, 'properties')?.children;
    const filled = (text: string | undefined): string | undefined =>
      text?.replace(/\$\{([\w.-]+)\}/g, (raw, name) => textIn(properties, name) ?? raw);
    const mainClasses = all.filter(({ name }) => name === 'mainClass' || name === 'start-class');
    const entries = jvmPrograms(
      source,
      mainClasses.map(({ text }) => filled(text.trim()) ?? ''),
    );
    const dependencies = (named(project, 'dependencies')?.children ?? []).map(({ children }) => ({
      name: `${textIn(children, 'groupId') ?? ''}:${textIn(children, 'artifactId') ?? ''}`,
      version: filled(textIn(children, 'version')) ?? '',
      isDev: textIn(children, 'scope') === 'test',
    }));
    const isJar = !['pom', 'war', 'ear'].includes(textIn(project, 'packaging') ?? 'jar');
    const isSkipped = textIn(properties, 'maven.deploy.skip') === 'true';
    return {
      name: textIn(project, 'artifactId'),
      description: filled(textIn(project, 'description')),
      published: isJar && !isSkipped && !source.text.includes('spring-boot-maven-plugin'),
      entries,
      ...dependencyFields(dependencies),
    };
  },
};
