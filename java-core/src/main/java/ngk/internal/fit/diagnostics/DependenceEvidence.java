package ngk.internal.fit.diagnostics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
import ngk.internal.data.table.Places;
import ngk.internal.data.table.RandomSlope;
import ngk.internal.model.dependence.DependenceParameter;
import ngk.internal.model.dependence.RowCovariance;
import ngk.internal.model.inference.Estimate;
import ngk.internal.model.inference.Hyperprior;
import ngk.internal.model.inference.Likelihood;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Newton;
import ngk.internal.model.inference.Parameters;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * Likelihood ratio tests for dependence between rows that a fit does not model. The residuals alone
 * can hide such dependence: a kernel on columns that drift follows serial noise, and one on columns
 * that tell the subjects apart gives each its own slope.
 */
public record DependenceEvidence(Machine machine, Workers workers) {
  private static final int ROWS = 400;

  /**
   * The fall in deviance that two more parameters must give. A χ² with two degrees of freedom
   * exceeds it in 1 case of 150.
   */
  private static final double LEAST_GAIN = 10;

  /**
   * The least correlation between neighbouring rows that counts as a series. Below it, the serial
   * noise only makes up for weights that do not fit.
   */
  private static final double LEAST_CORRELATION = 0.25;

  /** The deviance that a column gains by being chosen and having its scales fitted. */
  private static final double COST_OF_MAP = 6;

  /** Whether the rows, taken in some order, fit much better as a series. */
  public boolean ofSeries(int[] order) {
    double[] times = new double[machine.sample().count()];
    Vectors.put(times, order, Vectors.of(order.length, at -> at));
    int[] rows = Indices.union(Indices.first(order, ROWS));
    Sample block = machine.sample().rows(rows);
    Dependence fitted = block.inputs().dependence();
    Dependence series =
        new Dependence(
            fitted.groupings(),
            Vectors.take(times, rows),
            1,
            fitted.any() ? fitted.clusters() : new int[rows.length],
            -1);
    return parametersIfBetter(block, series)
        .filter(
            parameters ->
                new RowCovariance(series, parameters).serialCorrelation(1) > LEAST_CORRELATION)
        .isPresent();
  }

  /**
   * Whether the rows fit much better if their noise is correlated in space. Selected columns that
   * are smooth maps can stand in for such noise, so it is also enough if the noise can stand in for
   * the smoothest.
   */
  boolean ofPlaces(UndeclaredPlaces named) {
    int[] known = named.rows();
    int[] rows = Indices.first(known, ROWS);
    Places all = named.places();
    Places places = all.rows(Indices.range(0, rows.length));
    if (rows.length <= 1 || !(places.radius() > 0)) {
      return false;
    }
    Sample block = machine.sample().rows(rows);
    Inputs inputs = machine.sample().inputs();
    Optional<Integer> smoothest =
        IntStream.range(0, inputs.variableCount())
            .filter(j -> !named.has(inputs.column(j)) && all.isMap(inputs.column(j).rows(known)))
            .boxed()
            .max(
                Comparator.comparingDouble(
                    j ->
                        Vectors.sum(all.neighbourProducts(inputs.column(j).rows(known).values()))));
    Covariance terms = smoothest.map(machine.covariance()::without).orElse(machine.covariance());
    return gain(block, Dependence.inSpace(List.of(), places), terms).deviance()
        > (smoothest.isPresent() ? -COST_OF_MAP : LEAST_GAIN);
  }

  /** Whether the rows fit much better if a column's slope varies with the first grouping. */
  public boolean ofSlope(Column column) {
    Sample all = machine.sample();
    int[] rows = all.sampler(new int[0]).sample(ROWS);
    Sample block = all.rows(rows);
    Dependence fitted = block.inputs().dependence();
    List<Grouping> groupings = new ArrayList<>(fitted.groupings());
    groupings.set(
        0,
        groupings
            .get(0)
            .withSlopes(
                Stream.concat(
                        groupings.get(0).slopes().stream(),
                        RandomSlope.of(column.rows(rows), -1).stream())
                    .toList()));
    return parametersIfBetter(block, fitted.with(groupings)).isPresent();
  }

  /**
   * The parameters of another dependence structure, if a block of rows fits much better with it
   * than with the block's present structure.
   */
  private Optional<double[]> parametersIfBetter(Sample block, Dependence other) {
    Gain gain = gain(block, other, machine.covariance());
    return gain.deviance > LEAST_GAIN ? Optional.of(gain.parameters) : Optional.empty();
  }

  /**
   * How much lower a block's deviance is under another dependence, and that dependence's
   * parameters.
   */
  private record Gain(double deviance, double[] parameters) {}

  private Gain gain(Sample block, Dependence other, Covariance terms) {
    List<Estimate> fits =
        workers.map(
            2,
            which ->
                which == 0
                    ? optimised(block.withInputs(block.inputs().tabulating()), machine.covariance())
                    : optimised(
                        block.withInputs(block.inputs().withDependence(other).tabulating()),
                        terms));
    return new Gain(
        fits.get(0).deviance() - fits.get(1).deviance(), fits.get(1).covariance().dependence());
  }

  private Estimate optimised(Sample block, Covariance given) {
    Covariance terms = given.withDependence(new double[0]);
    double[] centres = terms.parameters();
    Likelihood likelihood =
        new Likelihood(
            List.of(block), new Hyperprior(centres, Vectors.filled(centres.length, 3)), workers);
    Covariance start =
        terms.withDependence(DependenceParameter.start(block.inputs().dependence(), new double[0]));
    return Newton.to(0.5, 10)
        .minimise(
            likelihood, Parameters.each(start, block, false), likelihood.at(start, Estimate.NONE));
  }
}
