// Validation, `ctxd project describe` and the shipped JSON Schema all come from here.
// It is built on first use, since most repositories have no profile.
import * as z from 'zod/mini';
import { noted, optional, path, pathRegex, required, textRegex } from './fields.ts';

export const PROFILE_VERSION = 2;
export const VERSION_1_SECTIONS = [
  'backendServices',
  'frontendApps',
  'scss',
  'componentFinder',
  'sharedNamespace',
] as const;

const object = z.looseObject;
const text = (description: string) => optional(z.string(), description);
const texts = (description: string) => optional(z.array(z.string()), description);
const textMap = (description: string) => optional(z.record(z.string(), z.string()), description);
const file = (description: string) => optional(path(), description);
const files = (description: string) => optional(z.array(path()), description);
const freeForm = (description: string) => optional(z.record(z.string(), z.unknown()), description);
const named = () => ({ name: required(z.string(), 'Its name') });
const covering = () => ({ pathRegexes: required(z.array(pathRegex()), 'The files that it covers') });

function layoutSections() {
  const module = object({
    ...named(),
    kind: required(z.enum(['backend-service', 'frontend-app', 'library', 'framework']), 'What it is'),
    pathRegex: required(pathRegex(), 'Its files'),
    description: text('What it is for; shown in its module doc'),
    tags: texts('Labels'),
    meta: freeForm('Anything else, such as a port'),
  });
  const group = object({
    ...named(),
    ...covering(),
    fileExtensions: texts('Narrows it to these extensions, such as ".ts"'),
    guideDoc: file('The guide to read first'),
    patternsDoc: file('Its patterns'),
    stylingDoc: file('Its styling guide'),
    designSystemDoc: file('Its design system'),
    rules: texts('Shown in the module docs and by `ctxd context`'),
  });
  return {
    project: optional(
      object({
        ...named(),
        description: text('What it is; opens the boot context'),
        languages: texts('Most used first'),
        packageManagers: texts('Such as "pnpm" or "nuget"'),
        monorepoTool: text('Such as "nx"'),
      }),
      'The project as a whole',
    ),
    framework: required(
      object({
        ...named(),
        backendPatternsDoc: file('Back-end patterns'),
        frontendPatternsDoc: file('Front-end patterns'),
        codeReviewDoc: file('Review rules'),
        integrationTestDoc: file('How integration tests are written'),
        e2eTestDoc: file('How end-to-end tests are written'),
        searchPatternKeywords: texts('Base types to search for before writing new code'),
      }),
      'The framework that the code is built on',
    ),
    modules: optional(
      z.array(noted(module, { slips: { pathRegexes: 'pathRegex' } })),
      'Services, apps and libraries',
    ),
    contextGroups: optional(
      z.array(noted(group, { slips: { pathRegex: 'pathRegexes' } })),
      'Files that share rules and guides',
    ),
  };
}

function frontEndSections() {
  const mapping = noted(
    object({
      ...named(),
      ...covering(),
      docFile: required(z.string(), 'Its design doc, from the root or from docsPath'),
      description: text('What the app is'),
      quickTips: texts('Short design rules'),
    }),
    { slips: { app: 'name', pathRegex: 'pathRegexes', designDoc: 'docFile', doc: 'docFile' } },
  );
  const pattern = noted(
    object({
      ...named(),
      ...covering(),
      description: text('How these files are styled'),
      scssExamples: texts('Snippets to follow'),
    }),
    { slips: { examples: 'scssExamples', pathRegex: 'pathRegexes' } },
  );
  return {
    designSystem: required(
      object({
        docsPath: required(path(), 'The folder of its docs; "" for none'),
        modernUiNote: text('The UI libraries in use'),
        appMappings: required(z.array(mapping), 'Which doc applies to which app'),
      }),
      'The design system',
    ),
    styling: optional(
      object({
        technology: text('Such as "scss" or "tailwind"'),
        fileExtensions: texts('Of style sheets'),
        guideDoc: file('The styling guide'),
        appMap: optional(z.record(z.string(), pathRegex()), "Each app's style sheets"),
        patterns: optional(z.array(pattern), 'Kinds of style sheet'),
      }),
      'Style sheets',
    ),
    componentSystem: optional(
      object({
        type: text('Such as "angular" or "react"'),
        selectorPrefixes: texts('Such as "app-"'),
        filePattern: text('A glob for component files'),
        layerClassification: freeForm('Where each layer of components lives'),
      }),
      'UI components',
    ),
  };
}

function testSections() {
  return {
    testing: optional(
      object({
        frameworks: texts('Such as "vitest"'),
        filePatterns: textMap('A glob for each kind of test'),
        commands: textMap('To run from the root; shown in the boot context'),
        coverageTool: text('Such as "c8"'),
        guideDoc: file('How tests are written'),
      }),
      'Tests',
    ),
    e2eTesting: optional(
      object({
        framework: text('Such as "playwright"'),
        language: text('What the tests are written in'),
        configFile: file("The runner's settings"),
        testsPath: file('The tests'),
        pageObjectsPath: file('Page objects'),
        fixturesPath: file('Fixtures'),
        guideDoc: file('How these tests are written'),
        testSpecsDocs: files('Test specifications'),
        searchPatterns: texts('What to search for to find tests'),
        runCommands: textMap('To run from the root; shown in the boot context'),
        tcCodeFormat: text('The form of test-case codes'),
        bestPractices: texts('Rules for these tests'),
        entryPoints: files('Files to read first'),
        stats: freeForm('Counts, such as of test files'),
        architecture: freeForm('How the tests are organised'),
      }),
      'End-to-end tests',
    ),
    integrationTestVerify: optional(
      object({
        guidance: text('What to know before running them'),
        referenceDocs: files('Docs to read first'),
        quickRunCommand: text('Runs them; shown in the boot context'),
        testProjectPattern: text('Matches their projects'),
        testProjects: texts('Their projects'),
        systemCheckCommand: text('Checks that the system is up'),
        runScript: text('The script that runs them'),
        startupScript: text('The script that starts the system'),
      }),
      'Integration tests',
    ),
  };
}

