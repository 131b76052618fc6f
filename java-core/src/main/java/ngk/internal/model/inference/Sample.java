package ngk.internal.model.inference;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Response;
import ngk.internal.model.family.Family;
import ngk.internal.model.family.Solver;
import ngk.internal.model.kernel.Background;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.KernelSum;
import ngk.internal.model.kernel.Term;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Semidefinite;
import ngk.internal.numerics.linalg.Subspace;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * The rows that a kernel machine is fitted to. The rows of one subject lie together.
 *
 * @param design the terms of B, each an array of row values
 * @param counts the observations that each row stands for
 * @param count the number of rows, which exceeds those held once they are {@link #compressed}
 * @param ridge the prior precision of B's coefficients
 */
public record Sample(
    Family family,
    Inputs inputs,
    double[][] design,
    Response response,
    double[] weights,
    double[] counts,
    double[] offset,
    int count,
    double ridge) {
  /**
   * A small ridge that keeps a subset of rows solvable when a covariate happens not to vary in it.
   */
  private static final double ALIASED_RIDGE = 1e-8;

  /**
   * Returns the sample of a table whose first columns are the variables, and the rest covariates.
   */
  public static Sample of(Family family, Term term, Dataset table, int variableCount) {
    return of(family, term, table, variableCount, table, Design.of(table, variableCount));
  }

  /**
   * Returns the sample of a table, with the features and the design scaled as on some reference
   * rows.
   */
  public static Sample of(
      Family family,
      Term term,
      Dataset table,
      int variableCount,
      Dataset reference,
      Design design) {
    return of(
        family,
        Inputs.of(term, reference.columns(), variableCount, Background.NONE, reference.rowCount()),
        table,
        design.at(
            table.columns().subList(variableCount, table.columns().size()), table.rowCount()));
  }

  /**
   * Returns the sample of a table, given the inputs of the reference rows that set the scaling, and
   * the design on all rows.
   */
  public static Sample of(Family family, Inputs referenceInputs, Dataset table, double[][] design) {
    int n = table.rowCount();
    return of(
            family,
            (referenceInputs.rowCount() == n
                    ? referenceInputs
                    : referenceInputs.at(table.columns(), n))
                .withDependence(table.dependence()),
            design,
            table
                .response()
                .withValues(Vectors.shifted(table.y(), -family.centre(table.response()))),
            table.weights(),
            table.offset())
        .withCounts(table.counts());
  }

  /** Returns a sample in which each row is one observation. */
  public static Sample of(
      Family family,
      Inputs inputs,
      double[][] design,
      Response response,
      double[] weights,
      double[] offset) {
    boolean aliased =
        family.ridge() == 0 && Subspace.spannedBy(design).basis().length < design.length;
    return new Sample(
        family,
        inputs,
        design,
        response,
        weights,
        Vectors.filled(weights.length, 1),
        offset,
        weights.length,
        aliased ? ALIASED_RIDGE : family.ridge());
  }

  public double[] y() {
    return response.values();
  }

  /** Some of the rows, ascending. */
  public Sample rows(int[] rows) {
    return rows.length == weights.length
        ? this
        : of(
                family,
                inputs.rows(rows),
                Matrices.columns(design, rows),
                response.rows(rows),
                Vectors.take(weights, rows),
                Vectors.take(offset, rows))
            .withCounts(Vectors.take(counts, rows));
  }

  public Sample withResponse(double[] values) {
    return new Sample(
        family, inputs, design, response.withValues(values), weights, counts, offset, count, ridge);
  }

  public Sample withWeights(double[] others) {
    return new Sample(family, inputs, design, response, others, counts, offset, count, ridge);
  }

  public Sample withOffset(double[] others) {
    return new Sample(family, inputs, design, response, weights, counts, others, count, ridge);
  }

  public Sample withCounts(double[] others) {
    return new Sample(family, inputs, design, response, weights, others, offset, count, ridge);
  }

  public Sample withInputs(Inputs others) {
    return new Sample(family, others, design, response, weights, counts, offset, count, ridge);
  }

  public Sample withFamily(Family tuned) {
    return new Sample(tuned, inputs, design, response, weights, counts, offset, count, ridge);
  }

  /** Returns how many observations the rows stand for, which is n in the formulas. */
  public double observations() {
    return Vectors.sum(counts) + (count - counts.length);
  }

  /**
   * How many independent observations a row holds, which is 1 unless its weight is a frequency.
   * They share the row's weight, score and leverage equally.
   */
  public double repeats(int row) {
    return Math.max(1, counts[row]);
  }

  /** The precision of one observation in a row. A sampling weight says nothing about it. */
  public double precision(int row) {
    return counts[row] < 1 ? 1 : weights[row] / counts[row];
  }

  /** Returns a representative sample of at most {@code most} observations, as the row of each. */
  public int[] fairObservations(int most) {
    return RowSampler.fairObservations(Vectors.of(counts.length, this::repeats), most);
  }

  /** The sampler of these rows, which keeps the rare values of some of the columns. */
  public RowSampler sampler(int[] columns) {
    return RowSampler.of(
        Arrays.stream(columns).mapToObj(inputs::column).toList(), response, inputs.dependence());
  }

  /**
   * At most {@code most} disjoint blocks of about {@code size} rows, which keep the rare values of
   * some of the columns. A block has at least five rows for each unpenalised term.
   */
  public List<Sample> blocks(int size, int most, int[] columns) {
    return sampler(columns).blocks(Math.max(size, 5 * design.length), most).stream()
        .map(this::rows)
        .toList();
  }

  /** The square roots of the weights. */
  public double[] rootWeights() {
    return Vectors.map(weights, Math::sqrt);
  }

  /** A predictor from which to look for the mode. */
  public double[][] start() {
    return family.start(response, weights, offset);
  }

  public double deviance(double[][] eta) {
    return family.deviance(response, weights, eta);
  }

  public Family.Slopes slopes(double[][] eta) {
    return family.slopes(response, weights, eta);
  }

  /**
   * An equivalent sample with only as many rows as it has features, terms and responses, or this
   * one if that is no fewer. Least squares on features sees only their cross-products, and these
   * are the same for the R of a QR decomposition.
   */
  public Sample compressed(int[] variables, Workers workers) {
    Covariance all = Covariance.common(inputs.term(), variables, 0, 1);
    if (family.solver() != Solver.LEAST_SQUARES || new KernelSum(inputs, all, workers).hasDense()) {
      return this;
    }
    workers.forEach(
        variables.length, 100.0 * variables.length * count, i -> inputs.features(variables[i]));
    double[][] vectors =
        Matrices.stack(
            Matrices.stack(design, inputs.features(variables)), Vectors.plus(y(), -1, offset));
    int size = vectors.length;
    if (2 * size > weights.length) {
      return this;
    }
    double[][] root =
        Semidefinite.root(Products.gram(Matrices.weighted(vectors, rootWeights()), workers));
    Inputs reduced =
        inputs.replaced(variables, Arrays.copyOfRange(root, design.length, size - 1), size);
    return new Sample(
        family,
        reduced,
        Arrays.copyOf(root, design.length),
        Response.of(root[size - 1]),
        Vectors.filled(size, 1),
        Vectors.filled(size, 1),
        new double[size],
        count,
        ridge);
  }
}
