package ngk.internal.model.family;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.EventTimes;
import ngk.internal.data.table.Rounding;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The baseline hazards of one stratum, at the times when that of any cause steps up.
 *
 * @param jumps causes by steps; 0 where another cause steps up
 */
record HazardSteps(double[] times, double[][] jumps) {
  /** Merges the baselines of the causes. */
  static HazardSteps of(List<Baseline> causes) {
    double[] times =
        causes.stream()
            .map(Baseline::times)
            .flatMapToDouble(Arrays::stream)
            .sorted()
            .distinct()
            .toArray();
    return new HazardSteps(
        times,
        Matrices.of(
            causes.size(),
            k -> {
              double[] totals = Vectors.map(causes.get(k).at(times), Math::exp);
              return Vectors.of(
                  times.length, step -> totals[step] - (step == 0 ? 0 : totals[step - 1]));
            }));
  }

  /** The number of steps up to and including a time. */
  int countUpTo(double time) {
    return EventTimes.countUpTo(times, Rounding.justAfter(time));
  }

  /** The baseline of one cause. */
  Baseline baseline(int cause) {
    double[] logs = new double[times.length];
    double total = 0;
    for (int step = 0; step < logs.length; step++) {
      total += jumps[cause][step];
      logs[step] = Math.log(total);
    }
    return new Baseline(times, logs);
  }
}
