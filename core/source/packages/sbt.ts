import { asText, dependencyFields, type PackageReader } from './reader.ts';

/** `"org.scalatest" %% "scalatest" % "3.2.0" % Test` */
const DEPENDENCY = /"([\w.-]+)"\s*%{1,3}\s*"([\w.-]+)"\s*%\s*(?:"([^"\n]+)"|[\w.]+)(\s*%\s*"?[Tt]est)?/g;

export const sbt: PackageReader = {
  ecosystem: 'sbt',
  files: (tree) => tree.named('build.sbt').filter((path) => !/(?:^|\/)project\/build\.sbt$/.test(path)),
  read({ text }) {
    // Of several projects in one build, none is known to be the whole.
    const readSetting = (key: string): string | undefined => {
      const values = Array.from(text.matchAll(new RegExp(`\\b${key}\\s*:=\\s*"([^"\\n]+)"`, 'g')));
      return values.length === 1 ? asText(values[0]?.[1]) : undefined;
    };
    const dependencies = Array.from(
      text.matchAll(DEPENDENCY),
      ([, group, artifact, version = '', scope]) => ({
        name: `${group}:${artifact}`,
        version,
        isDev: scope !== undefined,
      }),
    );
    return {
      name: readSetting('name'),
      description: readSetting('description'),
      published: /\b(?:publishTo|licenses|scmInfo|developers|tlBaseVersion)\b/.test(text),
      ...dependencyFields(dependencies),
    };
  },
};
