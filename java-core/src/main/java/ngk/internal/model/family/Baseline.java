package ngk.internal.model.family;

import ngk.internal.data.table.EventTimes;
import ngk.internal.data.table.Rounding;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The cumulative hazard of one cause in one stratum, at η = 0.
 *
 * @param times the times at which it steps up
 * @param logHazards the log of the cumulative hazard from each of those times on
 */
record Baseline(double[] times, double[] logHazards) {
  static final Baseline NONE = new Baseline(new double[0], new double[0]);

  /** A baseline of more steps is thinned, so that a model does not grow with the rows. */
  private static final int MOST_STEPS = 5000;

  Baseline thinned() {
    int stride = 1 + (times.length - 1) / MOST_STEPS;
    int[] kept = Indices.where(times.length, i -> (times.length - 1 - i) % stride == 0);
    return new Baseline(Vectors.take(times, kept), Vectors.take(logHazards, kept));
  }

  /** The log of the cumulative hazard at some times. */
  double[] at(double[] asked) {
    return Vectors.map(
        asked,
        time -> {
          int steps = EventTimes.countUpTo(times, Rounding.justAfter(time));
          return steps == 0 ? Double.NEGATIVE_INFINITY : logHazards[steps - 1];
        });
  }
}
