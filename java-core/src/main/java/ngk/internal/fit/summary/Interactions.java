package ngk.internal.fit.summary;

import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.estimand.Scale;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.search.Shapes;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;

/**
 * For two selected variables j and k, the share of f's variance that is in terms with both. For
 * rows x and x', that is E[(f(x) − f(x with x'_j) − f(x with x'_k) + f(x with both))²] / 4 over var
 * f.
 */
public final class Interactions {
  /**
   * The number of pairs of rows, which is divided between the pairs of variables. Each pair of
   * variables gets from 200 to 3,000.
   */
  private static final int CONTRASTS = 30_000;

  /** The budget of multiplications, which may allow fewer pairs of rows than {@link #CONTRASTS}. */
  private static final double WORK = 3e9;

  /** One in this many pairs of rows is used for the posterior standard error. */
  private static final int THINNING = 25;

  /** Two variables by their positions, the smaller first, and the strength of their interaction. */
  public record Pair(int first, int second, double strength, double lower, double upper) {
    /** A pair that may well not interact has a lower limit of 0, whatever its kernel gives it. */
    public Pair given(Shapes shapes, double level) {
      return probability(shapes) < (1 + level) / 2
          ? new Pair(first, second, strength, 0, upper)
          : this;
    }

    /** The probability that the two variables interact. */
    public double probability(Shapes shapes) {
      return shapes.pairs()[Shapes.place(second, first)];
    }
  }

  private final JointPosterior posterior;
  private final Model model;
  private final Rows base;
  private final Rows other;
  private final double[] centres;
  private final double[][] plain;
  private final List<double[][]> single;

  private Interactions(JointPosterior posterior, int draws) {
    this.posterior = posterior;
    this.model = posterior.model();
    Population people = Population.of(model);
    Rows all = people.rows();
    var sampler = GuideTableDiscreteSampler.of(RandomNumbers.stream(0), people.weights());
    this.base = all.rows(sampler.samples(draws).toArray());
    this.other = all.rows(sampler.samples(draws).toArray());
    double[][] raw = function(base);
    this.centres = Vectors.of(raw.length, k -> Vectors.mean(raw[k]));
    this.plain = centred(raw);
    this.single = posterior.workers().map(model.variableCount(), j -> centred(function(mixed(j))));
  }

  /** Every pair, ordered by its second variable and then by its first. */
  public static List<Pair> of(JointPosterior posterior, double level) {
    int count = posterior.model().variableCount();
    List<int[]> pairs =
        IntStream.range(0, count * count)
            .filter(at -> at % count < at / count)
            .mapToObj(at -> new int[] {at % count, at / count})
            .toList();
    if (pairs.isEmpty() || !posterior.model().kernel().interacting()) {
      return pairs.stream().map(pair -> new Pair(pair[0], pair[1], 0, 0, 0)).toList();
    }
    double shared = Math.min(CONTRASTS, WORK / Population.cost(posterior.model()));
    Interactions all =
        new Interactions(posterior, (int) Vectors.clamp(shared / pairs.size(), 200, 3000));
    return posterior
        .workers()
        .map(pairs.size(), p -> all.pair(pairs.get(p)[0], pairs.get(p)[1], level));
  }

  private Rows mixed(int... variables) {
    int[] columns = new int[0];
    for (int j : variables) {
      String name = model.variables().get(j).name();
      columns = Indices.join(columns, Variable.ofColumn(model, name).orElseThrow().columns());
    }
    return Variable.taking(base, other, columns);
  }

  private double[][] function(Rows rows) {
    return Scale.reported(posterior).of(rows);
  }

  private double[][] centred(double[][] values) {
    return Matrices.of(values.length, k -> Vectors.shifted(values[k], -centres[k]));
  }

  private Pair pair(int j, int k, double level) {
    VarianceShare share =
        new VarianceShare(
            posterior,
            List.of(base, mixed(j), mixed(k), mixed(j, k)),
            List.of(plain, single.get(j), single.get(k), centred(function(mixed(j, k)))),
            f -> Math.pow(f[0] - f[1] - f[2] + f[3], 2) / 4,
            f -> f[0] * f[0]);
    double strength = share.estimate();
    double[] limits =
        VarianceShare.limits(
            strength, model.criticalValue(level) * share.standardError(base.count() / THINNING));
    return new Pair(j, k, strength, limits[0], limits[1]);
  }
}
