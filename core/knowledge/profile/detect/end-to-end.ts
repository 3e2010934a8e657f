import { baseName, commonFolder, dirName, inFolder, isInside, joinPath } from '../../../base/text/path.ts';
import { isRunnable } from '../../../graph/reach.ts';
import { buildTestCommand } from '../../../source/project/test-command.ts';
import { node } from '../../../source/project/toolchains/node.ts';
import { detectManager, EXECUTORS, scriptCommand } from '../../../source/project/toolchains/node-manager.ts';
import { inDir, quoted, relativeTo } from '../../../source/project/toolchains/toolchain.ts';
import { findRoot, packagesAround } from '../../../source/project/workspaces.ts';
import { nameLanguage } from '../../../syntax/languages/names.ts';
import type { ProfileSection } from '../schema.ts';
import { referenceDoc } from './reference-docs.ts';
import { byFrequency, detect, type Marker } from './signs.ts';
import type { Detector, Survey } from './survey.ts';

const MAX_SCRIPTS = 6;
const RUNNERS = [
  {
    name: 'playwright',
    config: /^playwright\.config\.\w+$/,
    run: 'playwright test',
    folders: ['e2e', 'tests'],
  },
  {
    name: 'cypress',
    config: /^cypress\.config\.\w+$/,
    run: 'cypress run',
    folders: ['cypress/e2e', 'src/e2e'],
  },
  { name: 'webdriverio', config: /^wdio\.conf\.\w+$/, run: 'wdio run', folders: ['test/specs'] },
];

export const BROWSER_TOOLS: readonly Marker[] = [
  [
    'playwright',
    '@playwright/test playwright playwright-* playwright.* pytest-playwright microsoft.playwright* com.microsoft.playwright*',
  ],
  ['cypress', 'cypress'],
  ['webdriverio', '@wdio/cli'],
  [
    'selenium',
    'selenium selenium.* selenium-webdriver openqa.selenium* org.openqa.selenium* org.seleniumhq.selenium*',
  ],
];

type Found = ProfileSection<'e2eTesting'>;

function folderNamed({ frame }: Survey, around: readonly string[], name: RegExp): string | undefined {
  const children = around.flatMap(frame.tree.listFolders);
  const folder = [...children, ...children.flatMap(frame.tree.listFolders)].find((own) =>
    name.test(baseName(own)),
  );
  return folder && `${folder}/`;
}

/** The scripts of the nearest package that call the runner, and the runner itself if none simply runs it. */
function listRunCommands({ frame }: Survey, configFile: string, run: string): Record<string, string> {
  const [owner] = packagesAround(frame, node, configFile);
  if (!owner) return {};
  const manager = detectManager(frame, findRoot(frame, node, owner));
  const scripts = Object.entries(owner.scripts)
    .filter(([, script]) => script.includes(run))
    .slice(0, MAX_SCRIPTS);
  const commands = scripts.map(([name, script]) => [
    script.trim() === run ? 'all' : name.replace(/^((test|e2e)[:-])+/, ''),
    inDir(owner.folder, scriptCommand(manager, name)),
  ]);
  const local = relativeTo(owner.folder, configFile);
  const flag = { 'wdio run': ' ', 'cypress run': ' --config-file ' }[run] ?? ' --config ';
  const config = local.includes('/') || flag === ' ' ? flag + quoted(local) : '';
  return Object.fromEntries(
    commands.length > 0 ? commands : [['all', inDir(owner.folder, `${EXECUTORS[manager]} ${run}${config}`)]],
  );
}

function byConfigFile(survey: Survey): Found | undefined {
  const { tree } = survey.frame;
  const [found] = RUNNERS.flatMap((runner) =>
    survey.all.paths
      .filter((path) => runner.config.test(baseName(path)))
      .map((configFile) => ({ ...runner, configFile })),
  ).sort((a, b) => a.configFile.split('/').length - b.configFile.split('/').length);
  if (!found) return undefined;
  const { name, configFile, run, folders } = found;
  const home = dirName(configFile);
  const stated = /\btestDir\s*:\s*['"]([^'"]+)/.exec(tree.text(configFile) ?? '')?.[1];
  const candidates = [stated && joinPath(home, stated), ...folders.map((folder) => inFolder(home, folder))];
  const tests = candidates.find((folder) => folder && tree.hasFolder(folder));
  const around = [tests, tests && dirName(tests)].flatMap((folder) =>
    folder && /e2e|test|cypress/i.test(folder) ? [folder] : [],
  );
  return {
    framework: name,
    language: nameLanguage(configFile),
    configFile,
    testsPath: tests && `${tests}/`,
    pageObjectsPath: folderNamed(survey, around, /^(page[-_]?objects|pages|pom)$/i),
    fixturesPath: folderNamed(survey, around, /^fixtures$/i),
    runCommands: listRunCommands(survey, configFile, run),
  };
}

/** Where another test runner drives the browser, the tests that import the tool show the place. */
function byImports(survey: Survey): Found | undefined {
  const detectTools = ({ facts }: Survey['tests'][number]): string[] =>
    detect(BROWSER_TOOLS, {
      names: new Set(facts?.imports.map(({ specifier }) => specifier.toLowerCase())),
      paths: [],
    });
  const [framework] = detect(BROWSER_TOOLS, survey.all);
  const paths = framework
    ? survey.tests.filter((file) => detectTools(file).includes(framework)).map(({ path }) => path)
    : [];
  if (paths.length === 0) return undefined;
  const folder = commonFolder(paths);
  const runnable = survey.tests
    .map(({ path }) => path)
    .filter((path) => isInside(folder, path) && isRunnable(path));
  const command = folder && buildTestCommand(survey.frame, runnable);
  return {
    framework,
    language: byFrequency(paths.flatMap((path) => nameLanguage(path) ?? []))[0],
    testsPath: folder && `${folder}/`,
    runCommands: command ? { all: command } : {},
  };
}

export const detectEndToEnd: Detector = (survey) => {
  const found = byConfigFile(survey) ?? byImports(survey);
  return found ? { e2eTesting: { ...found, guideDoc: referenceDoc(survey, 'e2e-test-reference.md') } } : {};
};
