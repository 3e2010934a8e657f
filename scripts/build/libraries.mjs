// Large libraries that few commands need. Each group is bundled into a file of its own, which the main bundle
// reads when one of its modules is first imported.
const GROUPS = {
  http: ['@hono/node-server', 'hono', 'hono/secure-headers'],
  mcp: ['@modelcontextprotocol/server', '@modelcontextprotocol/server/stdio'],
  model: ['@anthropic-ai/sdk', '@anthropic-ai/sdk/helpers/zod'],
  secrets: ['@secretlint/core', '@secretlint/profiler', '@secretlint/secretlint-rule-preset-recommend'],
  'simple-git': ['simple-git'],
  team: ['bullmq', 'ioredis'],
};

/** What the libraries try to load and do without: a native accelerator, colours, and other databases' clients. */
export const UNUSED_OPTIONS = ['msgpackr-extract', 'supports-color', 'pg', '@valkey/valkey-glide'];

const locateGroup = (name) => `libraries/${name}.cjs`;
const nameLibrary = (specifier) => specifier.match(/^(@[^/]+\/)?[^/]+/)?.[0];

/** For each group, its file in `dist/` and the source of an entry point that exports each module under its specifier. */
export const LIBRARIES = Object.entries(GROUPS).map(([name, specifiers]) => ({
  file: locateGroup(name),
  source: specifiers.map((specifier) => `export * as '${specifier}' from '${specifier}';`).join('\n'),
}));

/** Points the main bundle's imports at those files. They give named exports only. */
export const onDemand = {
  name: 'on-demand',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[@\w]/ }, ({ path }) => {
      const [group, specifiers] =
        Object.entries(GROUPS).find(([, list]) => list.map(nameLibrary).includes(nameLibrary(path))) ?? [];
      if (!group) return undefined;
      if (!specifiers.includes(path)) throw new Error(`Add ${path} to scripts/build/libraries.mjs.`);
      return { path, namespace: 'library', pluginData: group };
    });
    onResolve({ filter: /^\./, namespace: 'library' }, ({ path }) => ({ path, external: true }));
    onLoad({ filter: /./, namespace: 'library' }, ({ path, pluginData }) => ({
      contents: `module.exports = require('./${locateGroup(pluginData)}')['${path}'];`,
    }));
  },
};
