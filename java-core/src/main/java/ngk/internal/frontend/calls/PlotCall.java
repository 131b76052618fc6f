package ngk.internal.frontend.calls;

import java.util.List;
import ngk.internal.data.table.Checks;
import ngk.internal.frontend.io.Records;
import ngk.internal.frontend.io.Store;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.plot.CalibrationPlot;
import ngk.internal.frontend.plot.Curves;
import ngk.internal.frontend.plot.Figure;
import ngk.internal.frontend.plot.IncoherencePlot;
import ngk.internal.frontend.plot.PathPlots;
import ngk.internal.frontend.plot.ScorePlots;
import ngk.internal.frontend.plot.SimulationPlots;
import ngk.internal.frontend.result.IncoherenceRecord;
import ngk.internal.frontend.result.Migrations;
import ngk.internal.frontend.result.ValidationRecord;

/** Checks a request for a plot of a comparator's path or of a study, and describes the plot. */
public final class PlotCall {
  private PlotCall() {}

  /** The kind that was asked for, or the first if none was. */
  static String kind(String given, List<String> kinds) {
    Checks.require(
        given.isEmpty() || kinds.contains(given),
        "Unknown kind '%s'. Use one of '%s'.",
        given,
        String.join("', '", kinds));
    return given.isEmpty() ? kinds.get(0) : given;
  }

  /** Refuses an argument that the chosen kind would ignore. */
  static void onlyFor(String argument, boolean given, String kind, String... kinds) {
    Checks.require(
        !given || List.of(kinds).contains(kind),
        "%s applies only to the %s %s.",
        argument,
        kinds.length == 1 ? "kind" : "kinds",
        Checks.quoted(List.of(kinds)));
  }

  static void checkArguments(String kind, List<String> variables, Request request) {
    onlyFor(
        "variables",
        !variables.isEmpty(),
        kind,
        "effects",
        "surface",
        "survival",
        "contrasts",
        "row_effects",
        "modifiers");
    onlyFor(
        "level",
        request.has(OptionTable.LEVEL),
        kind,
        "effects",
        "survival",
        "contrasts",
        "sensitivity",
        "row_effects");
    for (String option : List.of("at", "reference", "scale")) {
      onlyFor(option, request.options().hasUnder(option), kind, "contrasts", "row_effects");
    }
    for (String option : List.of("by", "groups", "population", "quantiles")) {
      onlyFor(option, request.options().hasUnder(option), kind, "contrasts");
    }
    onlyFor("points", request.has(OptionTable.POINTS), kind, "effects", "surface");
    onlyFor("times", request.options().has("times"), kind, "survival", "contrasts", "row_effects");
  }

  public static Figure path(Curves curves, String given, List<String> variables, Request request) {
    String kind = kind(given, PathPlots.KINDS);
    checkArguments(kind, variables, request);
    return PathPlots.of(curves, kind);
  }

  /** The plot of a result that is not a model, from the fields that its operation returned. */
  public static Figure result(String operation, String kind, Store result) {
    return switch (operation) {
      case "resample" -> ScorePlots.of(Records.read(ScorePlots.Frequencies.class, result));
      case "validate" -> CalibrationPlot.of(Records.read(ValidationRecord.class, result));
      case "screen" -> ScorePlots.of(Records.read(ScorePlots.Scores.class, result));
      case "simulate" ->
          SimulationPlots.of(
              Records.read(SimulationPlots.Results.class, result),
              kind(kind, SimulationPlots.KINDS));
      case "incoherence" ->
          IncoherencePlot.of(
              Records.read(
                  IncoherenceRecord.class,
                  result.toBuilder()
                      .put("ngk_fit", Migrations.current(result.nested("ngk_fit")))
                      .put("lasso_fit", Migrations.current(result.nested("lasso_fit")))
                      .build()));
      default -> throw Checks.bad("The result of '%s' has no plot.", operation);
    };
  }
}
