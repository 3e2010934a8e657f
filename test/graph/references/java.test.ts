import { test } from 'vitest';
import { expectUses } from '../../support/references.ts';

test('a method is found through fields, chains, generics, lambdas and its interface', () =>
  expectUses('shop/Cart.java#Cart.add', {
    'shop/Sink.java': 'package shop;\npublic interface Sink { Sink add(int n); }',
    'shop/Cart.java': `package shop;
public class Cart implements Sink {
  public Cart add(int n) { return this; }
  public static Cart make() { return new Cart().add(1); } // => call
  class Inner { void run() { int add = 1; add(add); } } // => call
}`,
    'app/User.java': `package app;
import static shop.Cart.make;
import java.util.*;
import shop.*;
class User {
  Map<String, Cart> carts;
  void run(List<Cart> all, List<Integer> numbers, Sink sink) {
    make().add(1).add(2); // => call call
    carts.get("a").add(1); // => call
    for (var cart : all) cart.add(1); // => call
    all.forEach(cart -> cart.add(1)); // => call
    numbers.forEach(make()::add); // => read
    shop.Cart.make().add(1); // => call
    sink.add(1); // => call?
    numbers.add(1);
  }
}`,
  }));

test('an overload is chosen by the arguments, and is possible where they do not decide', () =>
  expectUses('Out.java#Out.put@2', {
    'Out.java': `import lib.Unknown;
class Out {
  void put(long n) {}
  void put(String text) {}
  void put(Object any) {}
  void put(String a, String b) {}
  void run(String text) {
    put(text); // => call
    put("a" + 1); // => call
    put(1);
    put(this);
    put(text, text);
    put(Unknown.make()); // => call?
  }
}`,
  }));

test('a class is used by import, inheritance, annotation and construction', () =>
  expectUses('a/Box.java#Box', {
    'a/Box.java': 'package a;\npublic class Box { public static int size; }',
    'b/Box.java': 'package b;\nclass Box { Box other; }',
    'c/Crate.java': `package c;
import a.Box; // => import
class Crate extends Box { // => extends
  Box inner = new Box() {}; // => type new
  int size = Box.size; // => read
}`,
  }));

test("a call that fits no overload may be one of a library's base", () =>
  expectUses('In.java#In.read', {
    'In.java': `class In extends java.io.InputStream {
  @Override public int read() { return read(); } // => call
  int fill(byte[] all) { return read(all); } // => call?
}`,
  }));
