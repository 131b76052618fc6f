package ngk.internal.model.family;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Response;
import ngk.internal.data.table.Times;
import ngk.internal.numerics.linalg.Vectors;

/** The checks of times to an event. Rows in messages count from 1. */
public final class TimeChecks {
  private static final int MOST_CAUSES = 20;

  private TimeChecks() {}

  /** The times, with only those causes that occur. */
  static Times checked(Response given) {
    if (!(given instanceof Times exact)) {
      throw Checks.bad(
          "Family \"cox\" needs times with their events. Give Surv(time, status) in R, or a y of (event, time) to NGKSurvival in Python.");
    }
    for (int i = 0; i < exact.entries().length; i++) {
      if (!Double.isFinite(exact.entry(i))) {
        throw Checks.bad(
            "The entry in row %s is missing or infinite. Give a time before its exit, at which the row came under observation.",
            i + 1);
      }
    }
    Times y = exact.tied();
    requireEntriesBeforeExits(y);
    for (int i = 0; i < y.values().length; i++) {
      checkRow(y, i);
    }
    Checks.require(
        Vectors.sum(y.events()) > 0,
        "There are no events: every time is censored. Check that the status is 1, or true, for an event.");
    Checks.require(
        y.stratumCount() < y.values().length,
        "strata is different in every row, so no two rows can be compared. Leave strata out, or merge its levels.");
    return y.classes().isEmpty() ? y : withSeenCauses(y);
  }

  public static void requireEntriesBeforeExits(Times y) {
    for (int i = 0; i < y.entries().length; i++) {
      if (y.entry(i) >= y.values()[i]) {
        throw Checks.bad(
            "The entry in row %s is %s, which is not before its exit at %s. Correct it, or drop the row, which is never at risk.",
            i + 1, y.entry(i), y.values()[i]);
      }
    }
  }

  private static void checkRow(Times y, int i) {
    double time = y.values()[i];
    double event = y.events()[i];
    if (time < 0 && y.entries().length == 0) {
      throw Checks.bad(
          "The time in row %s is negative: %s. Measure time from the start of follow-up.",
          i + 1, time);
    }
    if (!(event >= 0 && event <= y.causeCount() && event == Math.rint(event))) {
      throw Checks.bad(
          "The event in row %s is %s. Give 0 for right censoring, and 1 for an event, or the number of one of the named causes.",
          i + 1, event);
    }
    if (y.strata().isFactor() && Double.isNaN(y.strata().values()[i])) {
      throw Checks.bad(
          "strata is missing in row %s. Give every row its stratum, or drop such rows.", i + 1);
    }
  }

  private static Times withSeenCauses(Times y) {
    double[] seen = Arrays.stream(y.events()).filter(e -> e > 0).sorted().distinct().toArray();
    Checks.require(
        seen.length <= MOST_CAUSES,
        "The events have %s causes, and the limit is %s. Merge rare causes, or check that the event and the time are not swapped.",
        seen.length,
        MOST_CAUSES);
    return y.withEvents(
        Vectors.map(y.events(), event -> event > 0 ? 1 + Arrays.binarySearch(seen, event) : 0),
        seen.length == 1
            ? List.of()
            : Arrays.stream(seen).mapToObj(event -> y.classes().get((int) event - 1)).toList());
  }
}
