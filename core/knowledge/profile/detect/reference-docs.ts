import { clip } from '../../../base/text/markdown.ts';
import { readBlocks } from '../../../base/text/markdown-blocks.ts';
import { readmeSummary } from '../../../base/text/readme.ts';
import { redactProse } from '../../../base/text/secrets.ts';
import { REFERENCE_FOLDER, referencePath } from '../reference-path.ts';
import type { Profile } from '../schema.ts';
import type { Detector, Survey } from './survey.ts';

const MAX_SECTIONS = 12;

interface ReferenceDoc {
  filename: string;
  purpose: string;
  applies(profile: Profile, survey: Survey): unknown;
}

const hasKind = (kind: string) => (profile: Profile) =>
  profile.modules?.some((module) => module.kind === kind);
const hasPath = (pattern: RegExp) => (_: Profile, survey: Survey) =>
  survey.all.paths.some((path) => pattern.test(path));

/** The reference docs, in the order in which a team should write them. */
const REFERENCE_DOCS: readonly ReferenceDoc[] = [
  {
    filename: 'project-structure-reference.md',
    purpose: 'The folders, the modules and the technology that each uses',
    applies: () => true,
  },
  {
    filename: 'backend-patterns-reference.md',
    purpose: 'How back-end code is written: handlers, validation and data access',
    applies: (profile) => profile.backendServices || hasKind('backend-service')(profile),
  },
  {
    filename: 'frontend-patterns-reference.md',
    purpose: 'How front-end code is written: components, state and API calls',
    applies: (profile) => profile.frontendApps || profile.componentSystem || hasKind('frontend-app')(profile),
  },
  {
    filename: 'domain-entities-reference.md',
    purpose: 'The entities, their relations and where each is stored',
    applies: (profile, survey) =>
      profile.databases &&
      hasPath(/(^|\/)(entit(y|ies)|models?|domain)(\/|\.py$)|\.(prisma|entity\.ts)$/i)(profile, survey),
  },
  {
    filename: 'integration-test-reference.md',
    purpose: 'How integration tests are set up, written and run',
    applies: (profile, { tests }) =>
      profile.integrationTestVerify ||
      tests.some(({ path }) =>
        /integration[-_.]?tests?|(^|\/)integration\/|[._]integration[._]|IT\.(java|kt)$/.test(path),
      ),
  },
  {
    filename: 'e2e-test-reference.md',
    purpose: 'How end-to-end tests are set up, written and run',
    applies: (profile) => profile.e2eTesting,
  },
  {
    filename: 'seed-test-data-reference.md',
    purpose: 'How test and demo data are seeded',
    applies: (profile, survey) =>
      profile.databases && hasPath(/(^|\/)seed(s|ers?|data)?[/.]|Seeder\.\w+$/i)(profile, survey),
  },
  {
    filename: 'feature-docs-reference.md',
    purpose: 'Where feature docs live and how they are laid out',
    applies: (profile, { frame }) =>
      profile.workflowPatterns?.featureDocPath ||
      frame.tree.listFolders('docs').some((folder) => /features$/.test(folder)),
  },
  {
    filename: 'code-review-rules.md',
    purpose: 'What a review checks',
    applies: (_, { code }) => code.length > 0,
  },
  {
    filename: 'scss-styling-guide.md',
    purpose: 'How style sheets are named, nested and themed',
    applies: (profile) =>
      profile.scss || profile.styling?.fileExtensions?.some((end) => /s[ac]ss$/.test(end)),
  },
  {
    filename: 'design-system/README.md',
    purpose: 'The design tokens and the shared components',
    applies: ({ designSystem }) => !designSystem.docsPath && designSystem.modernUiNote,
  },
];

/** The path of a reference doc, if the doc exists. */
export function referenceDoc(survey: Survey, filename: string): string | undefined {
  const path = `${REFERENCE_FOLDER}/${filename}`;
  return survey.exists(path) ? path : undefined;
}

export const detectReferenceDocs: Detector = (survey) => {
  const { tree } = survey.frame;
  const tracked = tree
    .listFiles(REFERENCE_FOLDER)
    .filter((path) => path.endsWith('.md'))
    .map((path) => path.slice(REFERENCE_FOLDER.length + 1));
  const known = REFERENCE_DOCS.filter(({ filename }) => referenceDoc(survey, filename));
  const filenames = [...new Set([...known.map(({ filename }) => filename), ...tracked])];
  const referenceDocs = filenames.map((filename) => {
    const text = tree.text(`${REFERENCE_FOLDER}/${filename}`) ?? '';
    const headings = readBlocks(text).filter((block) => block.type === 'heading');
    const stated = headings.find(({ level }) => level === 1)?.text ?? readmeSummary(text) ?? filename;
    return {
      filename,
      purpose: known.find((doc) => doc.filename === filename)?.purpose ?? clip(redactProse(stated), 200),
      sections: headings
        .filter(({ level }) => level === 2)
        .slice(0, MAX_SECTIONS)
        .map((heading) => clip(redactProse(heading.text.trim()), 80)),
    };
  });
  return { referenceDocs };
};

export interface MissingDoc {
  path: string;
  purpose: string;
}

/** The reference docs that the stack calls for or the profile lists, and that nobody has written. */
export function missingReferenceDocs(profile: Profile, survey: Survey): MissingDoc[] {
  const due = [
    ...REFERENCE_DOCS.filter((doc) => doc.applies(profile, survey)),
    ...(profile.referenceDocs ?? []),
  ];
  const docs = due.flatMap(({ filename, purpose }) => {
    const path = referencePath(filename);
    return path && !survey.exists(path) ? [[path, { path, purpose }] as const] : [];
  });
  return [...new Map(docs).values()];
}
