import { detect, type Marker } from './signs.ts';
import type { Detector } from './survey.ts';

export const COMPOSE_FILE = /(^|[/.])(docker-)?compose(\.[\w.-]+)?\.ya?ml$/;

const CONTAINERS: readonly Marker[] = [
  ['docker', '', /(^|[/.])Dockerfile(\.[\w-]+)?$/],
  ['podman', '', /(^|\/)Containerfile$/],
  ['docker', '', COMPOSE_FILE],
];
const ORCHESTRATORS: readonly Marker[] = [
  ['kubernetes', '', /(^|\/)(Chart\.yaml|kustomization\.ya?ml|(k8s|kubernetes)\/.+\.ya?ml)$/],
  ['docker-compose', '', COMPOSE_FILE],
];
const CI_SYSTEMS: readonly [tool: string, place: string][] = [
  ['github-actions', '.github/workflows/'],
  ['gitlab-ci', '.gitlab-ci.yml'],
  ['azure-pipelines', 'azure-pipelines.yml'],
  ['circleci', '.circleci/config.yml'],
  ['jenkins', 'Jenkinsfile'],
  ['bitbucket-pipelines', 'bitbucket-pipelines.yml'],
  ['buildkite', '.buildkite/'],
  ['drone', '.drone.yml'],
  ['travis', '.travis.yml'],
];

export const detectInfrastructure: Detector = ({ product, frame: { tree } }) => {
  const isThere = (place: string): boolean =>
    place.endsWith('/')
      ? tree.listFiles(place.slice(0, -1)).some((path) => /\.ya?ml$/.test(path))
      : tree.has(place);
  const [tool, configPath] = CI_SYSTEMS.find(([, place]) => isThere(place)) ?? [];
  return {
    infrastructure: {
      containerization: detect(CONTAINERS, product)[0],
      orchestration: detect(ORCHESTRATORS, product)[0],
      cicd: { tool, configPath },
    },
  };
};
