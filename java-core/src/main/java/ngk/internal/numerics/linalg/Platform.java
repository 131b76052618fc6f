package ngk.internal.numerics.linalg;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * Detects the operations that this JVM and processor do in hardware. Emulated operations are very
 * slow.
 */
final class Platform {
  /** Whether {@link Math#fma} is one instruction. */
  static final boolean FUSED = option("UseFMA").equals("true");

  private Platform() {}

  /** a·b + c, rounded once if the processor can. */
  static double fma(double a, double b, double c) {
    return FUSED ? Math.fma(a, b, c) : a * b + c;
  }

  static boolean vectorAllowed() {
    return FUSED
        && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
        && option("TieredStopAtLevel").equals("4");
  }

  private static String option(String name) {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm == null ? "" : vm.getVMOption(name).getValue();
    } catch (IllegalArgumentException | LinkageError notHotSpot) {
      return "";
    }
  }
}
