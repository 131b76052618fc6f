package ngk.internal.data;

import ngk.internal.linalg.Vectors;

/**
 * Times to an event.
 *
 * @param events 1 where the event was seen and 0 where the time was censored
 */
public record Times(double[] values, double[] events) implements Response {
  @Override
  public Times rows(int[] rows) {
    return new Times(Vectors.take(values, rows), Vectors.take(events, rows));
  }

  @Override
  public Times withValues(double[] others) {
    return new Times(others, events);
  }

  @Override
  public double[][] parts() {
    return new double[][] {values, events};
  }
}
