package ngk.internal.frontend.arguments;

import java.util.List;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.KnownLabels;
import ngk.internal.data.table.Times;
import ngk.internal.fit.posterior.Model;
import ngk.internal.frontend.input.Frame;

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
}
