import { test } from 'vitest';
import { expectUses } from '../../support/references.ts';

const CRATE = { 'Cargo.toml': '[package]\nname = "shop"\nedition = "2021"' };

test('a method is found through fields, results and boxes, and is possible in a macro', () =>
  expectUses('src/cart.rs#Cart.add', {
    ...CRATE,
    'src/cart.rs': `pub struct Cart { add: u8 }
impl Cart {
    pub fn add(&self, n: u8) -> &Self { self }
    pub fn open() -> Result<Self, ()> { todo!() }
    fn fill(&self) -> u8 { self.add(1).add } // => call
}`,
    'src/lib.rs': `mod cart;
use crate::cart::Cart as Basket;
struct Other;
impl Other { fn add(&self, n: u8) {} }
fn run(boxed: Box<Basket>, all: Vec<Basket>, other: Other) {
    cart::Cart::open()?.add(1); // => call
    boxed.add(1); // => call
    for one in all { Basket::add(&one, 1); } // => call
    let function = Basket::add; // => read
    assert!(boxed.add(1)); // => call?
    other.add(1);
}`,
  }));

test("a trait's method may be called on a library's type", () =>
  expectUses('src/lib.rs#Shout.shout', {
    ...CRATE,
    'src/lib.rs': `trait Shout { fn shout(&self) {} }
fn run(text: &str, any: &dyn Shout) {
    any.shout(); // => call
    text.shout(); // => call?
}`,
  }));

test('a name that a format string captures is a possible use', () =>
  expectUses('src/lib.rs#WIDTH', {
    'src/lib.rs': `pub const WIDTH: usize = 4;
fn run() {
    println!("{WIDTH} {WIDTH:?}"); // => read? read?
    println!("{:>WIDTH$}", 1); // => read?
    println!("WIDTH {{WIDTH}}");
}
`,
  }));
