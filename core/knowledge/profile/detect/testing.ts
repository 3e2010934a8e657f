import { groupBy } from '../../../base/text/order.ts';
import { baseName, dirName } from '../../../base/text/path.ts';
import { isRunnable } from '../../../graph/reach.ts';
import { getCommands } from '../../../source/project/best-commands.ts';
import { buildTestCommand } from '../../../source/project/test-command.ts';
import { detectManager, scriptCommand } from '../../../source/project/toolchains/node-manager.ts';
import { inDir } from '../../../source/project/toolchains/toolchain.ts';
import { getWorkspaces } from '../../../source/project/workspaces.ts';
import { nameLanguage } from '../../../syntax/languages/names.ts';
import type { Unit } from '../units.ts';
import { BROWSER_TOOLS } from './end-to-end.ts';
import { referenceDoc } from './reference-docs.ts';
import { byFrequency, detect, type Marker } from './signs.ts';
import type { Detector, Survey } from './survey.ts';

const MAX_PROJECTS = 8;
/** Test folders also hold support code, so a naming habit need not cover most of their files. */
const MIN_NAMED_SHARE = 0.3;
const FRAMEWORKS: readonly Marker[] = [
  ['vitest', 'vitest'],
  ['jest', 'jest ts-jest @jest/globals'],
  ['mocha', 'mocha'],
  ['jasmine', 'jasmine jasmine-core'],
  ['ava', 'ava'],
  ['pytest', 'pytest', /(^|\/)(conftest\.py|pytest\.ini)$/],
  ['hypothesis', 'hypothesis'],
  ['go test', '', /_test\.go$/],
  ['testify', 'github.com/stretchr/testify'],
  ['ginkgo', 'github.com/onsi/ginkgo*'],
  ['proptest', 'proptest'],
  ['junit', 'junit:junit org.junit*'],
  ['testng', 'org.testng*'],
  ['kotest', 'io.kotest*'],
  ['spock', 'org.spockframework*'],
  ['xunit', 'xunit xunit.*'],
  ['nunit', 'nunit nunit.*'],
  ['mstest', 'mstest mstest.*'],
  ['specflow', 'specflow specflow.*'],
  ['reqnroll', 'reqnroll reqnroll.*'],
  ['cucumber', '@cucumber/cucumber io.cucumber*'],
  ['rspec', 'rspec rspec-*'],
  ['phpunit', 'phpunit/phpunit'],
];
const COVERAGE: readonly Marker[] = [
  ['v8', '@vitest/coverage-v8'],
  ['istanbul', '@vitest/coverage-istanbul nyc'],
  ['c8', 'c8'],
  ['coverage.py', 'pytest-cov coverage'],
  ['coverlet', 'coverlet.*'],
  ['jacoco', 'org.jacoco*'],
];
const TEST_NAME = /^test_|[.-](test|spec)\.\w+$|_(test|spec)\.\w+$|(Tests?|Spec|IT)\.\w+$/;
const SUITE_SCRIPT = /^test[:-](unit|integration|int)$/;

/** The test frameworks that come with the language, and so show in no package file. */
function builtInFrameworks({ tests }: Survey, listed: readonly string[]): string[] {
  const imports = (specifier: string): boolean =>
    tests.some(({ facts }) => facts?.imports.some((own) => own.specifier === specifier));
  return [
    ...(tests.some(({ path }) => path.endsWith('.rs')) ? ['cargo test'] : []),
    ...(!listed.includes('pytest') && imports('unittest') ? ['unittest'] : []),
    ...['node:test', 'bun:test'].filter(imports),
  ];
}

function inferFilePatterns({ tests }: Survey): Record<string, string> {
  const toGlob = (path: string): string[] => {
    const mark = TEST_NAME.exec(baseName(path))?.[0];
    return mark ? [mark === 'test_' ? `test_*${path.slice(path.lastIndexOf('.'))}` : `*${mark}`] : [];
  };
  const named = tests.filter(({ role }) => role === 'test').map(({ path }) => path);
  const patterns = [...groupBy(named, nameLanguage)].map(([language, paths]) => [
    language,
    byFrequency(paths.flatMap(toGlob), paths.length * MIN_NAMED_SHARE)[0],
  ]);
  return Object.fromEntries(patterns.filter(([language, glob]) => language && glob));
}

/** Packages that hold only tests, each with the command that runs them. */
function findTestProjects({ units, frame }: Survey): (Unit & { command: string })[] {
  return units.flatMap((unit) => {
    const own = unit.package;
    const isRun =
      own?.ecosystem !== 'dotnet' ||
      /Microsoft\.NET\.Test\.Sdk|MSTest\.Sdk|xunit\.v3/i.test(frame.tree.text(own.file) ?? '');
    const tests = unit.paths.filter(
      (path) => frame.map.getRole(path) === 'test' && (own?.ecosystem === 'dotnet' || isRunnable(path)),
    );
    const command = !unit.isProduct && own?.ecosystem !== 'npm' && isRun && buildTestCommand(frame, tests);
    return command ? [{ ...unit, command }] : [];
  });
}

function listTestCommands(survey: Survey): Record<string, string> {
  const { frame } = survey;
  const main = getCommands(frame).filter(({ purpose }) => purpose === 'test');
  const workspaces = getWorkspaces(frame);
  const labelSource = (source: string): string => {
    const root = workspaces.find((own) => own.root.file === source)?.root;
    const isOnly = workspaces.filter((own) => own.root.ecosystem === root?.ecosystem).length === 1;
    return root && isOnly ? root.ecosystem : baseName(dirName(source)) || 'root';
  };
  const scripts = workspaces.flatMap(({ root }) =>
    Object.keys(root.ecosystem === 'npm' ? root.scripts : {})
      .filter((name) => SUITE_SCRIPT.test(name))
      .map(
        (name) =>
          [
            name.slice('test:'.length),
            inDir(root.folder, scriptCommand(detectManager(frame, root), name)),
          ] as const,
      ),
  );
  const all = [
    ...main.map(({ command, group }) => [main.length === 1 ? 'all' : labelSource(group), command] as const),
    ...scripts,
    ...findTestProjects(survey)
      .filter((unit) => unit.package?.ecosystem === 'dotnet')
      .slice(0, MAX_PROJECTS)
      .map(({ name, command }) => [name, command] as const),
  ];
  return Object.fromEntries(
    all.filter(([, command], at) => all.findIndex(([, other]) => other === command) === at),
  );
}

export const detectTesting: Detector = (survey) => {
  const listed = detect([...FRAMEWORKS, ...BROWSER_TOOLS], survey.all);
  if (listed.length + survey.tests.length === 0) return {};
  const integration = findTestProjects(survey).filter(({ name }) => /integration/i.test(name));
  const guideDoc = referenceDoc(survey, 'integration-test-reference.md');
  return {
    testing: {
      frameworks: [...listed, ...builtInFrameworks(survey, listed)],
      filePatterns: inferFilePatterns(survey),
      commands: listTestCommands(survey),
      coverageTool: detect(COVERAGE, survey.all)[0],
      guideDoc,
    },
    integrationTestVerify: {
      testProjects: integration.map(({ folder }) => folder),
      quickRunCommand: integration.length === 1 ? integration[0]?.command : undefined,
    },
  };
};
