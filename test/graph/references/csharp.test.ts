import { test } from 'vitest';
import { expectUses } from '../../support/references.ts';

test('a method is found through properties, tasks, defaults and its interface', () =>
  expectUses('Cart.cs#Cart.Add', {
    'Cart.cs': `namespace Shop;
public interface ISink { Cart Add(int n, int m = 0); }
public class Cart : ISink {
  public Cart Add(int n, int m = 0) => this;
  public void Add() { this.Add(1); Add(); } // => call
  public static Task<Cart> Load() => null;
}`,
    'User.cs': `using Shop;
namespace App;
class User(ISink sink) {
  Cart Cart { get; }
  async void Run(List<Cart> all, List<int> numbers) {
    Cart.Add(1).Add(m: 1, n: 2); // => call call
    (await Shop.Cart.Load())?.Add(1); // => call?
    foreach (var one in all) one.Add(1); // => call
    sink.Add(1); // => call?
    numbers.Add(1);
  }
}`,
  }));

test('an extension is possible on any receiver', () =>
  expectUses('Text.cs#Text.Shout', {
    'Text.cs': `static class Text {
  public static string Shout(this string text) => text;
  static void Run(string text) {
    Text.Shout(text); // => call
    text.Shout(); // => call?
  }
}`,
  }));
