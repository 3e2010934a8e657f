// Names that only a tool gives. `next_gen.py` or `buf.gen.yaml` may be anyone's, so such a file needs a header.
import { compose } from '../../base/text/compose.ts';
import type { Tree } from '../snapshot/tree.ts';

const MINIFIED = /(\.|\d-)min\.(js|css)$|\.(js|css)\.map$/;
const PROTOBUF = /\.pb(\.gw)?\.(go|cc|h)$|_pb2(_grpc)?\.pyi?$/;
const MARKED = /\.generated\.\w+$|\.gen\.(tsx?|go|dart)$|\.(g|freezed)\.dart$|^zz_generated/;
const OF_DOTNET = /\.(g|[dD]esigner)\.cs$|ContextModelSnapshot\.cs$/;
const LOCK = /\.lockb?$|^(package-lock\.json|pnpm-lock\.yaml|npm-shrinkwrap\.json|go\.sum)$/;
const TOOL_OUTPUT = /^(gradlew(\.bat)?|mvnw(\.cmd)?|_ide_helper\w*\.php)$/;
export const GENERATED_FILE = compose()`${MINIFIED}|${PROTOBUF}|${MARKED}|${OF_DOTNET}|${LOCK}|${TOOL_OUTPUT}`;

const SERVED = /(^|\/)(public|static|wwwroot|dist|build)\/(.*\/)?(assets|build|dist|packs|bundles)$/;
const BUNDLE = /\.(m?js|css)$/;
const HASHED = /[-.]([\w-]{8}|[\da-f]{8,64})(\.chunk)?\.\w+$/; // About-BJAmLpa3.js, app.a0dd61fe.js
/** `section1`, `DataGrid`, `tab-list` or a date. */
const NO_HASH = /^([A-Z]?[a-z]+[-_]?){1,2}\d*$|^[\d_-]+$/;
const MIN_BUNDLES = 3;

function isHashed(path: string): boolean {
  const hash = HASHED.exec(path)?.[1];
  return hash !== undefined && !NO_HASH.test(hash);
}

/** A bundler fills it. Outside JavaScript, `dist/` often holds packaging files that people write. */
export function isBuildOutput(tree: Tree, folder: string): boolean {
  if (folder === 'dist') return ['package.json', 'deno.json', 'bower.json'].some(tree.has);
  const bundles = SERVED.test(folder) ? tree.listFiles(folder).filter((path) => BUNDLE.test(path)) : [];
  return bundles.filter(isHashed).length >= Math.max(MIN_BUNDLES, 0.75 * bundles.length);
}
