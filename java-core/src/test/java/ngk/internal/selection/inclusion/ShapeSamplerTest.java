package ngk.internal.selection.inclusion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.model.dependence.Whitener;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import org.apache.commons.numbers.gamma.LogBeta;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class ShapeSamplerTest {
  private static final Workers WORKERS = Workers.serial();
  private static final int N = 24;
  private static final int RUNS = 1000;
  private static final double[] VARIANCE_RATIOS = {7, 28, 140, 700, 1e4, 7e5, 7e8};

  /** The powers of one variable from its square up. */
  private record Powers(int variable, int width, double rate) implements CandidateTerm {
    @Override
    public double[][] features(Inputs rows) {
      double[] x = rows.column(variable).values();
      return Matrices.of(width, k -> Vectors.map(x, value -> Math.pow(value, k + 2)));
    }

    @Override
    public int[] variables() {
      return new int[] {variable};
    }

    @Override
    public double logRate() {
      return Math.log(rate);
    }

    @Override
    public Optional<CandidateTerm> swapped(int out, int in) {
      return Optional.empty();
    }
  }

  /** One state of a set of alternatives: its prior weight and the covariance that it adds. */
  private record Choice(double weight, SimpleMatrix covariance) {}

  /**
   * The first three sets share a Beta(2, 3) prior, and the last has a Beta(1, 4) prior. The first
   * two compete for one effect, and the third holds a term too wide for the smallest variance.
   */
  private final List<List<CandidateTerm>> alternativeSets =
      List.of(
          List.of(new Powers(0, 1, 1)),
          List.of(new Powers(1, 2, 1)),
          List.of(new Powers(2, 1, 0.2), new Powers(2, 4, 0.6)),
          List.of(new Powers(3, 1, 0.3)));

  private final double[][] x =
      Matrices.of(
          4, j -> Vectors.map(RandomNumbers.normal(N, RandomNumbers.stream(j)), Math::tanh));
  private final Inputs inputs;
  private final double[][] design;
  private final double[] y;

  ShapeSamplerTest() {
    x[1] = Vectors.plus(x[0], 0.3, x[1]);
    double[] noise = RandomNumbers.normal(N, RandomNumbers.stream(9));
    y = Vectors.of(N, i -> x[0][i] + 0.3 * x[0][i] * x[0][i] + 6 * x[3][i] * x[3][i] + noise[i]);
    inputs = Inputs.of(Terms.LINEAR, Column.numbered(x), N);
    design = new double[][] {Vectors.filled(N, 1), x[0]};
  }

  /** Lists no term first, and then every term at every variance that it may have. */
  private List<Choice> choices(List<CandidateTerm> alternatives) {
    SimpleMatrix fixed = new SimpleMatrix(design).transpose();
    SimpleMatrix residualMaker = SimpleMatrix.identity(N).minus(fixed.mult(fixed.pseudoInverse()));
    double rates = alternatives.stream().mapToDouble(term -> ((Powers) term).rate()).sum();
    List<Choice> choices = new ArrayList<>(List.of(new Choice(1, new SimpleMatrix(N, N))));
    for (CandidateTerm term : alternatives) {
      SimpleMatrix features = new SimpleMatrix(term.features(inputs)).mult(residualMaker);
      SimpleMatrix kernel = features.transpose().mult(features);
      double weight = 0.4 * ((Powers) term).rate() / rates;
      for (int level = features.getNumRows() > 3 ? 1 : 0; level < VARIANCE_RATIOS.length; level++) {
        choices.add(new Choice(weight, kernel.scale(VARIANCE_RATIOS[level] / kernel.trace())));
        weight *= 0.6;
      }
    }
    return choices;
  }

  /** The restricted likelihood of y ~ N(Xβ, σ²V), from the dense V. A NaN σ² is integrated out. */
  private double logEvidence(SimpleMatrix covariance, double dispersion) {
    SimpleMatrix fixed = new SimpleMatrix(design).transpose();
    SimpleMatrix response = new SimpleMatrix(y);
    SimpleMatrix solved = covariance.solve(fixed.concatColumns(response));
    SimpleMatrix information = fixed.transpose().mult(solved.cols(0, design.length));
    SimpleMatrix score = fixed.transpose().mult(solved.getColumn(design.length));
    double squares =
        response.dot(solved.getColumn(design.length)) - score.dot(information.solve(score));
    double misfit =
        Double.isNaN(dispersion) ? (N - design.length) * Math.log(squares) : squares / dispersion;
    return -(Math.log(covariance.determinant() * information.determinant()) + misfit) / 2;
  }

  private double[] enumerated(double dispersion) {
    List<List<Choice>> choices = alternativeSets.stream().map(this::choices).toList();
    int states = choices.stream().mapToInt(List::size).reduce(1, (a, b) -> a * b);
    double[] sums = new double[choices.size()];
    double total = 0;
    for (int state = 0; state < states; state++) {
      SimpleMatrix covariance = SimpleMatrix.identity(N);
      double[] filled = new double[choices.size()];
      double weight = 1;
      int code = state;
      for (int set = 0; set < filled.length; set++) {
        int at = code % choices.get(set).size();
        code /= choices.get(set).size();
        filled[set] = at > 0 ? 1 : 0;
        weight *= choices.get(set).get(at).weight();
        covariance = covariance.plus(choices.get(set).get(at).covariance());
      }
      double shared = filled[0] + filled[1] + filled[2];
      double logPrior =
          LogBeta.value(2 + shared, 3 + (3 - shared))
              + LogBeta.value(1 + filled[3], 4 + (1 - filled[3]));
      weight *= Math.exp(logPrior + logEvidence(covariance, dispersion));
      total += weight;
      Vectors.addScaled(sums, weight, filled);
    }
    return Vectors.scaled(sums, 1 / total);
  }

  /** Averages many runs of the usual length, so that a burn-in that is too short shows as bias. */
  private double[] sampled(double dispersion) {
    WorkingRegression regression =
        new WorkingRegression(
            List.of(Whitener.of(Vectors.filled(N, 1))), new double[1], y, dispersion, N, 0);
    TermPool pool = new TermPool(alternativeSets, inputs, design, List.of(regression), WORKERS);
    ShapeSampler.Kind shared = new ShapeSampler.Kind(2, 3 + 2);
    List<ShapeSampler.Kind> kinds = List.of(shared, shared, shared, new ShapeSampler.Kind(1, 4));
    double[] means = new double[kinds.size()];
    for (int seed = 0; seed < RUNS; seed++) {
      List<double[]> sweeps = new ShapeSampler(pool, kinds, seed).run(WORKERS);
      sweeps.forEach(sweep -> Vectors.addScaled(means, 1.0 / RUNS / sweeps.size(), sweep));
    }
    return means;
  }

  private void assertExact(double dispersion) {
    double[] exact = enumerated(dispersion);
    assertTrue(
        Arrays.stream(exact).filter(p -> p > 0.1 && p < 0.9).count() >= 3, Arrays.toString(exact));
    assertArrayEquals(exact, sampled(dispersion), 0.01);
  }

  @Test
  void probabilitiesAreThoseOfEnumerationWithTheNoiseVarianceIntegratedOut() {
    assertExact(Double.NaN);
  }

  @Test
  void probabilitiesAreThoseOfEnumerationWithAKnownNoiseVariance() {
    assertExact(1.3);
  }
}
