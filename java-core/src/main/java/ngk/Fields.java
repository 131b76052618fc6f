package ngk;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import ngk.internal.data.Checks;

/**
 * Named arrays of numbers or strings: the plain form of data, options and results, in which they
 * cross to other languages and into files. A dot in a name nests it, as in {@code path.lambdas}.
 *
 * <p>The arrays are shared and not copied, so do not change them.
 */
public final class Fields {
  /** No fields. */
  public static final Fields EMPTY = new Builder().build();

  private final Map<String, Object> values;

  private Fields(Map<String, Object> values) {
    this.values = values;
  }

  /** Returns the names, in the order in which they were put. */
  public Set<String> names() {
    return Collections.unmodifiableSet(values.keySet());
  }

  /** Returns whether there is a field of this name. */
  public boolean has(String name) {
    return values.containsKey(name);
  }

  /** Returns whether a field holds strings. */
  public boolean holdsStrings(String name) {
    return values.get(name) instanceof String[];
  }

  /** Returns a field's numbers, or none if there is no such field. */
  public double[] numbers(String name) {
    if (values.get(name) instanceof String[] strings) {
      Checks.require(
          strings.length == 0,
          "%s must be numeric, not %s.",
          name,
          Checks.quoted(List.of(strings)));
      return new double[0];
    }
    return (double[]) values.getOrDefault(name, new double[0]);
  }

  /** Returns a field's strings, or none if there is no such field. */
  public List<String> strings(String name) {
    if (values.get(name) instanceof double[] numbers) {
      Checks.require(numbers.length == 0, "%s must be a string, not a number.", name);
      return List.of();
    }
    return List.of((String[]) values.getOrDefault(name, new String[0]));
  }

  /** Returns the single number in a field. */
  public double number(String name) {
    Checks.require(numbers(name).length == 1, "%s must be one number.", name);
    return numbers(name)[0];
  }

  /** Returns the single string in a field. */
  public String string(String name) {
    Checks.require(strings(name).size() == 1, "%s must be one string.", name);
    return strings(name).get(0);
  }

  /** Returns a field's numbers as integers. */
  public int[] integers(String name) {
    return Arrays.stream(numbers(name)).mapToInt(value -> (int) value).toArray();
  }

  /** Returns whether a field is there and is not 0. */
  public boolean flag(String name) {
    return has(name) && number(name) != 0;
  }

  /** Returns the fields whose names start with the prefix and a dot, without them. */
  public Fields nested(String prefix) {
    Map<String, Object> inner = new LinkedHashMap<>();
    String start = prefix + ".";
    values.forEach(
        (name, value) -> {
          if (name.startsWith(start)) {
            inner.put(name.substring(start.length()), value);
          }
        });
    return new Fields(inner);
  }

  /** Returns these fields without the named ones and those nested in them. */
  public Fields without(String... names) {
    Map<String, Object> rest = new LinkedHashMap<>(values);
    for (String name : names) {
      rest.keySet().removeIf(key -> key.equals(name) || key.startsWith(name + "."));
    }
    return new Fields(rest);
  }

  /** Returns a builder that starts with these fields. */
  public Builder toBuilder() {
    return new Builder().putAll(this);
  }

  /** Collects fields. A later field replaces an earlier one of the same name. */
  public static final class Builder {
    private final Map<String, Object> values = new LinkedHashMap<>();

    /** Creates an empty builder. */
    public Builder() {}

    /** Adds numbers. */
    public Builder put(String name, double... numbers) {
      values.put(name, Objects.requireNonNull(numbers, name));
      return this;
    }

    /** Adds integers, as numbers. */
    public Builder put(String name, int[] integers) {
      return put(name, Arrays.stream(integers).asDoubleStream().toArray());
    }

    /** Adds a truth value, as 1 or 0. */
    public Builder put(String name, boolean flag) {
      return put(name, flag ? 1 : 0);
    }

    /** Adds one string. */
    public Builder put(String name, String string) {
      return put(name, List.of(string));
    }

    /** Adds strings. */
    public Builder put(String name, Collection<String> strings) {
      values.put(name, strings.toArray(new String[0]));
      return this;
    }

    /** Adds fields, nested under a prefix. */
    public Builder put(String prefix, Fields fields) {
      fields.values.forEach((name, value) -> values.put(prefix + "." + name, value));
      return this;
    }

    /** Adds fields under their own names. */
    public Builder putAll(Fields fields) {
      values.putAll(fields.values);
      return this;
    }

    /** Returns the fields collected so far. */
    public Fields build() {
      return new Fields(new LinkedHashMap<>(values));
    }
  }
}
