package ngk.internal.studies.cosso;

import java.util.stream.DoubleStream;

/** The default grid of budgets. */
final class Budgets {
  /**
   * The grid's step is half the weight of a component that the first spline already fits at the
   * right size.
   */
  private static final double STEP = 0.5;

  private static final double GROWTH = 1.25;

  private Budgets() {}

  /** Returns budgets from 0 up to {@code last}, in steps of ½, or of 25% once that is more. */
  static double[] upTo(double last) {
    DoubleStream below =
        DoubleStream.iterate(0, m -> m < last, m -> Math.max(m + STEP, m * GROWTH));
    return DoubleStream.concat(below, DoubleStream.of(last)).toArray();
  }
}
