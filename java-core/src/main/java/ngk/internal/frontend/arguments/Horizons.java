package ngk.internal.frontend.arguments;

import java.util.List;
import java.util.Optional;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Rounding;
import ngk.internal.data.table.Unit;
import ngk.internal.fit.posterior.Model;
import ngk.internal.frontend.input.Schema;
import ngk.internal.frontend.input.Units;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Reads the option {@code times}. A wrapper gives the length of the option's unit, in seconds, as
 * {@code times.unit}.
 */
public final class Horizons {
  private static final String UNIT = "times.unit";

  private Horizons() {}

  /**
   * The times, converted to the unit of the fit's response. Any doubts about them are added to the
   * warnings.
   */
  public static Optional<double[]> of(Schema fit, Request request, List<String> warnings) {
    Optional<double[]> horizons =
        request
            .find(OptionTable.TIMES)
            .map(times -> converted(times, fit.units(), request, warnings));
    double latest = horizons.map(Vectors::max).orElse(0.0);
    if (latest > Rounding.justAfter(fit.lastTime())) {
      Unit unit = fit.units().response();
      warnings.add(
          "times has "
              + unit.show(latest)
              + ", beyond the longest follow-up of "
              + unit.show(fit.lastTime())
              + ". The data say nothing about later times, and the curves stay flat there. Check the unit of times.");
    }
    return horizons;
  }

  private static double[] converted(
      double[] times, Units units, Request request, List<String> warnings) {
    if (!request.options().has(UNIT)) {
      return times;
    }
    Unit given = Unit.of(0, request.options().number(UNIT));
    if (!given.equals(Unit.NONE)) {
      return units.converted(times, given, units.response(), "times");
    }
    // Days or weeks were the user's choice, but seconds are only how a timedelta is counted.
    if (units.response().equals(Unit.SECONDS)) {
      warnings.add(
          "times has no unit, and the fit's times were durations, so it was read as seconds. Give it as a timedelta or difftime too.");
    }
    return times;
  }

  /** Refuses a model that has no survival curves. */
  public static void requireCurves(Model model) {
    model.family().hazards();
    Checks.require(
        !model.training().response().isMatched(),
        "Matched sets have no follow-up, and so no survival at given times. Leave times out, and ask for the scale \"ratio\", which gives odds ratios.");
  }
}
