package ngk.internal.frontend.result;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.Checks;
import ngk.internal.frontend.input.DataChecks;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.io.Store;
import ngk.internal.frontend.options.OptionType;
import ngk.internal.model.family.Families;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.studies.simulate.Draw;

/**
 * A data set together with its truth.
 *
 * @param f the noiseless response; empty if it is not known
 * @param relevant the positions of the columns on which f depends
 */
public record TrueData(Frame frame, double[] f, int[] relevant) {
  public TrueData {
    Checks.require(
        f.length == 0 || f.length == frame.rowCount(),
        "f has length %s, but X has %s rows. Give one value for each row.",
        f.length,
        frame.rowCount());
    Checks.require(
        Arrays.stream(f).allMatch(Double::isFinite),
        "f has missing or infinite values. Give the noiseless response of every row.");
    relevant = Indices.union(relevant);
  }

  public static TrueData of(Draw draw) {
    return new TrueData(Frame.of(draw.table()), draw.f(), draw.relevant());
  }

  public static TrueData from(Store fields) {
    Frame frame = Frame.from(fields);
    Checks.require(
        fields.has("relevant"),
        "A design must say which columns are relevant. Give relevant, which may be empty.");
    return new TrueData(
        frame, fields.numbers("f"), OptionType.columns("relevant", fields, frame.names()));
  }

  public Store toStore() {
    return frame.toStore().toBuilder()
        .put("names", frame.names())
        .put("f", f)
        .put("relevant", relevantNames())
        .build();
  }

  public List<String> relevantNames() {
    return Lists.take(frame.names(), relevant);
  }

  /** Checks the data for a fit. */
  public Draw draw() {
    return new Draw(DataChecks.table(frame, Families.GAUSSIAN), f, relevant);
  }
}
