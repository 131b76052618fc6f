package ngk.internal.data.table;

import java.util.Collection;
import java.util.stream.Collectors;

/** Throws the errors that bad input gets. */
public final class Checks {
  private Checks() {}

  /** An error whose message is {@code template} with each {@code %s} filled in. */
  public static IllegalArgumentException bad(String template, Object... values) {
    StringBuilder message = new StringBuilder();
    String[] parts = template.split("%s", -1);
    for (int i = 0; i < parts.length; i++) {
      message.append(parts[i]).append(i < values.length ? show(values[i]) : "");
    }
    return new IllegalArgumentException(message.toString());
  }

  public static void require(boolean condition, String template, Object... values) {
    if (!condition) {
      throw bad(template, values);
    }
  }

  /** A value as a user would type it: a whole number has no decimal point. */
  public static String show(Object value) {
    if (value instanceof Double number && Math.abs(number) < 1e15 && number == Math.rint(number)) {
      return Long.toString(number.longValue());
    }
    return String.valueOf(value);
  }

  /** Up to eight names, quoted, and how many more there are. */
  public static String quoted(Collection<String> names) {
    String shown =
        names.stream().limit(8).map(n -> "'" + n + "'").collect(Collectors.joining(", "));
    return names.size() > 8 ? shown + " and " + (names.size() - 8) + " more" : shown;
  }
}