function systemSections() {
  const cicd = object({ tool: text('Such as "github-actions"'), configPath: file('Its settings') });
  const doc = object({
    filename: required(z.string(), 'Inside docs/project-reference/'),
    purpose: required(z.string(), 'What it covers'),
    sections: texts('Its headings'),
    templatePath: text('The template that it is written from'),
  });
  return {
    databases: freeForm('Data stores'),
    messaging: optional(
      object({
        broker: text('Such as "RabbitMQ"'),
        patterns: texts('Such as "outbox"'),
        consumerConvention: text('What consumers extend or are marked with'),
      }),
      'The message bus',
    ),
    api: optional(
      object({
        style: text('Such as "REST"'),
        docsFormat: text('Such as "openapi"'),
        docsPath: text('Where it is described'),
        authPattern: text('Such as "JWT"'),
      }),
      'The API that the project serves',
    ),
    infrastructure: optional(
      object({
        containerization: text('Such as "docker"'),
        orchestration: text('Such as "kubernetes"'),
        cicd: optional(cicd, 'Continuous integration'),
      }),
      'Containers and CI',
    ),
    referenceDocs: optional(
      z.array(noted(doc, { slips: { name: 'filename', file: 'filename' } })),
      'The docs in docs/project-reference/',
    ),
    workflowPatterns: optional(
      object({
        architectureStyle: text('Such as "microservices"'),
        codeHierarchy: text('Which layer logic belongs in'),
        cssMethodology: text('Such as "BEM"'),
        stateManagement: text('Such as "redux"'),
        crossModuleValidation: text('How changes across modules are checked'),
        featureDocPath: text('Where feature docs live'),
        featureDocTemplate: file('Their template'),
        reviewRulesDoc: file('Review rules'),
      }),
      'Ways of working',
    ),
  };
}

const SIDE_SLIPS = {
  classPattern: 'contentPattern',
  pattern: 'contentPattern',
  regex: 'contentPattern',
  keyExtractor: 'keyGroup',
  captureGroup: 'keyGroup',
  glob: 'filePattern',
  fileGlob: 'filePattern',
};

function connectorSection() {
  const side = () =>
    noted(
      object({
        filePattern: text('A glob; by default every source file'),
        contentPattern: optional(textRegex(), 'Captures the key'),
        keyGroup: optional(z.int().check(z.gte(1)), 'The group that holds the key; 1 by default'),
      }),
      { slips: SIDE_SLIPS },
    );
  const matchBy = noted(z.enum(['key-equals', 'key-contains']), {
    slips: { exact: 'key-equals', contains: 'key-contains' },
  });
  const rule = object({
    ...named(),
    edgeKind: required(z.string(), 'The kind of its edges, such as "MESSAGE_BUS"'),
    description: text('What it connects'),
    paths: files('Folders to look in; by default all'),
    source: required(side(), 'Producers'),
    target: required(side(), 'Consumers'),
    matchBy: required(matchBy, 'Whether keys are equal, or either contains the other'),
  });
  const frontend = object({
    framework: required(z.enum(['angular', 'react', 'vue', 'generic']), 'What it is written with'),
    paths: required(z.array(path()), 'Folders that make calls'),
  });
  const backend = object({
    framework: required(z.enum(['dotnet', 'spring', 'express', 'fastapi']), 'What declares its routes'),
    paths: required(z.array(path()), 'Folders that declare routes'),
    routePrefix: text('Either side may leave it out; "api" for dotnet and spring, else empty'),
  });
  const apiEndpoints = object({
    enabled: optional(z.boolean(), 'On unless false'),
    frontend: optional(frontend, 'The callers'),
    backend: optional(backend, 'The routes'),
  });
  return object({
    apiEndpoints: optional(apiEndpoints, 'Joins front-end calls to back-end routes'),
    implicitConnections: optional(z.array(rule), 'Joins files whose captured keys match'),
  });
}

function buildSchema() {
  const legacy = 'Version 1: kept, never written anew';
  return object({
    schemaVersion: optional(z.literal([1, PROFILE_VERSION]), "The format's version"),
    ...layoutSections(),
    ...frontEndSections(),
    ...testSections(),
    ...systemSections(),
    graphConnectors: optional(connectorSection(), 'Edges that imports cannot show'),
    custom: freeForm('Anything else'),
    backendServices: freeForm(legacy),
    frontendApps: freeForm(legacy),
    scss: freeForm(legacy),
    componentFinder: freeForm(legacy),
    sharedNamespace: text(legacy),
  });
}

let schema: ReturnType<typeof buildSchema> | undefined;

export function profileSchema(): ReturnType<typeof buildSchema> {
  schema ??= buildSchema();
  return schema;
}

export type Profile = z.output<ReturnType<typeof buildSchema>>;
export type ProfileSection<Name extends keyof Profile> = NonNullable<Profile[Name]>;
export type ProfileModule = ProfileSection<'modules'>[number];
export type ContextGroup = ProfileSection<'contextGroups'>[number];
export type ApiEndpoints = NonNullable<ProfileSection<'graphConnectors'>['apiEndpoints']>;
export type ImplicitRule = NonNullable<ProfileSection<'graphConnectors'>['implicitConnections']>[number];
