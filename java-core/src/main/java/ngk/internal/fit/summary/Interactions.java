package ngk.internal.fit.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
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
 *
 * <p>If there are many pairs, all are first estimated on a few rows, and only the leading ones are
 * then measured in full. Each other pair keeps its first estimate. Its upper limit is that of the
 * share of all the interactions of one of its variables, which includes the pair's.
 */
public final class Interactions {
  /**
   * The number of pairs of rows, which is divided between the pairs of variables. Each pair that is
   * measured in full gets from 200 to 3,000.
   */
  private static final int CONTRASTS = 30_000;

  /** The budget of multiplications, which may allow fewer pairs of rows than {@link #CONTRASTS}. */
  private static final double WORK = 3e9;

  /** One in this many pairs of rows is used for the posterior standard error. */
  private static final int THINNING = 25;

  /** The most pairs that are measured in full, besides those that probably interact. */
  private static final int MOST_MEASURED = 120;

  /** The fewest pairs of rows behind a first estimate. */
  private static final int FEWEST_ROWS = 8;

  /** Two variables by their positions, the smaller first, and the strength of their interaction. */
  public record Pair(int first, int second, double strength, double lower, double upper) {
    /** A pair that may well not interact has a lower limit of 0, whatever its kernel gives it. */
    private Pair given(Shapes shapes, double level) {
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
  private final double level;
  private final Rows base;
  private final Rows other;
  private final double[] centres;
  private final double[][] plain;
  private final List<int[]> columns;
  private final List<double[][]> single;
  private final AtomicInteger done = new AtomicInteger();
  private final int steps;

  private Interactions(JointPosterior posterior, double level, int pairCount) {
    this.posterior = posterior;
    this.model = posterior.model();
    this.level = level;
    int count = model.variableCount();
    this.steps = pairCount > MOST_MEASURED ? 3 * count + MOST_MEASURED : count + pairCount;
    double shared = Math.min(CONTRASTS, WORK / Population.cost(model));
    int draws = (int) Vectors.clamp(shared / pairCount, 200, 3000);
    Population people = Population.of(model);
    Rows all = people.rows();
    var sampler = GuideTableDiscreteSampler.of(RandomNumbers.stream(0), people.weights());
    this.base = all.rows(sampler.samples(draws).toArray());
    this.other = all.rows(sampler.samples(draws).toArray());
    double[][] raw = Scale.reported(posterior).of(base);
    this.centres = Vectors.of(raw.length, k -> Vectors.mean(raw[k]));
    this.plain = centred(raw);
    this.columns =
        model.variables().stream()
            .map(column -> Variable.ofColumn(model, column.name()).orElseThrow().columns())
            .toList();
    this.single = each(count, j -> function(mixed(j)));
  }

  /** Every pair, ordered by its second variable and then by its first. */
  public static List<Pair> of(JointPosterior posterior, Optional<Shapes> shapes, double level) {
    int count = posterior.model().variableCount();
    List<Pair> none =
        IntStream.range(0, count)
            .boxed()
            .flatMap(k -> IntStream.range(0, k).mapToObj(j -> new Pair(j, k, 0, 0, 0)))
            .toList();
    if (none.isEmpty() || !posterior.model().kernel().interacting()) {
      return none;
    }
    Interactions all = new Interactions(posterior, level, none.size());
    List<Pair> pairs = new ArrayList<>(none.size() > MOST_MEASURED ? all.rough(none.size()) : none);
    int[] measured =
        Indices.union(
            Indices.largest(pairs.stream().mapToDouble(Pair::strength).toArray(), MOST_MEASURED),
            Indices.where(
                pairs.size(),
                p -> shapes.isPresent() && pairs.get(p).probability(shapes.get()) > 0.5));
    List<Pair> found = all.each(measured.length, m -> all.measured(pairs.get(measured[m])));
    IntStream.range(0, measured.length).forEach(m -> pairs.set(measured[m], found.get(m)));
    return pairs.stream()
        .map(pair -> shapes.map(known -> pair.given(known, level)).orElse(pair))
        .toList();
  }

  /** Runs some steps of the work on all threads, and reports their progress. */
  private <T> List<T> each(int count, IntFunction<T> step) {
    return posterior
        .workers()
        .map(
            count,
            i -> {
              T result = step.apply(i);
              posterior.workers().advanced(Math.min(steps, done.incrementAndGet()), steps);
              return result;
            });
  }

  private Rows mixed(int... variables) {
    return Variable.taking(base, other, columnsOf(variables));
  }

  private int[] columnsOf(int... variables) {
    return Arrays.stream(variables).flatMap(j -> Arrays.stream(columns.get(j))).toArray();
  }

  /** f in some rows, less its mean. */
  private double[][] function(Rows rows) {
    return centred(Scale.reported(posterior).of(rows));
  }

  private double[][] centred(double[][] values) {
    return Matrices.of(values.length, k -> Vectors.shifted(values[k], -centres[k]));
  }

  /** The first estimate of every pair. */
  private List<Pair> rough(int pairCount) {
    int count = model.variableCount();
    int[] all = Indices.range(0, count);
    double[][] allMixed = function(mixed(all));
    List<Double> bounds =
        each(
            count,
            j -> {
              Rows rest = mixed(Indices.minus(all, new int[] {j}));
              return limits(share(j, rest, function(rest), mixed(all), allMixed))[1];
            });
    int[] some =
        Indices.range(
            0, (int) Vectors.clamp(CONTRASTS / (double) pairCount, FEWEST_ROWS, base.count()));
    return each(count - 1, k -> roughWithEarlier(k + 1, some, bounds)).stream()
        .flatMap(List::stream)
        .toList();
  }

  /** The first estimates of the pairs whose second variable is k, from some of the rows. */
  private List<Pair> roughWithEarlier(int k, int[] some, List<Double> bounds) {
    Rows from = base.rows(some);
    Rows to = other.rows(some);
    double[][] both =
        function(
            Rows.stacked(
                IntStream.range(0, k)
                    .mapToObj(j -> Variable.taking(from, to, columnsOf(j, k)))
                    .toList()));
    double variance = Matrices.dot(plain, plain) / base.count();
    List<Pair> pairs = new ArrayList<>();
    for (int j = 0; j < k; j++) {
      double sum = 0;
      for (int c = 0; c < plain.length; c++) {
        for (int i : some) {
          sum +=
              squaredDifference(
                  plain[c][i],
                  single.get(j)[c][i],
                  single.get(k)[c][i],
                  both[c][j * some.length + i]);
        }
      }
      double bound = Math.min(bounds.get(j), bounds.get(k));
      pairs.add(
          new Pair(
              j, k, variance > 0 ? Math.min(bound, sum / some.length / variance) : 0, 0, bound));
    }
    return pairs;
  }

  private Pair measured(Pair pair) {
    int j = pair.first;
    int k = pair.second;
    VarianceShare share = share(j, mixed(k), single.get(k), mixed(j, k), function(mixed(j, k)));
    double[] limits = limits(share);
    return new Pair(j, k, share.estimate(), limits[0], limits[1]);
  }

  /**
   * The share of the terms that hold variable j and one of some others, given f where the others
   * are mixed without j and with it.
   */
  private VarianceShare share(
      int j, Rows others, double[][] atOthers, Rows both, double[][] atBoth) {
    return new VarianceShare(
        posterior,
        List.of(base, mixed(j), others, both),
        List.of(plain, single.get(j), atOthers, atBoth),
        Interactions::squaredDifference,
        f -> f[0] * f[0]);
  }

  private static double squaredDifference(double... f) {
    return Math.pow(f[0] - f[1] - f[2] + f[3], 2) / 4;
  }

  private double[] limits(VarianceShare share) {
    return VarianceShare.limits(
        share.estimate(),
        model.criticalValue(level) * share.standardError(base.count() / THINNING));
  }
}
