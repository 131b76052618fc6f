package ngk.internal.model.kernel;

import java.util.List;

/**
 * What a user's choice of kernel allows.
 *
 * @param term the term of the paper's method and of the search for strong structure
 * @param curved whether effects may be other than straight lines
 * @param interacting whether variables may interact
 * @param adaptive whether the evidence may choose rougher terms and a transformed response
 * @param exactRows up to this many rows the fit is exact by default
 */
public record Kernel(
    String name, Term term, boolean curved, boolean interacting, boolean adaptive, int exactRows) {
  public static final Kernel AUTO = new Kernel("auto", Terms.GAUSSIAN, true, true, true, 3000);
  public static final Kernel GAUSSIAN =
      new Kernel("gaussian", Terms.GAUSSIAN, true, true, false, 3000);
  public static final Kernel LINEAR = new Kernel("linear", Terms.LINEAR, false, false, false, 5000);
  public static final Kernel ADDITIVE =
      new Kernel("additive", Terms.SPLINE, true, false, false, 5000);

  /** The kernels that users can name. The first is the default. */
  public static final List<Kernel> ALL = List.of(AUTO, GAUSSIAN, LINEAR, ADDITIVE);

  /** Returns the kernel that uses this kernel's term alone, without adaptation. */
  public Kernel plain() {
    return adaptive ? GAUSSIAN : this;
  }
}
