package ngk.internal.frontend.arguments;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Rounding;
import ngk.internal.data.table.Unit;
import ngk.internal.fit.diagnostics.Proportionality;
import ngk.internal.fit.estimand.Measure;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.frontend.input.Schema;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.model.family.Horizon;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Reads the options {@code scale} and {@code times} of a contrast.
 *
 * @param all one measure, or one for each of the times
 * @param times the times as the user gave them
 * @param latest the last of the times, in the unit of the fit's response
 */
public record Measures(String scale, List<Measure> all, double[] times, double latest) {
  public static Measures of(Model model, Schema schema, Request request, List<String> warnings) {
    double[] times = Horizons.of(schema, request, warnings).orElse(new double[0]);
    String scale = request.find(OptionTable.SCALE).orElse(times.length > 0 ? "response" : "link");
    if (times.length == 0) {
      return new Measures(scale, List.of(withoutTimes(model, scale)), times, 0);
    }
    Horizons.requireCurves(model);
    Checks.require(
        scale.equals("response") || scale.equals("restricted_mean"),
        "The scale \"%s\" compares hazards, and is the same at all times. Leave times out, or use the scale \"response\" or \"restricted_mean\".",
        scale);
    Unit unit = schema.units().response();
    Checks.require(
        Vectors.max(times) <= Rounding.justAfter(schema.lastTime()),
        "times has %s, beyond the longest follow-up of %s. The data say nothing about an effect then. Use an earlier time, and check the unit of times.",
        unit.show(Vectors.max(times)),
        unit.show(schema.lastTime()));
    return new Measures(
        scale,
        Arrays.stream(times)
            .mapToObj(time -> Measure.of(new Horizon(time, scale.equals("restricted_mean"))))
            .toList(),
        request.find(OptionTable.TIMES).orElseThrow(),
        Vectors.max(times));
  }

  /** The warning of {@link NewStrata#beyondFollowUp} for the last of the times. */
  public Optional<String> beyondFollowUp(Model model, Optional<int[]> strata) {
    return times.length == 0 ? Optional.empty() : NewStrata.beyondFollowUp(model, strata, latest);
  }

  private static Measure withoutTimes(Model model, String scale) {
    boolean isTimes = model.training().response().isTimes();
    Checks.require(
        !scale.equals("ratio") || !model.hasIdentityLink(),
        "A %s fit has no odds, rates or hazards to take a ratio of. Leave scale unset. If the response is a logarithm, exp of that difference is a ratio of geometric means. For a ratio of means, fit family \"gamma\" or \"tweedie\".",
        model.family().name());
    Checks.require(
        !scale.equals("restricted_mean") || isTimes,
        "A %s fit has no survival times, and so no restricted mean. Use the scale \"response\".",
        model.family().name());
    Checks.require(
        !isTimes || scale.equals("link") || scale.equals("ratio"),
        "For times to an event, the scale \"%s\" needs the times up to which survival is compared. Give times, or use \"ratio\" for hazard ratios.",
        scale);
    return Measure.of(Measure.Kind.valueOf(scale.toUpperCase(Locale.ROOT)));
  }

  /**
   * A warning if survival is compared between the values of one variable whose hazards are not
   * proportional.
   */
  public Optional<String> doubt(JointPosterior posterior, Comparisons.Comparison comparison) {
    return times.length == 0 || comparison.variables().size() > 1
        ? Optional.empty()
        : Proportionality.doubt(
            posterior,
            comparison.variables().get(0).observed(),
            comparison.moves().get(0).at().values()[0]);
  }
}
