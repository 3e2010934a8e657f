export const JAVA_PRELUDE = `
class Object { String toString(); boolean equals(Object other); int hashCode(); Class<?> getClass(); }
class Array<T> { T $element; T $index; int length; Array<T> clone(); }
class Class<T> { T cast(Object value); T newInstance(); String getName(); String getSimpleName(); }
interface Function<T, R> { R apply(T value); }
interface BiFunction<T, U, R> { R apply(T first, U second); }
interface Supplier<T> { T get(); }
interface Callable<T> { T call(); }
interface Consumer<T> { void accept(T value); }
interface BiConsumer<T, U> { void accept(T first, U second); }
interface Predicate<T> { boolean test(T value); }
interface Iterator<T> { T next(); boolean hasNext(); }
interface Iterable<T> { T $element = null; Iterator<T> iterator(); void forEach(Consumer<T> visit); }
interface Collection<T> extends Iterable<T> { Stream<T> stream(); int size(); boolean removeIf(Predicate<T> test); }
interface List<T> extends Collection<T> { T get(int at); T remove(int at); T getFirst(); T getLast(); static <E> List<E> of(E... items); }
interface Set<T> extends Collection<T> { static <E> Set<E> of(E... items); }
interface Queue<T> extends Collection<T> { T peek(); T poll(); T remove(); }
interface Deque<T> extends Queue<T> { T pop(); T getFirst(); T getLast(); T peekFirst(); T peekLast(); T pollFirst(); T pollLast(); }
interface Entry<K, V> { K getKey(); V getValue(); }
interface Map<K, V> {
  V get(Object key); V put(K key, V value); V remove(Object key); V getOrDefault(Object key, V other); int size();
  V computeIfAbsent(K key, Function<K, V> make); void forEach(BiConsumer<K, V> visit);
  Set<K> keySet(); Collection<V> values(); Set<Entry<K, V>> entrySet();
}
class ArrayList<T> implements List<T> {} class LinkedList<T> implements List<T>, Deque<T> {}
class ArrayDeque<T> implements Deque<T> {} class HashSet<T> implements Set<T> {} class LinkedHashSet<T> implements Set<T> {}
class TreeSet<T> implements Set<T> {} class HashMap<K, V> implements Map<K, V> {} class TreeMap<K, V> implements Map<K, V> {}
class LinkedHashMap<K, V> implements Map<K, V> {} interface ConcurrentMap<K, V> extends Map<K, V> {}
class ConcurrentHashMap<K, V> implements ConcurrentMap<K, V> {}
interface Stream<T> {
  Stream<T> filter(Predicate<T> test); <R> Stream<R> map(Function<T, R> map); void forEach(Consumer<T> visit);
  <R> Stream<R> flatMap(Function<T, Stream<R>> map); boolean anyMatch(Predicate<T> test); boolean allMatch(Predicate<T> test);
  boolean noneMatch(Predicate<T> test); Optional<T> findFirst(); Optional<T> findAny(); List<T> toList();
}
class Optional<T> {
  T get(); T orElse(T other); T orElseGet(Supplier<T> other); T orElseThrow(Object... error); void ifPresent(Consumer<T> visit);
  <R> Optional<R> map(Function<T, R> map); Optional<T> filter(Predicate<T> test);
  static <E> Optional<E> of(E value); static <E> Optional<E> ofNullable(E value);
}
interface Future<T> { T get(Object... timeout); } class CompletableFuture<T> implements Future<T> { T join(); }
class AtomicReference<T> { T get(); } class ThreadLocal<T> { T get(); }
class Objects { static <T> T requireNonNull(T value, Object... message); }
class Arrays { static <T> List<T> asList(T... items); static <T> Stream<T> stream(T[] items); }
class StringBuilder implements Appendable, CharSequence { StringBuilder append(Object value); String toString(); }
class StringWriter extends Writer { String toString(); } class StringReader extends Reader {}
class Writer implements Appendable, Closeable {} class Reader implements Closeable {}
interface Appendable {} interface Closeable {}
`;
