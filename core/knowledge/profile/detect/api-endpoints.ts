import { isInside } from '../../../base/text/path.ts';
import { BACKENDS as READERS } from '../connectors/api.ts';
import type { ApiEndpoints } from '../schema.ts';
import { codeFolderOf, type Unit } from '../units.ts';
import { frontEndUnits, serverFrameworkOf, uiFrameworkOf, unitsOfKind } from './kinds.ts';
import { byFrequency } from './signs.ts';
import type { Detector, Survey } from './survey.ts';

type Backend = NonNullable<ApiEndpoints['backend']>['framework'];
type Frontend = NonNullable<ApiEndpoints['frontend']>['framework'];

const BACKENDS: Record<string, Backend> = {
  'ASP.NET Core': 'dotnet',
  'Spring Boot': 'spring',
  Express: 'express',
  FastAPI: 'fastapi',
};
const FRONTENDS: Record<string, Frontend> = { Angular: 'angular', React: 'react', Vue: 'vue' };

function placesOf({ frame }: Survey, units: readonly Unit[]): string[] {
  const folders = [...new Set(units.map((unit) => codeFolderOf(frame, unit)))];
  const outermost = folders.filter(
    (folder) => !folders.some((other) => other !== folder && isInside(other, folder)),
  );
  return outermost.map((folder) => `${folder || '.'}/`);
}

/** Detects API endpoints only where the repository holds both the callers and the routes. */
export const detectApiEndpoints: Detector = (survey) => {
  const callers = frontEndUnits(survey);
  const backendOf = (unit: Unit): Backend | undefined => BACKENDS[serverFrameworkOf(survey, unit) ?? ''];
  const services = unitsOfKind(survey, 'backend-service');
  const framework = byFrequency(services.flatMap((unit) => backendOf(unit) ?? []))[0] as Backend | undefined;
  if (!framework || callers.length === 0) return {};
  const [ui = ''] = byFrequency(callers.flatMap((unit) => uiFrameworkOf(survey, unit) ?? []));
  const servers = services.filter((unit) => backendOf(unit) === framework);
  const apiEndpoints = {
    enabled: true,
    frontend: { framework: FRONTENDS[ui] ?? 'generic', paths: placesOf(survey, callers) },
    backend: { framework, paths: placesOf(survey, servers), routePrefix: READERS[framework].defaultPrefix },
  };
  return { graphConnectors: { apiEndpoints } };
};
