package ngk.internal.frontend.arguments;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.KnownLabels;
import ngk.internal.data.table.Rounding;
import ngk.internal.data.table.Times;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.posterior.Model;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.io.Lists;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/** Matches the strata of new rows to the baseline hazards of a model. */
public final class NewStrata {
  private NewStrata() {}

  /** Each row's position among the model's strata, which is 0 if the model has none. */
  public static int[] of(Model model, Frame data) {
    List<String> known =
        model.training().response() instanceof Times y ? y.strata().levels() : List.of();
    Column given = data.details().strata();
    int[] strata = new int[data.rowCount()];
    if (given == null) {
      Checks.require(
          known.size() <= 1,
          "The model was fitted with strata, so curves need each row's stratum. Give strata.");
      return strata;
    }
    Checks.require(
        !known.isEmpty(),
        "The model was fitted without strata, so it has one baseline hazard. Leave strata out.");
    int[] places = given.levels().stream().mapToInt(new KnownLabels(known)::find).toArray();
    for (int i = 0; i < strata.length; i++) {
      double code = given.values()[i];
      if (Double.isNaN(code) || places[(int) code] < 0) {
        throw Checks.bad(
            "The stratum in row %s is %s, and only the strata of the fit have a baseline hazard: %s.",
            i + 1,
            Double.isNaN(code) ? "missing" : "'" + given.levels().get((int) code) + "'",
            Checks.quoted(known));
      }
      strata[i] = places[(int) code];
    }
    return strata;
  }

  /**
   * A warning if a time lies beyond the follow-up of some of these strata, though not of all rows.
   * Without strata it concerns those of all the fit's people. An approximate model does not store
   * every row, and so cannot tell.
   */
  public static Optional<String> beyondFollowUp(
      Model model, Optional<int[]> strata, double latest) {
    if (!(model.training().response() instanceof Times y)
        || y.stratumCount() == 1
        || model.coverage() < 1
        || latest > Rounding.justAfter(Vectors.max(y.values()))) {
      return Optional.empty();
    }
    double[] last = Vectors.filled(y.stratumCount(), Double.NEGATIVE_INFINITY);
    for (int i = 0; i < y.values().length; i++) {
      int stratum = (int) y.strata().values()[i];
      last[stratum] = Math.max(last[stratum], y.values()[i]);
    }
    int[] ended =
        Arrays.stream(Indices.union(strata.orElseGet(() -> Population.of(model).strata())))
            .filter(s -> latest > Rounding.justAfter(last[s]))
            .toArray();
    return ended.length == 0
        ? Optional.empty()
        : Optional.of(
            "times has %s, beyond the follow-up of the stratum %s. The data say nothing about later times there, and its curves stay flat."
                .formatted(
                    Rounding.shown(latest), Checks.quoted(Lists.take(y.strata().levels(), ended))));
  }
}
