package ngk.internal.studies.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.studies.study.Outcome;
import ngk.internal.studies.study.Study;

/**
 * Several methods on the same data, run after run.
 *
 * @param data draws each run's data set; the supplier checks it, so that a bad one fails only its
 *     run
 */
public record Comparison(
    IntFunction<Supplier<Draw>> data, List<Method> methods, int size, long seed) implements Study {
  /** The names of an outcome's first values. The positions of the selected columns follow them. */
  public static final List<String> STATISTICS =
      List.of("fp", "fn", "ms", "rss", "se", "exact", "seconds", "converged");

  /** A variable selector. */
  @FunctionalInterface
  public interface Method {
    Result fit(Dataset table, long seed, Workers workers);
  }

  /** The selected columns, ascending, and the fitted values. */
  public record Result(int[] selected, double[] fitted, boolean converged) {}

  /** The seed of a run's data, small enough for any language's generator. */
  public static int dataSeed(long seed, int run) {
    return (int) (RandomNumbers.childSeed(seed, run) >>> 33);
  }

  @Override
  public IntFunction<List<Outcome>> prepare(Workers workers) {
    return run -> {
      Supplier<Draw> draw = data.apply(run);
      long fitSeed = RandomNumbers.childSeed(dataSeed(seed, run), 0);
      return methods.stream()
          .map(method -> Outcome.of(() -> measure(method, draw.get(), fitSeed, workers)))
          .toList();
    };
  }

  private static double[] measure(Method method, Draw draw, long seed, Workers workers) {
    long started = System.nanoTime();
    Result result = method.fit(draw.table(), seed, workers);
    double seconds = (System.nanoTime() - started) / 1e9;
    double wrong = Indices.minus(result.selected(), draw.relevant()).length;
    double missed = Indices.minus(draw.relevant(), result.selected()).length;
    double[] statistics = {
      wrong / Math.max(1, draw.table().columns().size() - draw.relevant().length),
      missed / Math.max(1, draw.relevant().length),
      result.selected().length,
      meanSquare(draw.table().y(), result.fitted()),
      draw.f().length == 0 ? -1 : meanSquare(draw.f(), result.fitted()),
      wrong + missed == 0 ? 1 : 0,
      seconds,
      result.converged() ? 1 : 0
    };
    return DoubleStream.concat(
            Arrays.stream(statistics), Arrays.stream(result.selected()).asDoubleStream())
        .toArray();
  }

  private static double meanSquare(double[] a, double[] b) {
    return Vectors.sumOfSquares(Vectors.plus(a, -1, b)) / a.length;
  }

  /** One statistic of an outcome; NaN for the squared error when f is not known. */
  public static double statistic(Outcome outcome, String name) {
    double value = outcome.values()[STATISTICS.indexOf(name)];
    return value < 0 ? Double.NaN : value;
  }

  public static int[] selected(Outcome outcome) {
    return Arrays.stream(outcome.values()).skip(STATISTICS.size()).mapToInt(j -> (int) j).toArray();
  }
}
