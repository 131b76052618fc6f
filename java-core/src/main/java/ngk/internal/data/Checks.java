package ngk.internal.data;

import java.util.Collection;
import java.util.Locale;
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

  /** Refuses work that needs more heap than this JVM may use. */
  public static void requireHeap(double bytes, String work, String alternative) {
    long limit = Runtime.getRuntime().maxMemory();
    if (bytes > limit) {
      long needed = (long) Math.ceil(1.2 * bytes / (1 << 30));
      throw new HeapTooSmall(
          String.format(
              Locale.ROOT,
              "%s needs about %.1f GB, and the Java heap is limited to %.1f GB. %s, or %s.",
              work,
              bytes / (1 << 30),
              limit / (double) (1 << 30),
              alternative,
              heapRemedy(needed)));
    }
  }

  public static String heapRemedy(long gigabytes) {
    return "set the environment variable NGK_HEAP="
        + gigabytes
        + "g before ngk starts Java in a new R or Python session (in Java, -Xmx"
        + gigabytes
        + "g)";
  }

  /** Work was refused because it cannot fit in the heap. */
  public static final class HeapTooSmall extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    HeapTooSmall(String message) {
      super(message);
    }
  }
}
