import { expect, test } from 'vitest';
import { linked, outline, parsed } from '../../support/sources.ts';

test('reads Ruby declarations', async () => {
  const facts = await parsed(
    'a.rb',
    `module Shop
  # Holds items.
  class Cart < Base
    include Sums
    LIMIT = ENV.fetch("CART_LIMIT")
    attr_reader :items
    def add(item, count: 1, as: :gift)
      <<~TEXT
        it's # TODO: no comment
      TEXT
    end
    def self.find(id) = store.find(id)
    private
    def empty?; end
  end
end
run if __FILE__ == $0`,
  );
  expect(outline(facts)).toEqual([
    '- module Shop: module Shop',
    '+ class Cart: class Cart < Base',
    '+ constant Cart.LIMIT: LIMIT',
    '+ property Cart.items: attr_reader :items',
    '+ method Cart.add: def add(item, count: 1, as: :gift)',
    '+ method Cart.find: def self.find(id)',
    '- method Cart.empty?: def empty?',
  ]);
  expect(facts.symbols[1]).toMatchObject({
    doc: 'Holds items.',
    bases: ['Base', 'Sums'],
    line: 3,
    endLine: 15,
  });
  expect(facts.symbols[5].forwardsTo).toBe('store.find');
  expect(facts).toMatchObject({ entry: 17, env: [{ name: 'CART_LIMIT' }], remarks: [] });
});

test('links requires, and constants by lexical nesting', async () => {
  const of = await linked({
    Gemfile: "gem 'rest-client'",
    'app/models/user.rb': 'class User\nend\n',
    'app/models/admin/user.rb': 'module Admin\n  class User\n    def ban!; end\n  end\nend\n',
    'app/models/story.rb': 'class Story\nend\n',
    'app/models/key.rb': 'class Key\nend\n',
    'lib/patch.rb': 'class String\n  def shout; end\nend\n',
    'lib/tools/clock.rb': '',
    'app/models/admin/near.rb': '',
    'app/models/admin/panel.rb': `require 'json'
require 'rest_client'
require 'tools/clock'
require_relative 'near'
require_relative 'gone'
module Admin
  class Panel
    has_many :stories
    def go = [User.first.ban!, String, :Key, { Key: 1 }]
  end
end`,
  });
  expect(of('app/models/admin/panel.rb')).toEqual({
    uses: {
      'lib/tools/clock.rb': '',
      'app/models/admin/near.rb': '',
      'app/models/story.rb': 'Story',
      'app/models/admin/user.rb': 'User ban!',
    },
    external: ['rest-client'],
    broken: ['gone'],
  });
});
