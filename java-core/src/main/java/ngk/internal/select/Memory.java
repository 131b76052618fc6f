package ngk.internal.select;

import ngk.internal.data.Checks;
import ngk.internal.reml.Inducing;

/** Refuses, before any work, a fit that cannot fit in the heap. */
final class Memory {
  /** The n × n matrices that are alive at once: kernels, factors and inverses of a few trials. */
  private static final int DENSE_MATRICES = 7;

  private Memory() {}

  static void require(Problem problem) {
    Settings settings = problem.settings();
    double n = problem.sample().count();
    double p = problem.columns().length;
    double data = 3 * n * p;
    if (settings.approximates((int) n)) {
      double inducing = settings.kernel().linearInScales() ? 0 : 2 * n * Inducing.limit((int) n);
      Checks.requireHeap(8 * (data + inducing), "A fit to this table", "Use fewer rows or columns");
      return;
    }
    double features = p * problem.sample().inputs().features(0).length;
    double work =
        settings.kernel().linearInScales()
            ? 2 * n * features + DENSE_MATRICES * Math.pow(Math.min(n, features), 2)
            : DENSE_MATRICES * n * n;
    Checks.requireHeap(
        8 * (data + work),
        "An exact fit to " + (long) n + " rows and " + (long) p + " columns",
        "Use method \"refined\" with approximate set to true, screen the columns");
  }
}
