package ngk.internal.selection.problem;

import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Heap;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.linalg.Indices;

/** Refuses, before any work, fits that cannot fit in the heap. */
public final class Memory {
  /**
   * The n × n matrices that the paper's method has alive at once: kernels, factors and inverses.
   */
  private static final int DENSE_MATRICES = 7;

  /** The path holds two matrices for each active group, and seldom has more groups than this. */
  private static final int ACTIVE_GROUPS = 20;

  /** The vectors of row values that the default method needs for each predictor. */
  private static final int ROW_VECTORS = 25;

  /**
   * The number of cells that the default method needs for the candidate terms and for the blocks of
   * the final model.
   */
  private static final double SEARCH_CELLS = 4e6;

  private static final double SEARCH_CELLS_PER_ROW = 4000;

  private Memory() {}

  /** Throws an error unless the heap can hold {@code fits} fits that run side by side. */
  public static void require(Settings settings, Dataset table, int fits) {
    double n = table.rowCount();
    double p =
        Math.min(
            table.columns().size() - settings.roles().covariates().length,
            settings.screenedTo(table.rowCount()));
    String work =
        fits > 1
            ? "Running " + fits + " fits side by side"
            : settings.approximates((int) n)
                ? "A fit to this table"
                : "An exact fit to " + (long) n + " rows and " + (long) p + " columns";
    String remedy =
        fits > 1
            ? "Lower threads"
            : settings.approximates((int) n)
                ? "Use fewer rows or columns"
                : "Use method \"refined\" with approximate set to true, screen the columns";
    Heap.require(
        8
            * (n * p
                + fits
                    * (settings.refined()
                        ? refined(settings, table, n, p)
                        : paper(settings, table, n, p))),
        work,
        remedy);
  }

  private static double refined(Settings settings, Dataset table, double n, double p) {
    int predictors = settings.family().predictors(table.response());
    double searchRows = Math.min(n, Problem.EXPLORED_ROWS);
    double dense =
        settings.approximates((int) n) || !settings.kernel().interacting()
            ? 0
            : (predictors + settings.family().solver().extraSteps()) * n * n;
    return n * (p + ROW_VECTORS * predictors)
        + searchRows * (2 * p + 6 * Math.min(p, 300))
        + Math.min(SEARCH_CELLS, SEARCH_CELLS_PER_ROW * n)
        + dense;
  }

  private static double paper(Settings settings, Dataset table, double n, double p) {
    Inputs some = Inputs.of(settings.kernel().term(), table.columns(), table.rowCount());
    int inspected = Math.min(table.columns().size(), 50);
    double features = p * some.width(Indices.range(0, inspected)) / inspected;
    int groups = Math.min(settings.roles().groups().size(), ACTIVE_GROUPS);
    return 2 * n * p
        + (settings.kernel().interacting()
            ? (DENSE_MATRICES + 2 * groups) * n * n
            : 2 * n * features + DENSE_MATRICES * Math.pow(Math.min(n, features), 2));
  }
}
