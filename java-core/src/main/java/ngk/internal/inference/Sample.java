package ngk.internal.inference;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.Column;
import ngk.internal.data.Dataset;
import ngk.internal.data.Moments;
import ngk.internal.family.Family;
import ngk.internal.kernel.Inputs;
import ngk.internal.kernel.Kernel;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Products;
import ngk.internal.linalg.Semidefinite;
import ngk.internal.linalg.Subspace;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;

/**
 * The rows that a kernel machine is fitted to.
 *
 * @param design the terms of B, each an array of row values
 * @param count n in the formulas, which exceeds the rows held once they are {@link #compressed}
 * @param ridge the prior precision of B's coefficients
 */
public record Sample(
    Family family,
    Inputs inputs,
    double[][] design,
    double[] y,
    double[] weights,
    int count,
    double ridge) {
  /** A standard deviation of 10 on the logit scale, which keeps separated covariates finite. */
  private static final double LOGIT_RIDGE = 0.01;

  /** Keeps a subset of rows solvable when a covariate happens not to vary in it. */
  private static final double ALIASED_RIDGE = 1e-8;

  /** The table's first columns are the variables, and the rest covariates. */
  public static Sample of(Family family, Kernel kernel, Dataset table, int variableCount) {
    int n = table.rowCount();
    List<Column> covariates = table.columns().subList(variableCount, table.columns().size());
    return of(
        family,
        Inputs.of(kernel, table.columns().subList(0, variableCount), n),
        new Design(covariates, n).at(covariates, n),
        Vectors.shifted(table.y(), -offset(family, table.y())),
        table.weights());
  }

  /** What is taken off a response, so that a large mean costs no precision. */
  public static double offset(Family family, double[] y) {
    return family == Family.GAUSSIAN ? Moments.of(y).mean() : 0;
  }

  private static Sample of(
      Family family, Inputs inputs, double[][] design, double[] y, double[] weights) {
    boolean aliased = Subspace.spannedBy(design).basis().length < design.length;
    double ridge = family == Family.BINOMIAL ? LOGIT_RIDGE : aliased ? ALIASED_RIDGE : 0;
    return new Sample(family, inputs, design, y, weights, y.length, ridge);
  }

  public Sample rows(int[] rows) {
    double[][] subset = Matrices.of(design.length, t -> Vectors.take(design[t], rows));
    return of(
        family, inputs.rows(rows), subset, Vectors.take(y, rows), Vectors.take(weights, rows));
  }

  public Sample withResponse(double[] response) {
    return new Sample(family, inputs, design, response, weights, count, ridge);
  }

  public Sample withWeights(double[] others) {
    return new Sample(family, inputs, design, y, others, count, ridge);
  }

  /** The square roots of the weights, S. */
  public double[] rootPrecisions() {
    return Vectors.of(weights.length, i -> Math.sqrt(weights[i]));
  }

  /**
   * An equivalent sample with only as many rows as it has features, terms and responses, or this
   * one if that is no fewer. Least squares on features sees only their cross-products, and these
   * are the same for the R of a QR decomposition.
   */
  public Sample compressed(int[] variables, Workers workers) {
    if (family != Family.GAUSSIAN || !inputs.kernel().linearInScales()) {
      return this;
    }
    workers.forEach(
        variables.length, 100.0 * variables.length * y.length, i -> inputs.features(variables[i]));
    double[][] all = Matrices.stack(Matrices.stack(design, inputs.features(variables)), y);
    int size = all.length;
    if (2 * size > y.length) {
      return this;
    }
    double[][] root =
        Semidefinite.root(Products.gram(Matrices.weighted(all, rootPrecisions()), workers));
    Inputs reduced =
        inputs.replaced(variables, Arrays.copyOfRange(root, design.length, size - 1), size);
    double[][] terms = Arrays.copyOf(root, design.length);
    return new Sample(
        family, reduced, terms, root[size - 1], Vectors.filled(size, 1), count, ridge);
  }
}
