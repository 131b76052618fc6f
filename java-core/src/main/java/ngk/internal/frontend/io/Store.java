package ngk.internal.frontend.io;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import ngk.internal.data.table.Checks;

/** Named arrays of numbers or strings, shared and not copied. A dot in a name nests it. */
public final class Store {
  public static final Store EMPTY = new Builder().build();

  private final Map<String, Object> values;

  private Store(Map<String, Object> values) {
    this.values = values;
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(values.keySet());
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  /** Whether there is a field of this name, or one nested in it. */
  public boolean hasUnder(String name) {
    String start = name + ".";
    return has(name) || values.keySet().stream().anyMatch(key -> key.startsWith(start));
  }

  public boolean holdsStrings(String name) {
    return values.get(name) instanceof String[];
  }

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

  public List<String> strings(String name) {
    if (values.get(name) instanceof double[] numbers) {
      Checks.require(numbers.length == 0, "%s must be a string, not a number.", name);
      return List.of();
    }
    return List.of((String[]) values.getOrDefault(name, new String[0]));
  }

  public double number(String name) {
    Checks.require(numbers(name).length == 1, "%s must be one number.", name);
    return numbers(name)[0];
  }

  public String string(String name) {
    Checks.require(strings(name).size() == 1, "%s must be one string.", name);
    return strings(name).get(0);
  }

  public int[] integers(String name) {
    return Arrays.stream(numbers(name)).mapToInt(value -> (int) value).toArray();
  }

  public boolean flag(String name) {
    return has(name) && number(name) != 0;
  }

  /** The fields under a prefix, with the prefix removed from their names. */
  public Store nested(String prefix) {
    Map<String, Object> inner = new LinkedHashMap<>();
    String start = prefix + ".";
    values.forEach(
        (name, value) -> {
          if (name.startsWith(start)) {
            inner.put(name.substring(start.length()), value);
          }
        });
    return new Store(inner);
  }

  public Store without(String... names) {
    Map<String, Object> rest = new LinkedHashMap<>(values);
    for (String name : names) {
      rest.keySet().removeIf(key -> key.equals(name) || key.startsWith(name + "."));
    }
    return new Store(rest);
  }

  public Builder toBuilder() {
    return new Builder().putAll(this);
  }

  /** Collects fields. A later field replaces an earlier one of the same name. */
  public static final class Builder {
    private final Map<String, Object> values = new LinkedHashMap<>();

    public Builder put(String name, double... numbers) {
      values.put(name, Objects.requireNonNull(numbers, name));
      return this;
    }

    public Builder put(String name, int[] integers) {
      return put(name, Arrays.stream(integers).asDoubleStream().toArray());
    }

    public Builder put(String name, boolean flag) {
      return put(name, flag ? 1 : 0);
    }

    public Builder put(String name, String string) {
      return put(name, List.of(string));
    }

    public Builder put(String name, Collection<String> strings) {
      values.put(name, strings.toArray(new String[0]));
      return this;
    }

    public Builder put(String prefix, Store fields) {
      fields.values.forEach((name, value) -> values.put(prefix + "." + name, value));
      return this;
    }

    public Builder putAll(Store fields) {
      values.putAll(fields.values);
      return this;
    }

    public Store build() {
      return new Store(new LinkedHashMap<>(values));
    }
  }
}
