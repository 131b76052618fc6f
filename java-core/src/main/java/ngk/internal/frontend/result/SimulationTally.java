package ngk.internal.frontend.result;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Moments;
import ngk.internal.frontend.io.Store;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.studies.simulate.Comparison;
import ngk.internal.studies.study.Outcome;

/** Summarises a simulation's runs. */
public final class SimulationTally {
  private SimulationTally() {}

  public static SimulationRecord of(SimulationRecord.Setup setup, List<List<Outcome>> runs) {
    List<String> methods = setup.methods();
    int width = methods.size();
    List<Outcome> all = runs.stream().flatMap(List::stream).toList();
    int[] good = Indices.where(all.size(), i -> !all.get(i).failed());
    Checks.require(good.length > 0, "Every fit failed. The first cause: %s", all.get(0).failure());
    List<int[]> rows =
        IntStream.range(0, width)
            .mapToObj(m -> Indices.where(good.length, r -> good[r] % width == m))
            .toList();
    Store.Builder table =
        new Store.Builder()
            .put("completed", rows.stream().mapToInt(ofMethod -> ofMethod.length).toArray());
    Store.Builder each =
        new Store.Builder()
            .put("run", Arrays.stream(good).map(i -> i / width).toArray())
            .put("method", Arrays.stream(good).mapToObj(i -> methods.get(i % width)).toList());
    for (String name : Comparison.STATISTICS) {
      double[] values = Vectors.of(good.length, r -> Comparison.statistic(all.get(good[r]), name));
      double[][] byMethod = Matrices.of(width, m -> Vectors.take(values, rows.get(m)));
      each.put(name, values);
      table
          .put(name, Vectors.of(width, m -> Vectors.mean(byMethod[m])))
          .put(name + "_sd", Vectors.of(width, m -> standardDeviation(byMethod[m])));
    }
    double[][] counts = Matrices.zeros(width, setup.names().size());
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
    return new SimulationRecord(
        setup, each.build(), table.build(), Matrices.flatten(frequencies), failures, warnings);
  }

  private static double standardDeviation(double[] values) {
    return values.length < 2
        ? Double.NaN
        : Moments.of(values).norm() / Math.sqrt(values.length - 1);
  }
}
