package ngk;

import java.util.List;
import java.util.Map;
import ngk.internal.data.Checks;
import ngk.internal.linalg.Indices;

/** How often each variable was selected over many replicates. */
public final class Resampling {
  private static final int SHOWN = 20;

  private final Fields fields;

  Resampling(Fields fields) {
    this.fields = fields;
  }

  /** Rebuilds a result from the form that {@link #toFields} gives. */
  public static Resampling from(Fields fields) {
    return new Resampling(fields);
  }

  /** Returns the names of the columns. */
  public List<String> names() {
    return fields.strings("names");
  }

  /** Returns each column's share of the completed replicates. */
  public double[] frequencies() {
    return fields.numbers("frequencies").clone();
  }

  /** Returns the Monte Carlo standard error of each frequency. */
  public double[] standardErrors() {
    return fields.numbers("standard_errors").clone();
  }

  /** Returns each group's frequency, by its name. */
  public Map<String, Double> groupFrequencies() {
    return Lists.byName(fields.strings("groups.names"), fields.numbers("groups.frequencies"));
  }

  /** Returns the default threshold: the cutoff of stability selection, or the paper's 0.6. */
  public double threshold() {
    return fields.number("threshold");
  }

  /** Returns the variables whose frequency reaches the default threshold. */
  public List<String> selected() {
    return selected(threshold());
  }

  /** Returns the variables whose frequency is at least {@code threshold}. */
  public List<String> selected(double threshold) {
    Checks.require(
        threshold >= 0 && threshold <= 1, "threshold must be from 0 to 1, not %s.", threshold);
    double[] frequencies = fields.numbers("frequencies");
    return Lists.take(names(), Indices.where(frequencies.length, j -> frequencies[j] >= threshold));
  }

  /** Returns stability selection's cutoff. */
  public double cutoff() {
    return ofStability("cutoff");
  }

  /** Returns the most variables that stability selection took from a half-sample. */
  public int q() {
    return (int) ofStability("q");
  }

  /** Returns stability selection's bound on the mean number of false selections. */
  public double expectedFalse() {
    return ofStability("expected_false");
  }

  private double ofStability(String name) {
    Checks.require(fields.has(name), "Only scheme \"stability\" has a %s.", name);
    return fields.number(name);
  }

  /** Returns the number of replicates that did not fail. */
  public int completed() {
    return (int) fields.number("completed");
  }

  /** Returns how many replicates failed for each cause. */
  public Map<String, Integer> failures() {
    return Failures.from(fields.nested("failures")).counts();
  }

  /** Returns what the user should know about this result. */
  public List<String> warnings() {
    return fields.strings("warnings");
  }

  /** Returns the result as named arrays. */
  public Fields toFields() {
    return fields;
  }

  @Override
  public String toString() {
    String text =
        "NGK "
            + fields.string("scheme")
            + ": "
            + completed()
            + " of "
            + (int) fields.number("replicates")
            + " replicates of "
            + (int) fields.number("size")
            + " rows\n";
    if (fields.has("cutoff")) {
      text +=
          "At most q = "
              + q()
              + " variables each, so at most "
              + TextTable.fixed(expectedFalse(), 2)
              + " false selections are expected\n";
    }
    if (2 * fields.number("full") >= completed()) {
      text +=
          "Note: "
              + (int) fields.number("full")
              + " replicates reached q, so variables that matter may be missing. Raise q or expected_false to see.\n";
    }
    if (!fields.strings("covariates").isEmpty()) {
      text +=
          "Covariates, in every model and not counted: "
              + TextTable.listed(fields.strings("covariates"))
              + "\n";
    }
    text +=
        "Selected at frequency "
            + TextTable.fixed(threshold(), 2)
            + " or more: "
            + TextTable.listed(selected())
            + "\n\n";
    text += table("variable", fields, Math.max(SHOWN, selected().size() + 4));
    if (!groupFrequencies().isEmpty()) {
      text += "\n" + table("group", fields.nested("groups"), SHOWN);
    }
    return text + TextTable.lines("Warning: ", warnings());
  }

  private static String table(String label, Fields part, int most) {
    double[] frequencies = part.numbers("frequencies");
    TextTable table = new TextTable(label, "frequency", "std. error");
    for (int j : Indices.largest(frequencies, most)) {
      table.row(
          part.strings("names").get(j),
          TextTable.fixed(frequencies[j], 3),
          TextTable.fixed(part.numbers("standard_errors")[j], 3));
    }
    return table
        + (frequencies.length > most ? "  and " + (frequencies.length - most) + " more\n" : "");
  }
}
