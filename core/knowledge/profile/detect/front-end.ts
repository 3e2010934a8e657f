import { compose, escapeRegex } from '../../../base/text/compose.ts';
import { groupBy } from '../../../base/text/order.ts';
import { baseName, extName } from '../../../base/text/path.ts';
import { withoutComments } from '../connectors/source-text.ts';
import { REFERENCE_FOLDER } from '../reference-path.ts';
import { unitRegex } from '../units.ts';
import { detectUi, frontEndUnits, unitsOfKind } from './kinds.ts';
import { referenceDoc } from './reference-docs.ts';
import { byFrequency, detect, type Marker } from './signs.ts';
import type { Detector, Survey } from './survey.ts';

const SHEETS = ['.scss', '.sass', '.less', '.styl', '.css'];
const DESIGN_FOLDERS = [`${REFERENCE_FOLDER}/design-system`, 'docs/design-system'];
const NAMES_ELEMENT = /\bselector\s*:|\btag\s*:|@customElement\(|customElements\.define\(/;
const SELECTOR = compose('g')`(?:${NAMES_ELEMENT})\s*['"]([a-z][a-z\d]*-[a-z\d-]+)['"]`; // tag: 'ui-button'

const STYLING: readonly Marker[] = [
  ['tailwind', 'tailwindcss @tailwindcss/*', /(^|\/)tailwind\.config\.\w+$/],
  ['styled-components', 'styled-components'],
  ['emotion', '@emotion/styled'],
  ['vanilla-extract', '@vanilla-extract/css'],
  ['css-modules', '', /\.module\.css$/],
];
const UI_LIBRARIES: readonly Marker[] = [
  ['Angular Material', '@angular/material'],
  ['Material UI', '@mui/material'],
  ['Ant Design', 'antd ng-zorro-antd ant-design-vue'],
  ['Chakra UI', '@chakra-ui/react'],
  ['Mantine', '@mantine/core'],
  ['Radix UI', '@radix-ui/* radix-ui'],
  ['PrimeNG', 'primeng'],
  ['PrimeVue', 'primevue'],
  ['Vuetify', 'vuetify'],
  ['Element Plus', 'element-plus'],
  ['Bootstrap', 'bootstrap react-bootstrap'],
];
const STATE_LIBRARIES: readonly Marker[] = [
  ['NgRx', '@ngrx/store @ngrx/component-store @ngrx/signals'],
  ['Redux', 'redux @reduxjs/toolkit'],
  ['Zustand', 'zustand'],
  ['MobX', 'mobx'],
  ['Jotai', 'jotai'],
  ['Pinia', 'pinia'],
  ['Vuex', 'vuex'],
];
const COMPONENT_FILES = ['.component.ts', '.vue', '.svelte', '.tsx', '.jsx'];

export const designSystemFolder = (survey: Survey): string => DESIGN_FOLDERS.find(survey.exists) ?? '';

export const detectDesignSystem: Detector = (survey) => {
  const docsPath = designSystemFolder(survey);
  const libraries = frontEndUnits(survey).length > 0 ? detect(UI_LIBRARIES, survey.all) : [];
  const appMappings = unitsOfKind(survey, 'frontend-app').flatMap((app) => {
    const docFile =
      docsPath &&
      [`${baseName(app.name)}.md`, 'README.md'].map((name) => `${docsPath}/${name}`).find(survey.exists);
    return docFile ? [{ name: app.name, pathRegexes: [unitRegex(survey.frame, app)], docFile }] : [];
  });
  return { designSystem: { docsPath, modernUiNote: libraries.join(', '), appMappings } };
};

export const detectStyling: Detector = (survey) => {
  const isSheet = (path: string): boolean =>
    SHEETS.includes(extName(path)) && survey.files.get(path)?.role === 'source';
  const front = frontEndUnits(survey);
  const hosts = front.length > 0 ? front : unitsOfKind(survey, 'backend-service');
  if (hosts.length === 0) return {};
  const fileExtensions = byFrequency(hosts.flatMap(({ paths }) => paths.filter(isSheet)).map(extName));
  const technology = detect(STYLING, survey.all)[0] ?? fileExtensions[0]?.slice(1);
  if (!technology) return {};
  const appMap = unitsOfKind(survey, 'frontend-app').flatMap((app) => {
    const [extension] = byFrequency(app.paths.filter(isSheet).map(extName));
    return extension && app.folder
      ? [[app.name, `${unitRegex(survey.frame, app)}.*${escapeRegex(extension)}$`]]
      : [];
  });
  const guideDoc = referenceDoc(survey, 'scss-styling-guide.md');
  return { styling: { technology, fileExtensions, guideDoc, appMap: Object.fromEntries(appMap) } };
};

/** For each first word, the words that most selectors with it share. */
function findPrefixes(selectors: readonly string[]): string[] {
  const readFirstWord = (selector: string): string => selector.slice(0, selector.indexOf('-') + 1);
  const byFirstWord = groupBy(selectors, readFirstWord);
  const firstWords = byFrequency(selectors.map(readFirstWord), selectors.length > 3 ? 2 : 1);
  return firstWords.map((word) => {
    const own = byFirstWord.get(word) ?? [];
    const longer = (prefix: string): string => {
      const next = own.flatMap(
        (selector) =>
          (selector.startsWith(prefix) && /^[^-]+-/.exec(selector.slice(prefix.length))?.[0]) || [],
      );
      const [shared] = byFrequency(next, Math.max(3, own.length * 0.8));
      return shared ? longer(prefix + shared) : prefix;
    };
    return longer(word);
  });
}

export const detectComponents: Detector = (survey) => {
  const units = frontEndUnits(survey);
  const [type] = byFrequency(units.flatMap((unit) => detectUi(survey, unit) ?? []));
  if (!type) return {};
  const inside = new Set(units.flatMap(({ paths }) => paths));
  const paths = survey.code.map(({ path }) => path).filter((path) => inside.has(path));
  const [suffix] = byFrequency(
    paths.flatMap((path) => COMPONENT_FILES.find((end) => path.endsWith(end)) ?? []),
  );
  const scan = (text: string): string[] =>
    Array.from(withoutComments(text).matchAll(SELECTOR), ([, selector = '']) => selector);
  const selectors = /^(Angular|Lit)$/.test(type)
    ? [...survey.read({ id: 'selectors', paths, scan }).values()].flat()
    : [];
  return {
    componentSystem: {
      type: type.toLowerCase(),
      selectorPrefixes: findPrefixes(selectors),
      filePattern: suffix && `*${suffix}`,
    },
    workflowPatterns: { stateManagement: detect(STATE_LIBRARIES, survey.product).join(', ') },
  };
};
