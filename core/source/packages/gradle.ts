// Build scripts are programs, so only what they state literally is read.

import { compose } from '../../base/text/compose.ts';
import { inFolder } from '../../base/text/path.ts';
import { jvmPrograms } from './jvm.ts';
import { asText, dependencyFields, type PackageReader } from './reader.ts';

const FILES = ['build.gradle.kts', 'build.gradle', 'settings.gradle.kts', 'settings.gradle'];
const CONFIGURATION = /\w*(?:[iI]mplementation|[aA]pi|[cC]ompileOnly|[rR]untimeOnly)/;
const COORDINATES = /["']([\w.-]+:[\w.-]+)(?::([^"'\n]+))?/; // "junit:junit:4.13"
const DEPENDENCY = compose('gm')`^[ \t]*(${CONFIGURATION})[ (]+(?:platform\()?${COORDINATES}`;
const MAIN_CLASS = /\bmainClass(?:Name|\.set)?[ =(]+["']([\w.]+)/g;
const TASK = /^(?:tasks\.(?:register|create)(?:<\w+>)?\(["']|task )(\w+)/gm;

export const gradle: PackageReader = {
  ecosystem: 'gradle',
  files: (tree) => FILES.flatMap((name) => tree.named(name)),
  read(source) {
    const { tree, folder, text } = source;
    const settings = FILES.slice(2).map((name) => tree.text(inFolder(folder, name)) ?? '');
    const dependencies = Array.from(text.matchAll(DEPENDENCY), ([, scope = '', name = '', version = '']) => ({
      name,
      version,
      isDev: /test/i.test(scope),
    }));
    const tasks = Array.from(text.matchAll(TASK), ([, task]) => [task, `gradle ${task}`]);
    return {
      name: /^rootProject\.name ?= ?["']([^"'\n]+)/m.exec(settings.join('\n'))?.[1],
      description: asText(/^description ?= ?(["'])(.+)\1/m.exec(text)?.[2]),
      published: /maven[-.]publish|mavenPublish|java-library/.test(text),
      entries: jvmPrograms(
        source,
        Array.from(text.matchAll(MAIN_CLASS), ([, name = '']) => name),
      ),
      scripts: Object.fromEntries(tasks),
      ...dependencyFields(dependencies),
    };
  },
};
