package ngk;

import ngk.internal.frontend.report.TextTable;

/**
 * What ngk is running on.
 *
 * @param version the version of ngk
 * @param javaVersion the version of the Java runtime
 * @param heapBytes the most memory that the JVM may use
 * @param threads the threads that a call uses by default
 * @param vector whether the hot loops use the Vector API, and not the portable form
 */
public record Info(
    String version, String javaVersion, long heapBytes, int threads, boolean vector) {
  @Override
  public String toString() {
    return "ngk "
        + version
        + " on Java "
        + javaVersion
        + "\nheap: "
        + TextTable.fixed(heapBytes / (double) (1 << 30), 1)
        + " GB\nthreads: "
        + threads
        + "\nvector path: "
        + (vector ? "on" : "off (portable path)")
        + "\n";
  }
}
