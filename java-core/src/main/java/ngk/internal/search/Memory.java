package ngk.internal.search;

import ngk.internal.data.Heap;
import ngk.internal.inference.Inducing;
import ngk.internal.kernel.Inputs;
import ngk.internal.linalg.Indices;

/** Refuses, before any work, a fit that cannot fit in the heap. */
final class Memory {
  /** The n × n matrices that are alive at once: kernels, factors and inverses of a few trials. */
  private static final int DENSE_MATRICES = 7;

  /** The path holds two matrices for each active group, and seldom has more groups than this. */
  private static final int ACTIVE_GROUPS = 20;

  private Memory() {}

  static void require(Problem problem) {
    Settings settings = problem.settings();
    double n = problem.sample().count();
    double p = problem.columns().length;
    double data = 3 * n * p;
    if (settings.approximates((int) n)) {
      double inducing = settings.kernel().linearInScales() ? 0 : 2 * n * Inducing.limit((int) n);
      Heap.require(8 * (data + inducing), "A fit to this table", "Use fewer rows or columns");
      return;
    }
    Inputs inputs = problem.sample().inputs();
    int[] numeric = Indices.where((int) p, j -> !inputs.isFactor(j));
    double features =
        numeric.length == 0 ? 0 : numeric.length * (double) inputs.features(numeric[0]).length;
    for (int j : Indices.where((int) p, inputs::isFactor)) {
      features += inputs.column(j).levels().size();
    }
    int groups = Math.min(problem.groups().members().size() - 1, ACTIVE_GROUPS);
    double work =
        settings.kernel().linearInScales()
            ? 2 * n * features + DENSE_MATRICES * Math.pow(Math.min(n, features), 2)
            : (DENSE_MATRICES + 2 * groups) * n * n;
    Heap.require(
        8 * (data + work),
        "An exact fit to " + (long) n + " rows and " + (long) p + " columns",
        "Use method \"refined\" with approximate set to true, screen the columns");
  }
}
