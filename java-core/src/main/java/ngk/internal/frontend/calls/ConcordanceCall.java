package ngk.internal.frontend.calls;

import java.util.List;
import java.util.function.DoublePredicate;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Times;
import ngk.internal.frontend.input.ResponseDetails;
import ngk.internal.model.family.Concordance;
import ngk.internal.model.family.TimeChecks;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/** Checks times, events and risks, and gives their concordance. */
public final class ConcordanceCall {
  private ConcordanceCall() {}

  /**
   * {@code risks} is rows by causes, and an empty array of weights means equal weights.
   *
   * @param details the events, and any causes, entries and strata
   */
  public static double run(
      double[] times, ResponseDetails details, double[] risks, double[] given) {
    int n = times.length;
    int causes = Math.max(1, details.causes().size());
    double[] weights = given.length == 0 ? Vectors.filled(n, 1) : given;
    check("time", times, n, Double::isFinite, "finite times");
    check(
        "event",
        details.events() == null ? new double[0] : details.events(),
        n,
        e -> e >= 0 && e <= causes && e == Math.rint(e),
        causes == 1
            ? "1 for an event and 0 for censoring"
            : "a cause of the fit, or 0 for censoring");
    check("risk", risks, n * causes, Double::isFinite, "finite risks");
    check("weights", weights, n, w -> w >= 0 && Double.isFinite(w), "finite weights of 0 or more");
    if (details.strata() != null) {
      check("strata", details.strata().values(), n, Double::isFinite, "every row its stratum");
    }
    if (details.entries() != null) {
      check("entry", details.entries(), n, Double::isFinite, "finite times");
    }
    Times y = ((Times) details.response(times, List.of())).tied();
    TimeChecks.requireEntriesBeforeExits(y);
    return Concordance.of(y, Matrices.transpose(Matrices.split(risks, n), n, causes), weights);
  }

  private static void check(
      String name, double[] values, int rows, DoublePredicate valid, String wanted) {
    Checks.require(
        values.length == rows,
        "%s has length %s, but there are %s times. Give one value for each.",
        name,
        values.length,
        rows);
    for (int i = 0; i < rows; i++) {
      if (!valid.test(values[i])) {
        throw Checks.bad("%s is %s in row %s. Give %s.", name, values[i], i + 1, wanted);
      }
    }
  }
}
