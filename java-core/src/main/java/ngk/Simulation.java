package ngk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import ngk.internal.data.Checks;
import ngk.internal.data.Moments;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.simulate.Comparison;
import ngk.internal.study.Outcome;

/**
 * How several methods did on the same data sets.
 *
 * <p>The statistics are {@code fp} and {@code fn} (the shares of irrelevant columns selected and of
 * relevant ones missed), {@code ms} (model size), {@code rss} and {@code se} (mean squared distance
 * of the fit from y and from f), {@code exact} (the set is right), {@code seconds} and {@code
 * converged}.
 */
public final class Simulation {
  private static final List<String> PRINTED = List.of("fp", "fn", "ms", "rss", "se", "exact");

  private final Fields fields;

  private Simulation(Fields fields) {
    this.fields = fields;
  }

  static Simulation of(Fields known, List<List<Outcome>> runs) {
    List<String> methods = known.strings("methods");
    int width = methods.size();
    List<Outcome> all = runs.stream().flatMap(List::stream).toList();
    int[] good = Indices.where(all.size(), i -> !all.get(i).failed());
    Checks.require(good.length > 0, "Every fit failed. The first cause: %s", all.get(0).failure());
    List<int[]> rows =
        IntStream.range(0, width)
            .mapToObj(m -> Indices.where(good.length, r -> good[r] % width == m))
            .toList();
    Fields.Builder fields =
        known.toBuilder()
            .put("runs.run", Arrays.stream(good).map(i -> i / width).toArray())
            .put("runs.method", Arrays.stream(good).mapToObj(i -> methods.get(i % width)).toList());
    for (String name : Comparison.STATISTICS) {
      double[] values = Vectors.of(good.length, r -> Comparison.statistic(all.get(good[r]), name));
      double[][] byMethod = Matrices.of(width, m -> Vectors.take(values, rows.get(m)));
      fields
          .put("runs." + name, values)
          .put("table." + name, Vectors.of(width, m -> Vectors.mean(byMethod[m])))
          .put("table." + name + "_sd", Vectors.of(width, m -> deviation(byMethod[m])));
    }
    double[][] counts = Matrices.zeros(width, known.strings("names").size());
    for (int i : good) {
      Arrays.stream(Comparison.selected(all.get(i))).forEach(j -> counts[i % width][j]++);
    }
    Failures failures =
        Failures.of(
            Arrays.stream(Indices.minus(Indices.range(0, all.size()), good))
                .mapToObj(i -> methods.get(i % width) + ": " + all.get(i).failure()));
    List<String> warnings =
        failures.warnings(
            runs.size(),
            Arrays.stream(good)
                .filter(i -> Comparison.statistic(all.get(i), "converged") == 0)
                .count());
    if (Arrays.stream(good).anyMatch(i -> Double.isNaN(Comparison.statistic(all.get(i), "se")))) {
      warnings.add("The design gives no f, so se is NaN.");
    }
    double[][] frequencies =
        Matrices.of(
            width,
            m -> Arrays.stream(counts[m]).map(count -> count / rows.get(m).length).toArray());
    return new Simulation(
        fields
            .put("table.completed", rows.stream().mapToInt(own -> own.length).toArray())
            .put("frequencies", Matrices.flatten(frequencies))
            .put("failures", failures.toFields())
            .put("warnings", warnings)
            .build());
  }

  private static double deviation(double[] values) {
    return values.length < 2 ? 0 : Moments.of(values).norm() / Math.sqrt(values.length - 1);
  }

  /** Returns the methods, in the order in which they were asked for. */
  public List<String> methods() {
    return fields.strings("methods");
  }

  /** Returns a statistic's mean over the runs. */
  public double mean(String method, String statistic) {
    return fields.numbers("table." + known(statistic))[position(method)];
  }

  /** Returns a statistic's standard deviation over the runs. */
  public double sd(String method, String statistic) {
    return fields.numbers("table." + known(statistic) + "_sd")[position(method)];
  }

  /** Returns a statistic in each run that did not fail. */
  public double[] runs(String method, String statistic) {
    String label = methods().get(position(method));
    List<String> labels = fields.strings("runs.method");
    return Vectors.take(
        fields.numbers("runs." + known(statistic)),
        Indices.where(labels.size(), r -> labels.get(r).equals(label)));
  }

  /** Returns how often a method selected each column. */
  public double[] frequencies(String method) {
    return Matrices.split(fields.numbers("frequencies"), methods().size())[position(method)];
  }

  /** Returns how many fits failed for each method and cause. */
  public Map<String, Integer> failures() {
    return Failures.from(fields.nested("failures")).counts();
  }

  /** Returns what the user should know about this result. */
  public List<String> warnings() {
    return fields.strings("warnings");
  }

  /** Returns the result as named arrays. */
  public Fields toFields() {
    return fields;
  }

  private int position(String method) {
    return methods().indexOf(OptionReader.pick("method", method, methods(), m -> m));
  }

  private static String known(String statistic) {
    return OptionReader.pick("statistic", statistic, Comparison.STATISTICS, s -> s);
  }

  @Override
  public String toString() {
    TextTable table = new TextTable("method", "FP", "FN", "MS", "RSS", "SE", "exact", "seconds");
    for (String method : methods()) {
      List<String> cells = new ArrayList<>(List.of(method));
      PRINTED.forEach(
          name ->
              cells.add(
                  TextTable.fixed(mean(method, name), 2)
                      + " ("
                      + TextTable.fixed(sd(method, name), 2)
                      + ")"));
      cells.add(TextTable.fixed(mean(method, "seconds"), 3));
      table.row(cells.toArray());
    }
    return "Design "
        + fields.string("design")
        + ", n = "
        + (int) fields.number("n")
        + ", p = "
        + fields.strings("names").size()
        + ": mean (standard deviation) over "
        + (int) fields.number("run_count")
        + " runs\n"
        + table
        + TextTable.lines("Warning: ", warnings());
  }
}
