package ngk.internal.data;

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
              "%s needs about %.1f GB, and the Java heap is limited to %.1f GB. %s, or %s.",
              work,
              bytes / (1 << 30),
              limit / (double) (1 << 30),
              alternative,
              remedy(needed)));
    }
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
