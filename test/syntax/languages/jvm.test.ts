import { expect, test } from 'vitest';
import { linked, outline, parsed } from '../../support/sources.ts';

test('reads Java declarations', async () => {
  const facts = await parsed(
    'A.java',
    `package a.b;
/** Keeps things. More. */
@Service("x")
public class Store<T> extends Base<T> implements x.Closer {
  public static final int LOW = 1, HIGH = f(2, 3);
  private String secret = """
    } "quoted" """;
  Store() {}
  public <R> List<R> load(Map<A, B> keys, int... more) { return inner.load(keys, more); }
  private record Row(int id) { public int twice() { return id * 2; } }
  public static void main(String[] args) { System.getenv("HOME_DIR"); } // FIXME: slow
}`,
  );
  expect(outline(facts)).toEqual([
    '+ class Store: public class Store<T> extends Base<T> implements x.Closer',
    '+ constant Store.LOW: public static final int LOW',
    '+ constant Store.HIGH: public static final int HIGH',
    '+ method Store.constructor: Store()',
    '+ method Store.load: public <R> List<R> load(Map<A, B> keys, int... more)',
    '- class Store.Row: private record Row(int id)',
    '- method Row.twice: public int twice()',
    '+ method Store.main: public static void main(String[] args)',
  ]);
  expect(facts.symbols[0]).toMatchObject({
    doc: 'Keeps things.',
    line: 3,
    endLine: 12,
    bases: ['Base', 'Closer'],
    decorators: ['Service'],
  });
  expect(facts.symbols[4].forwardsTo).toBe('inner.load');
  expect(facts).toMatchObject({
    namespace: 'a.b',
    entry: 11,
    env: [{ name: 'HOME_DIR' }],
    remarks: [{ kind: 'fixme' }],
  });
  expect(facts.problem).toBeUndefined();
});

test('reads Kotlin declarations', async () => {
  const facts = await parsed(
    'a.kt',
    `package a
class Repo
@Inject
internal constructor(val db: Db, private val log: Log) : Base(db), Closer {
  val size: Int get() = "\${db.count("}")}".length
  companion object { const val MAX = 1 }
  fun find(id: Int) = db.find(id)
}
fun <T> List<T>.second(): T = this[1]
private fun hidden() {}
enum class Mode { ON, OFF }
fun main() {}`,
  );
  expect(outline(facts)).toEqual([
    '+ class Repo: class Repo internal constructor(val db: Db, private val log: Log): Base(db), Closer',
    '+ property Repo.db: val db: Db',
    '+ property Repo.size: val size: Int',
    '+ constant Repo.MAX: const val MAX',
    '+ method Repo.find: fun find(id: Int)',
    '+ function second: fun <T> List<T>.second(): T',
    '- function hidden: private fun hidden()',
    '+ enum Mode: enum class Mode',
    '+ constant Mode.ON: ON',
    '+ constant Mode.OFF: OFF',
    '+ function main: fun main()',
  ]);
  expect(facts).toMatchObject({ entry: 12 });
  expect(facts.problem).toBeUndefined();
});

test('links Java and Kotlin by package, in the nearest module', async () => {
  const of = await linked({
    'app/pom.xml': '<dependency><groupId>org.slf4j</groupId><artifactId>slf4j-api</artifactId></dependency>',
    'other/pom.xml': '',
    'other/src/p/Twin.java': 'package p; class Twin {}',
    'app/src/p/Twin.java': 'package p; class Twin { void run() {} void idle() {} }',
    'app/src/p/List.java': 'package p; class List {}',
    'app/src/q/Wild.java': 'package q; public class Wild {}',
    'app/src/q/Unused.java': 'package q; public class Unused {}',
    'app/src/r/Outer.java': 'package r; public class Outer { public static class Inner {} }',
    'app/src/r/Maths.java': 'package r; public class Maths { public static int add() { return 1; } }',
    'app/src/r/Full.java': 'package r; public class Full {}',
    'app/src/r/text.kt': 'package r\nfun shout(s: String) = s\nfun Outer.trimmed() = this\n',
    'app/src/p/Main.java': `package p;
import java.util.List; import org.slf4j.Logger; import q.*; import r.Outer.Inner; import static r.Maths.add;
class Main { List<Wild> all; Inner i; r.Full f; void go(Twin t) { t.run(); add(); r.TextKt.shout("Unused"); } }`,
    'app/src/r/use.kt':
      'package r\nimport p.Twin as Copy\nfun use(o: Outer, c: Copy) { shout("a"); o.trimmed() }\n',
  });
  expect(of('app/src/p/Main.java')).toEqual({
    uses: {
      'app/src/p/Twin.java': 'Twin run',
      'app/src/q/Wild.java': 'Wild',
      'app/src/r/Outer.java': 'Inner Outer',
      'app/src/r/Maths.java': 'Maths add',
      'app/src/r/Full.java': 'Full',
      'app/src/r/text.kt': 'shout',
    },
    external: ['org.slf4j:slf4j-api'],
    broken: [],
  });
  expect(of('app/src/r/use.kt').uses).toEqual({
    'app/src/p/Twin.java': 'Twin',
    'app/src/r/Outer.java': 'Outer',
    'app/src/r/text.kt': 'shout trimmed',
  });
});
