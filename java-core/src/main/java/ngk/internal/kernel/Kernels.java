package ngk.internal.kernel;

import java.util.List;

/** The kernels that users can name. The first is the default. */
public final class Kernels {
  public static final Kernel GAUSSIAN = new GaussianKernel();
  public static final Kernel LINEAR = new LinearKernel();
  public static final Kernel ADDITIVE = new AdditiveKernel();
  public static final List<Kernel> ALL = List.of(GAUSSIAN, LINEAR, ADDITIVE);

  private Kernels() {}
}
