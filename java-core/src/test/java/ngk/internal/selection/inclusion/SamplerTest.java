package ngk.internal.selection.inclusion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.model.dependence.Whitener;
import ngk.internal.model.kernel.Groups;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import org.apache.commons.numbers.gamma.LogGamma;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class SamplerTest {
  private static final Workers WORKERS = Workers.serial();
  private static final int N = 40;
  private static final int P = 4;
  private static final double UNEXPLAINED = 0.7;

  /** A variable's line, or with {@code quadratic} its line and its square. */
  private record Toy(int variable, boolean quadratic) implements CandidateTerm {
    @Override
    public double[][] features(Inputs rows) {
      double[] x = rows.column(variable).values();
      return quadratic ? new double[][] {x, Vectors.times(x, x)} : new double[][] {x};
    }

    @Override
    public int[] variables() {
      return new int[] {variable};
    }

    @Override
    public double logRate() {
      return Math.log(quadratic ? 0.3 : 0.7);
    }

    @Override
    public Optional<CandidateTerm> swapped(int out, int in) {
      return Optional.of(new Toy(in, quadratic));
    }
  }

  private final double[][] x =
      Matrices.of(P, j -> RandomNumbers.normal(N, RandomNumbers.stream(j)));
  private final double[] y;
  private final Inputs inputs;
  private final Correlates correlates;

  SamplerTest() {
    x[1] = Vectors.plus(x[0], 0.4, x[1]);
    double[] noise = RandomNumbers.normal(N, RandomNumbers.stream(9));
    y = Vectors.of(N, i -> 0.6 * x[0][i] + 0.35 * x[2][i] * x[2][i] + noise[i]);
    inputs = Inputs.of(Terms.LINEAR, Column.numbered(x), N);
    correlates =
        new Correlates(
            Indices.range(0, P), Matrices.of(P, a -> Vectors.of(P, b -> a + b == 1 ? 0.9 : 0)));
  }

  private Sampler sampler() {
    List<List<CandidateTerm>> alternativeSets =
        IntStream.range(0, P)
            .mapToObj(j -> List.<CandidateTerm>of(new Toy(j, false), new Toy(j, true)))
            .toList();
    double[] ones = Vectors.filled(N, 1);
    WorkingRegression regression =
        new WorkingRegression(List.of(Whitener.of(ones)), new double[1], y, Double.NaN, N, 0);
    return new Sampler(
        new TermPool(alternativeSets, inputs, new double[][] {ones}, List.of(regression), WORKERS),
        VariablePrior.of(Groups.single(P), P, P, new int[0]).leavingUnexplained(UNEXPLAINED),
        correlates,
        WORKERS);
  }

  /** The log posterior of a state, from the formulas themselves and with dense matrices. */
  private double logPosterior(int[] choices) {
    int levels = VarianceLevels.RATIOS.size();
    int[] in = Indices.where(P, j -> choices[j] > 0);
    List<double[]> columns = new ArrayList<>(List.of(new double[N]));
    int[] levelCounts = new int[levels];
    double log = choices[0] > 0 && choices[1] > 0 ? Math.log(1.005 - 0.81) : 0;
    for (int k = 0; k < in.length; k++) {
      int level = (choices[in[k]] - 1) % levels;
      Toy candidate = new Toy(in[k], choices[in[k]] > levels);
      double[][] features =
          Arrays.stream(candidate.features(inputs)).map(Vectors::centred).toArray(double[][]::new);
      double root =
          Math.sqrt(VarianceLevels.RATIOS.get(level) / Vectors.sum(Matrices.rowSquares(features)));
      Arrays.stream(features).forEach(feature -> columns.add(Vectors.scaled(feature, root)));
      log +=
          candidate.logRate()
              + Math.log(
                  (levelCounts[level]++ + VarianceLevels.PRIOR_COUNT)
                      / (k + levels * VarianceLevels.PRIOR_COUNT));
    }
    // The negative binomial's Γ(a + k)·(cU/p)^k, with a = μ/(cU).
    double added = 0.8 * UNEXPLAINED;
    log += LogGamma.value(0.42 / added + in.length) + in.length * Math.log(added / P);
    SimpleMatrix z = new SimpleMatrix(columns.toArray(new double[0][]));
    SimpleMatrix centred = new SimpleMatrix(Vectors.centred(y));
    SimpleMatrix a = z.mult(z.transpose()).plus(SimpleMatrix.identity(columns.size()));
    SimpleMatrix b = z.mult(centred);
    return log
        - Math.log(a.determinant()) / 2
        - (N - 1) / 2.0 * Math.log(centred.dot(centred) - b.dot(a.solve(b)));
  }

  @Test
  void probabilitiesAreThoseOfEnumeratingEveryState() {
    int options = 1 + 2 * VarianceLevels.RATIOS.size();
    double empty = logPosterior(new int[P]);
    double[] exact = new double[P];
    double total = 0;
    for (int state = 0; state < Math.pow(options, P); state++) {
      int code = state;
      int[] choices =
          IntStream.range(0, P).map(j -> code / (int) Math.pow(options, j) % options).toArray();
      double weight = Math.exp(logPosterior(choices) - empty);
      total += weight;
      Vectors.addScaled(exact, weight, Vectors.of(P, j -> choices[j] > 0 ? 1 : 0));
    }
    exact = Vectors.scaled(exact, 1 / total);
    assertTrue(
        Arrays.stream(exact).filter(p -> p > 0.1 && p < 0.9).count() >= 2, Arrays.toString(exact));
    Sampler sampler = sampler();
    assertArrayEquals(
        exact,
        sampler.run(sampler.pilot(State.EMPTY, 1), Indices.range(0, P), 1500, 2).probabilities(),
        0.015);
  }

  /** A chain that only jumps must visit its two states in the ratio of their probabilities. */
  @Test
  void aJumpKeepsThePosterior() {
    Sampler sampler = sampler();
    TermPool pool = sampler.pool();
    State start = new State(List.of(pool.chosen(0, 0)), 0);
    Chain chain = new Chain(pool, sampler.prior(), correlates, start, 4);
    int quadratic = 1 + VarianceLevels.RATIOS.size();
    double odds =
        Math.exp(
            logPosterior(new int[] {0, 1, quadratic, 0}) - logPosterior(new int[] {1, 0, 0, 0}));
    Chain.Group first = new Chain.Group(new int[] {0}, new int[1]);
    Chain.Group second = new Chain.Group(new int[] {2, 5}, new int[2]);
    int steps = 20_000;
    double away = 0;
    for (int step = 0; step < steps; step++) {
      chain.jump(first, second);
      away += (chain.included().length - 1.0) / steps;
    }
    assertTrue(away > 0.02 && away < 0.98, "share " + away);
    assertEquals(odds / (1 + odds), away, 0.01);
  }

  @Test
  void theChainsLogPosteriorIsThatOfTheWholePrior() {
    Sampler sampler = sampler();
    Chain chain = new Chain(sampler.pool(), sampler.prior(), correlates, State.EMPTY, 5);
    double constant = chain.logPosterior() - logPosterior(new int[P]);
    for (int step = 0; step < 400; step++) {
      chain.visit(step % P, false);
      int[] choices = new int[P];
      for (State.Chosen term : chain.state().terms()) {
        Toy toy = (Toy) term.candidate();
        choices[toy.variable()] =
            1 + term.level() + (toy.quadratic() ? VarianceLevels.RATIOS.size() : 0);
      }
      assertEquals(logPosterior(choices), chain.logPosterior() - constant, 1e-3);
    }
  }

  @Test
  void theUpdatedFactorKeepsTheLogPosteriorOfAFreshOne() {
    Sampler sampler = sampler();
    Chain chain = new Chain(sampler.pool(), sampler.prior(), correlates, State.EMPTY, 3);
    for (int step = 0; step < 2000; step++) {
      chain.visit(step % P, false);
      chain.exchange();
      assertEquals(
          new Chain(sampler.pool(), sampler.prior(), correlates, chain.state(), 0).logPosterior(),
          chain.logPosterior(),
          1e-6);
    }
  }
}
