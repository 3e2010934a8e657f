import { fileURLToPath } from 'node:url';

// Nothing of the developer's git setup, keys or servers may reach a test.
for (const name of Object.keys(process.env)) {
  if (/^(GIT_|CTXD|ANTHROPIC_|HUSKY|GITHUB_)/.test(name) && !/^CTXD_(TEST_|REQUIRE_SERVICES$)/.test(name))
    delete process.env[name];
}
Object.assign(process.env, {
  GIT_CONFIG_GLOBAL: fileURLToPath(new URL('gitconfig', import.meta.url)),
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'Test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'Test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
  GIT_EDITOR: 'true',
});
