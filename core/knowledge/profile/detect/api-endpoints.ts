import { isInside } from '../../../base/text/path.ts';
import { DEFAULT_PREFIXES } from '../connectors/api.ts';
import type { ApiEndpoints } from '../schema.ts';
import { findCodeFolder, type Unit } from '../units.ts';
import { detectServer, detectUi, frontEndUnits, unitsOfKind } from './kinds.ts';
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

function listPlaces({ frame }: Survey, units: readonly Unit[]): string[] {
  const folders = [...new Set(units.map((unit) => findCodeFolder(frame, unit)))];
  const outermost = folders.filter(
    (folder) => !folders.some((other) => other !== folder && isInside(other, folder)),
  );
  return outermost.map((folder) => `${folder || '.'}/`);
}

/** Detects API endpoints only where the repository holds both the callers and the routes. */
export const detectApiEndpoints: Detector = (survey) => {
  const callers = frontEndUnits(survey);
  const toBackend = (unit: Unit): Backend | undefined => BACKENDS[detectServer(survey, unit) ?? ''];
  const services = unitsOfKind(survey, 'backend-service');
  const framework = byFrequency(services.flatMap((unit) => toBackend(unit) ?? []))[0] as Backend | undefined;
  if (!framework || callers.length === 0) return {};
  const [ui = ''] = byFrequency(callers.flatMap((unit) => detectUi(survey, unit) ?? []));
  const servers = services.filter((unit) => toBackend(unit) === framework);
  const apiEndpoints = {
    enabled: true,
    frontend: { framework: FRONTENDS[ui] ?? 'generic', paths: listPlaces(survey, callers) },
    backend: { framework, paths: listPlaces(survey, servers), routePrefix: DEFAULT_PREFIXES[framework] },
  };
  return { graphConnectors: { apiEndpoints } };
};
