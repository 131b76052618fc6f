package ngk;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import ngk.internal.frontend.io.Records;
import ngk.internal.frontend.io.Store;

/**
 * Named arrays of numbers or strings: the plain form of data, options and results, in which they
 * cross to other languages and into files. A dot in a name nests it, as in {@code path.lambdas}.
 *
 * <p>The arrays are shared and not copied, so do not change them.
 */
public final class Fields {
  /** No fields. */
  public static final Fields EMPTY = new Builder().build();

  final Store store;

  Fields(Store store) {
    this.store = store;
  }

  static Fields of(Record result) {
    return new Fields(Records.write(result));
  }

  /** Returns the names, in the order in which they were put. */
  public Set<String> names() {
    return store.names();
  }

  /** Returns whether there is a field of this name. */
  public boolean has(String name) {
    return store.has(name);
  }

  /** Returns whether a field holds strings. */
  public boolean holdsStrings(String name) {
    return store.holdsStrings(name);
  }

  /** Returns a field's numbers, or none if there is no such field. */
  public double[] numbers(String name) {
    return store.numbers(name);
  }

  /** Returns a field's strings, or none if there is no such field. */
  public List<String> strings(String name) {
    return store.strings(name);
  }

  /** Returns the single number in a field. */
  public double number(String name) {
    return store.number(name);
  }

  /** Returns the single string in a field. */
  public String string(String name) {
    return store.string(name);
  }

  /** Returns a field's numbers as integers. */
  public int[] integers(String name) {
    return store.integers(name);
  }

  /** Returns whether a field is there and is not 0. */
  public boolean flag(String name) {
    return store.flag(name);
  }

  /** Returns the fields whose names start with the prefix and a dot, without them. */
  public Fields nested(String prefix) {
    return new Fields(store.nested(prefix));
  }

  /** Returns these fields without the named ones and those nested in them. */
  public Fields without(String... names) {
    return new Fields(store.without(names));
  }

  /** Returns a builder that starts with these fields. */
  public Builder toBuilder() {
    return new Builder().putAll(this);
  }

  /** Collects fields. A later field replaces an earlier one of the same name. */
  public static final class Builder {
    private final Store.Builder builder = new Store.Builder();

    /** Creates an empty builder. */
    public Builder() {}

    /** Adds numbers. */
    public Builder put(String name, double... numbers) {
      builder.put(name, numbers);
      return this;
    }

    /** Adds integers, as numbers. */
    public Builder put(String name, int[] integers) {
      builder.put(name, integers);
      return this;
    }

    /** Adds a truth value, as 1 or 0. */
    public Builder put(String name, boolean flag) {
      builder.put(name, flag);
      return this;
    }

    /** Adds one string. */
    public Builder put(String name, String string) {
      builder.put(name, string);
      return this;
    }

    /** Adds strings. */
    public Builder put(String name, Collection<String> strings) {
      builder.put(name, strings);
      return this;
    }

    /** Adds fields, nested under a prefix. */
    public Builder put(String prefix, Fields fields) {
      builder.put(prefix, fields.store);
      return this;
    }

    /** Adds fields under their own names. */
    public Builder putAll(Fields fields) {
      builder.putAll(fields.store);
      return this;
    }

    /** Returns the fields collected so far. */
    public Fields build() {
      return new Fields(builder.build());
    }
  }
}
