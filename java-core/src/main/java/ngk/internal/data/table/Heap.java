package ngk.internal.data.table;

import java.util.Locale;

/** Refuses work that needs more heap than this JVM may use. */
public final class Heap {
  private Heap() {}

  public static void require(double bytes, String work, String alternative) {
    long limit = Runtime.getRuntime().maxMemory();
    if (bytes > limit) {
      long needed = (long) Math.ceil(1.2 * bytes / (1 << 30));
      throw new TooSmall(
          String.format(
              Locale.ROOT,
              "%s needs about %s, and the Java heap is limited to %s. %s, or %s.",
              work,
              size(bytes),
              size((double) limit),
              alternative,
              remedy(needed)));
    }
  }

  private static String size(double bytes) {
    return bytes < 1 << 30
        ? String.format(Locale.ROOT, "%.0f MB", bytes / (1 << 20))
        : String.format(Locale.ROOT, "%.1f GB", bytes / (1 << 30));
  }

  public static String remedy(long gigabytes) {
    return "set the environment variable NGK_HEAP="
        + gigabytes
        + "g before ngk starts Java in a new R or Python session (in Java, -Xmx"
        + gigabytes
        + "g)";
  }

  /** Work was refused because it cannot fit in the heap. */
  public static final class TooSmall extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    TooSmall(String message) {
      super(message);
    }
  }
}
