package ngk.internal.frontend.arguments;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.KnownLabels;
import ngk.internal.data.table.Response;
import ngk.internal.data.table.Times;
import ngk.internal.fit.posterior.Model;
import ngk.internal.frontend.input.DataChecks;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.input.RowChecks;
import ngk.internal.frontend.input.Units;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/** Gives the response of new rows the coding and the unit that it had in the fit. */
public final class NewResponse {
  private NewResponse() {}

  /** The data with the fit's classes or causes in the fit's order. */
  public static Frame recoded(Model model, Frame data) {
    Response fitted = model.training().response();
    Column y = data.y();
    DataChecks.response(data);
    Checks.require(
        fitted.isTimes() == (data.events() != null),
        "Only one of the fit and the new rows has times to an event. Give y as it was in the fit.");
    if (fitted.isLabels()) {
      List<String> labels =
          Arrays.stream(y.values())
              .mapToObj(value -> y.isFactor() ? y.levels().get((int) value) : Checks.show(value))
              .toList();
      return data.with(
          new Column("y", codes(labels, fitted.classes(), "class"), fitted.classes()),
          data.details());
    }
    Checks.require(
        !y.isFactor(),
        "The response y holds labels, and was numeric in the fit. Give it the type that it had then.");
    List<String> causes = data.details().causes();
    if (causes.isEmpty() || fitted.classes().isEmpty()) {
      Checks.require(
          fitted.classes().isEmpty() || Vectors.max(data.events()) <= 1,
          "The fit has competing causes. Give the events as they were then.");
      return fitted.classes().isEmpty()
          ? data
          : data.with(y, data.details().withEvents(data.events(), fitted.classes()));
    }
    double[] events = data.events().clone();
    int[] ended = Indices.where(events.length, i -> events[i] > 0);
    Vectors.put(
        events,
        ended,
        Vectors.shifted(
            codes(
                Arrays.stream(ended).mapToObj(i -> causes.get((int) events[i] - 1)).toList(),
                fitted.classes(),
                "cause"),
            1));
    return data.with(y, data.details().withEvents(events, fitted.classes()));
  }

  private static double[] codes(List<String> labels, List<String> known, String what) {
    KnownLabels find = new KnownLabels(known);
    List<String> unknown = find.unknown(labels.stream().distinct().toList());
    Checks.require(
        unknown.isEmpty(),
        "The response y has the %s %s, and the fit knows %s. Drop those rows, or spell it as in the fit.",
        what,
        Checks.quoted(unknown),
        Checks.quoted(known));
    return labels.stream().mapToDouble(find::find).toArray();
  }

  /**
   * The rows of {@link #recoded} data as a table without dependence. Its response is in the fit's
   * unit if {@code converted}.
   */
  public static Dataset table(LoadedFit fit, Frame data, boolean converted) {
    Model model = fit.model();
    Response fitted = model.training().response();
    Units units = fit.schema().units();
    UnaryOperator<double[]> inUnit =
        values ->
            converted
                ? units.converted(
                    values, data.types().units().response(), units.response(), "The response y")
                : values;
    Response y = DataChecks.response(data).withValues(inUnit.apply(data.y().values()));
    double[] weights = RowChecks.weights(data);
    if (y instanceof Times times) {
      y =
          new Times(
                  times.values(),
                  times.events(),
                  times.classes(),
                  times.entries().length == 0 ? times.entries() : inUnit.apply(times.entries()),
                  times.strata())
              .tied();
    } else if (fitted instanceof Response.Ratios && !(y instanceof Response.Ratios)) {
      // The fit read its weights as trials or exposures.
      y = new Response.Ratios(y.values(), weights);
      weights = Vectors.filled(weights.length, 1);
    }
    Checks.require(
        !model.family().logLink() || Vectors.min(y.values()) >= 0,
        "The response y has negative values, which a %s fit cannot have. Check the new rows.",
        model.family().name());
    double[] given = weights;
    double[] sizes = y instanceof Response.Ratios ratios ? ratios.sizes() : weights;
    return new Dataset(
        data.columns(),
        y,
        Vectors.of(given.length, i -> sizes[i] > 0 ? given[i] : 0),
        RowChecks.offset(data),
        Dependence.NONE);
  }
}
