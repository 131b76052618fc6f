package ngk.internal.data;

import java.util.List;
import ngk.internal.linalg.Vectors;

/**
 * What is to be explained.
 *
 * @param values numbers, times, or each row's position in {@code classes}
 * @param classes the labels; empty unless the response holds labels
 * @param events for times, 1 where the event was seen and 0 where it was censored; otherwise empty
 */
public record Response(double[] values, List<String> classes, double[] events) {
  public static Response of(double[] numbers) {
    return new Response(numbers, List.of(), new double[0]);
  }

  public boolean isLabels() {
    return !classes.isEmpty();
  }

  public boolean isTimes() {
    return events.length > 0;
  }

  public Response rows(int[] rows) {
    return new Response(
        Vectors.take(values, rows), classes, isTimes() ? Vectors.take(events, rows) : events);
  }

  public Response withValues(double[] others) {
    return new Response(others, classes, events);
  }

  /** The values, and the events if there are any: all that makes two responses equal. */
  public double[][] parts() {
    return isTimes() ? new double[][] {values, events} : new double[][] {values};
  }
}
