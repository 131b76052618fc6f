package ngk.internal.calls;

import java.util.List;
import java.util.function.DoublePredicate;
import ngk.internal.data.Checks;
import ngk.internal.data.Response;
import ngk.internal.family.Concordance;
import ngk.internal.linalg.Vectors;

/** Checks times, events and risks, and gives their concordance. */
public final class ConcordanceCall {
  private ConcordanceCall() {}

  /** No weights stand for equal ones. */
  public static double run(double[] times, double[] events, double[] risks, double[] given) {
    int n = times.length;
    double[] weights = given.length == 0 ? Vectors.filled(n, 1) : given;
    check("time", times, n, Double::isFinite, "finite times");
    check("event", events, n, e -> e == 0 || e == 1, "1 for an event and 0 for censoring");
    check("risk", risks, n, Double::isFinite, "finite risks");
    check("weights", weights, n, w -> w >= 0 && Double.isFinite(w), "finite weights of 0 or more");
    return Concordance.of(Response.of(times, List.of(), events), risks, weights);
  }

  private static void check(
      String name, double[] values, int rows, DoublePredicate fine, String wanted) {
    Checks.require(
        values.length == rows,
        "%s has length %s, but there are %s times. Give one value for each.",
        name,
        values.length,
        rows);
    for (int i = 0; i < rows; i++) {
      if (!fine.test(values[i])) {
        throw Checks.bad("%s is %s in row %s. Give %s.", name, values[i], i + 1, wanted);
      }
    }
  }
}
