package ngk;

import java.util.List;
import java.util.Locale;
import ngk.internal.data.Dataset;
import ngk.internal.family.Family;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;
import ngk.internal.screen.Screen;

/** The columns that explain most of the response alone. A pure interaction does not show here. */
public final class Screening {
  private final Fields fields;

  private Screening(Fields fields) {
    this.fields = fields;
  }

  static Screening of(Data data, Options options) {
    OptionReader reader = new OptionReader(options);
    Screen screen = reader.choice("method", List.of(Screen.NIS, Screen.SIS), Screen::label);
    Dataset table =
        DataChecks.table(data, data.response().isFactor() ? Family.BINOMIAL : Family.GAUSSIAN);
    int keep = reader.count("keep", 1, Screen.defaultKeep(table.rowCount()));
    reader.finish();
    double[][] intercept = {Vectors.filled(table.rowCount(), 1)};
    double[] scores =
        options.run(workers -> screen.scores(table.columns(), table.y(), intercept, workers));
    int[] kept = Indices.largest(scores, keep);
    return new Screening(
        new Fields.Builder()
            .put("method", screen.label())
            .put("names", data.names())
            .put("scores", scores)
            .put("indices", kept)
            .put("selected", Lists.take(data.names(), kept))
            .put("warnings", FitSettings.constantColumns(table))
            .build());
  }

  /** Returns the positions, from 0, of the columns that are kept; the strongest is first. */
  public int[] indices() {
    return fields.integers("indices");
  }

  /** Returns the names of those columns. */
  public List<String> selected() {
    return fields.strings("selected");
  }

  /** Returns every column's absolute correlation (SIS) or marginal R² (NIS). */
  public double[] scores() {
    return fields.numbers("scores").clone();
  }

  /** Returns the result as named arrays. */
  public Fields toFields() {
    return fields;
  }

  @Override
  public String toString() {
    TextTable table = new TextTable("variable", "score");
    for (int j : Indices.first(indices(), 10)) {
      table.row(fields.strings("names").get(j), fields.numbers("scores")[j]);
    }
    return fields.string("method").toUpperCase(Locale.ROOT)
        + " kept "
        + indices().length
        + " of "
        + scores().length
        + " columns. The strongest:\n"
        + table;
  }
}
