package ngk.internal.frontend.input;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Response;
import ngk.internal.data.table.Times;
import ngk.internal.frontend.io.Store;
import ngk.internal.numerics.linalg.Vectors;

/**
 * What a response of several parts holds besides its values, as the user gave it. An array or a
 * factor that was not given is null.
 *
 * @param events 0 where a time was censored, and otherwise its cause, counted from 1
 * @param causes the labels of competing causes; empty if there is one kind of event
 * @param entries when each row came to be at risk
 * @param strata a factor whose levels each have a baseline hazard
 * @param trials the number of trials behind each share of successes
 */
public record ResponseDetails(
    double[] events, List<String> causes, double[] entries, Column strata, double[] trials) {
  public static final ResponseDetails NONE = new ResponseDetails(null, List.of(), null, null, null);

  /** The details of a checked response. The exposures of rates count as trials. */
  public static ResponseDetails of(Response y) {
    if (y instanceof Times times) {
      return new ResponseDetails(
          times.events(),
          times.classes(),
          times.entries().length > 0 ? times.entries() : null,
          times.strata().isFactor() ? times.strata() : null,
          null);
    }
    return y instanceof Response.Ratios ratios ? NONE.withTrials(ratios.sizes()) : NONE;
  }

  public static ResponseDetails from(Store fields) {
    Column strata = null;
    if (fields.has("strata")) {
      List<String> labels = fields.strings("strata_labels");
      Checks.require(
          Arrays.stream(fields.numbers("strata"))
              .noneMatch(code -> code < 0 || code >= labels.size() || code % 1 > 0),
          "strata must hold positions in strata_labels, counted from 0.");
      Checks.require(!labels.isEmpty(), "strata is missing in every row. Give each its stratum.");
      strata = new Column("strata", fields.numbers("strata"), labels);
    }
    return new ResponseDetails(
        fields.has("event") ? fields.numbers("event") : null,
        fields.strings("causes"),
        fields.has("entry") ? fields.numbers("entry") : null,
        strata,
        fields.has("trials") ? fields.numbers("trials") : null);
  }

  /** The details that were given, as fields. */
  public Store toStore() {
    Store.Builder fields = new Store.Builder();
    if (events != null) {
      fields.put("event", events);
    }
    if (!causes.isEmpty()) {
      fields.put("causes", causes);
    }
    if (entries != null) {
      fields.put("entry", entries);
    }
    if (strata != null) {
      fields.put("strata", strata.values()).put("strata_labels", strata.levels());
    }
    if (trials != null) {
      fields.put("trials", trials);
    }
    return fields.build();
  }

  public ResponseDetails withEvents(double[] others, List<String> otherCauses) {
    return new ResponseDetails(others, otherCauses, entries, strata, trials);
  }

  public ResponseDetails withEntries(double[] others) {
    return new ResponseDetails(events, causes, others, strata, trials);
  }

  public ResponseDetails withStrata(Column others) {
    return new ResponseDetails(events, causes, entries, others, trials);
  }

  public ResponseDetails withTrials(double[] others) {
    return new ResponseDetails(events, causes, entries, strata, others);
  }

  void requireRows(int rows) {
    Frame.requireLength("event", events, rows);
    Frame.requireLength("entry", entries, rows);
    Frame.requireLength("strata", strata == null ? null : strata.values(), rows);
    Frame.requireLength("trials", trials, rows);
  }

  /**
   * The response that has these details, the given values, and the given classes if there are any.
   */
  public Response response(double[] values, List<String> classes) {
    if (events != null) {
      return new Times(
          values,
          events,
          causes,
          entries == null ? new double[0] : entries,
          strata == null ? Times.NO_STRATA : strata);
    }
    Checks.require(
        entries == null && strata == null,
        "%s applies only to times to an event. Leave it out, or give such a response.",
        strata == null ? "entry" : "strata");
    if (trials == null) {
      return Response.of(values, classes, new double[0]);
    }
    Checks.require(
        classes.isEmpty(),
        "The response y holds labels, not shares of successes. For classes, give no trials (in Python, use NGKClassifier).");
    for (int i = 0; i < trials.length; i++) {
      if (!(trials[i] >= 0 && Double.isFinite(trials[i]))) {
        throw Checks.bad(
            "The number of trials in row %s is %s. Give each row a finite number of at least 0; 0 leaves it out.",
            i + 1, trials[i]);
      }
    }
    return new Response.Ratios(values, trials);
  }

  ResponseDetails rows(int[] rows) {
    UnaryOperator<double[]> taken = values -> values == null ? null : Vectors.take(values, rows);
    return new ResponseDetails(
        taken.apply(events),
        causes,
        taken.apply(entries),
        strata == null ? null : strata.rows(rows),
        taken.apply(trials));
  }
}
