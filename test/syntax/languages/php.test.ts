import { expect, test } from 'vitest';
import { linked, outline, parsed } from '../../support/sources.ts';

test('reads PHP declarations', async () => {
  const facts = await parsed(
    'a.php',
    `<p>it's a page {</p><?php
/** Sends mail. */
#[Service(1)]
final class Mailer extends \\Lib\\Base implements Sender {
  use Logs;
  public const LIMIT = 5;
  private $key = <<<TEXT
    it's }
    TEXT;
  public function send(?Mail $mail, int|string $to): ?bool { return $this->inner->send($mail, $to); }
  private function key() { return getenv('MAIL_KEY'); }
}
if (!function_exists('mailer')) { function mailer() {} }`,
  );
  expect(outline(facts)).toEqual([
    '+ class Mailer: final class Mailer extends \\Lib\\Base implements Sender',
    '+ constant Mailer.LIMIT: public const LIMIT',
    '+ method Mailer.send: public function send(?Mail $mail, int|string $to): ?bool',
    '- method Mailer.key: private function key()',
    '+ function mailer: function mailer()',
  ]);
  expect(facts.symbols[0]).toMatchObject({
    doc: 'Sends mail.',
    bases: ['Base', 'Sender', 'Logs'],
    decorators: ['Service'],
  });
  expect(facts.symbols[2].forwardsTo).toBe('$this->inner->send');
  expect(facts.env).toEqual([{ name: 'MAIL_KEY', line: 11 }]);
  expect(facts.problem).toBeUndefined();
});

test('links PHP by namespace, autoload rules and require', async () => {
  const of = await linked({
    'composer.json': JSON.stringify({
      require: { 'monolog/monolog': '*' },
      autoload: { 'psr-4': { 'App\\': 'src/' } },
    }),
    'src/Model/User.php': '<?php namespace App\\Model; class User { function save() {} }',
    'old/User.php': '<?php namespace App\\Model; class User {}',
    'legacy/any.php': '<?php class Legacy {} function helper() {}',
    'src/Http/Base.php': '<?php namespace App\\Http; class Base {}',
    'src/Http/Other.php': '<?php namespace App\\Http; class Other {}',
    'src/boot.php': '<?php',
    'src/Http/Page.php': `<?php
namespace App\\Http;
use App\\Model\\{User as Person, Gone};
use Monolog\\Logger;
use DateTime;
require dirname(__DIR__) . '/boot.php';
class Page extends Base {
  function go(Person $p, Gone $g) { $p->save(); helper(new \\Legacy($Other, $p->Other)); }
}`,
  });
  expect(of('src/Http/Page.php')).toEqual({
    uses: {
      'src/Model/User.php': 'User save',
      'src/boot.php': '',
      'src/Http/Base.php': 'Base',
      'legacy/any.php': 'Legacy helper',
    },
    external: ['monolog/monolog'],
    broken: ['App\\Model\\Gone'],
  });
});

test('the application that installs a package is no library of it', async () => {
  const of = await linked({
    'src/Guard.php': '<?php\nnamespace Shop;\nuse App\\Models\\User;\nuse Monolog\\Logger;\nclass Guard {}',
  });
  expect(of('src/Guard.php').external).toEqual(['monolog']);
});
