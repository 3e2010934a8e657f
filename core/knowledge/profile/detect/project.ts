import { clip } from '../../../base/text/markdown.ts';
import { groupBy, ranked } from '../../../base/text/order.ts';
import { baseName, inFolder } from '../../../base/text/path.ts';
import { redactProse } from '../../../base/text/secrets.ts';
import { readToml } from '../../../base/text/toml.ts';
import { findElement, readXml } from '../../../base/text/xml.ts';
import { readYamlDocuments } from '../../../base/text/yaml.ts';
import type { Package } from '../../../source/modules/types.ts';
import { findValue } from '../../../source/packages/reader.ts';
import { getProject } from '../../../source/project/project.ts';
import { detectManager } from '../../../source/project/toolchains/node-manager.ts';
import { getWorkspaces } from '../../../source/project/workspaces.ts';
import { DEPENDENCY_LISTS, nameLanguage } from '../../../syntax/languages/names.ts';
import { rankBases } from './base-types.ts';
import { APP_FRAMEWORKS, COMMAND_LINES, SERVERS, UI_FRAMEWORKS } from './frameworks.ts';
import { detectServer, unitsOfKind } from './kinds.ts';
import { referenceDoc } from './reference-docs.ts';
import { byFrequency, detect, type Marker } from './signs.ts';
import type { Detector, Survey } from './survey.ts';

const MIN_SHARE = 0.03;
const MIN_IMPORTERS = 0.25;
const FRAMEWORKS = [...APP_FRAMEWORKS, ...UI_FRAMEWORKS, ...SERVERS, ...COMMAND_LINES];
const MANAGERS: Record<string, string> = { dotnet: 'nuget', ruby: 'bundler' };
const PYTHON_LOCKS = { uv: 'uv.lock', poetry: 'poetry.lock', pdm: 'pdm.lock', pipenv: 'Pipfile.lock' };
const MONOREPO_TOOLS: readonly [tool: string, file: string, holds?: (text: string) => unknown][] = [
  ['nx', 'nx.json'],
  ['turborepo', 'turbo.json'],
  ['lerna', 'lerna.json'],
  ['rush', 'rush.json'],
  ['bazel', 'MODULE.bazel'],
  ['pnpm workspaces', 'pnpm-workspace.yaml', (text) => findValue(readYamlDocuments(text)[0], 'packages')],
  ['go workspaces', 'go.work'],
  ['cargo workspaces', 'Cargo.toml', (text) => findValue(readToml(text), 'workspace.members')],
  ['uv workspaces', 'pyproject.toml', (text) => findValue(readToml(text), 'tool.uv.workspace')],
  ['package.json workspaces', 'package.json', (text) => /"workspaces"\s*:/.test(text)],
  ['maven modules', 'pom.xml', (text) => findElement(readXml(text), 'modules')],
  ['gradle subprojects', 'settings.gradle', (text) => /^include\b/m.test(text)],
  ['gradle subprojects', 'settings.gradle.kts', (text) => /^include\b/m.test(text)],
];

function rankLanguages({ code }: Survey): string[] {
  const groups = [...groupBy(code, ({ path }) => nameLanguage(path) ?? '')].filter(([name]) => name);
  return ranked(
    groups,
    ([, files]) => files.length,
    ([name]) => name,
  )
    .filter(([, files]) => files.length >= code.length * MIN_SHARE)
    .map(([name]) => name);
}

function nameManager({ frame }: Survey, root: Package): string {
  if (root.ecosystem === 'npm') return detectManager(frame, root);
  if (root.ecosystem !== 'python') return MANAGERS[root.ecosystem] ?? root.ecosystem;
  return (
    Object.entries(PYTHON_LOCKS).find(([, lock]) => frame.tree.has(inFolder(root.folder, lock)))?.[0] ?? 'pip'
  );
}

function listManagers(survey: Survey): string[] {
  const roots = getWorkspaces(survey.frame).map(({ root }) => root);
  const others = survey.units.flatMap(({ package: own, isProduct }) =>
    own && isProduct && !roots.some(({ ecosystem }) => ecosystem === own.ecosystem) ? [own] : [],
  );
  const managers = [...roots, ...others]
    .filter(({ ecosystem }) => ecosystem !== 'cmake')
    .map((root) => nameManager(survey, root));
  const unpackaged = rankLanguages(survey)
    .flatMap((language) => DEPENDENCY_LISTS[language] ?? [])
    .filter(({ file }) => survey.all.paths.some((path) => baseName(path) === file))
    .filter(({ ecosystem }) => ![...roots, ...others].some((own) => own.ecosystem === ecosystem));
  return [...new Set([...managers, ...unpackaged.map(({ manager }) => manager)])];
}

function findMonorepoTool({ frame }: Survey): string | undefined {
  const folders = ['', ...getWorkspaces(frame).map(({ root }) => root.folder)];
  return MONOREPO_TOOLS.find(([, name, holds]) =>
    folders
      .map((folder) => inFolder(folder, name))
      .some((path) => frame.tree.has(path) && (!holds || holds(frame.tree.text(path) ?? ''))),
  )?.[0];
}

export const detectProject: Detector = (survey) => {
  const { name, description } = getProject(survey.frame);
  return {
    project: {
      name,
      description: description && clip(redactProse(description.text), 300),
      languages: rankLanguages(survey),
      packageManagers: listManagers(survey),
      monorepoTool: findMonorepoTool(survey),
    },
  };
};

/** The repository's own framework, else what its services, its apps or its commands are built on. */
function nameFramework(survey: Survey): string {
  const [own] = unitsOfKind(survey, 'framework').sort((a, b) => a.name.length - b.name.length);
  const servers = unitsOfKind(survey, 'backend-service').flatMap((unit) => detectServer(survey, unit) ?? []);
  const published = survey.units.flatMap(({ isProduct, package: one }) =>
    isProduct && one?.published ? [one] : [],
  );
  const [itself] = detect(FRAMEWORKS, {
    names: new Set(published.map(({ name }) => name.toLowerCase())),
    paths: [],
  });
  const isLibrary =
    published.length > 0 && published.every(({ entries }) => entries.some(({ kind }) => kind === 'library'));
  // A library may have an adapter for a framework, or a small command, without being built on it.
  const isBuiltOn = (marker: Marker): boolean =>
    survey.code.filter(
      ({ external }) =>
        detect([marker], { names: new Set(external.map((name) => name.toLowerCase())), paths: [] }).length >
        0,
    ).length >=
    survey.code.length * MIN_IMPORTERS;
  const [other] = detect(isLibrary ? FRAMEWORKS.filter(isBuiltOn) : FRAMEWORKS, survey.product);
  return own?.name ?? itself ?? byFrequency(servers)[0] ?? other ?? '';
}

export const detectFramework: Detector = (survey) => ({
  framework: {
    name: nameFramework(survey),
    backendPatternsDoc: referenceDoc(survey, 'backend-patterns-reference.md'),
    frontendPatternsDoc: referenceDoc(survey, 'frontend-patterns-reference.md'),
    codeReviewDoc: referenceDoc(survey, 'code-review-rules.md'),
    integrationTestDoc: referenceDoc(survey, 'integration-test-reference.md'),
    e2eTestDoc: referenceDoc(survey, 'e2e-test-reference.md'),
    searchPatternKeywords: rankBases(survey),
  },
});
