package ngk;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.Checks;
import ngk.internal.family.Family;
import ngk.internal.linalg.Indices;
import ngk.internal.simulate.Draw;

/** A data set together with its truth. */
public final class SimulatedData {
  private final Data data;
  private final double[] f;
  private final int[] relevant;

  private SimulatedData(Data data, double[] f, int[] relevant) {
    Checks.require(
        f.length == 0 || f.length == data.rowCount(),
        "f has length %s, but X has %s rows. Give one value for each row.",
        f.length,
        data.rowCount());
    Checks.require(
        Arrays.stream(f).allMatch(Double::isFinite),
        "f has missing or infinite values. Give the noiseless response of every row.");
    this.data = data;
    this.f = f;
    this.relevant = Indices.union(relevant);
  }

  /**
   * Returns a data set for a design of one's own.
   *
   * @param f the noiseless response, or an empty array if it is not known
   * @param relevant the names of the columns on which f depends
   */
  public static SimulatedData of(Data data, double[] f, String... relevant) {
    return new SimulatedData(
        data,
        f.clone(),
        Arrays.stream(relevant)
            .mapToInt(name -> Schema.position(data.names(), name, "relevant"))
            .toArray());
  }

  static SimulatedData of(Draw draw) {
    return new SimulatedData(Data.of(draw.table()), draw.f(), draw.relevant());
  }

  /** Rebuilds a data set from the form that {@link #toFields} gives. */
  public static SimulatedData from(Fields fields) {
    Data data = Data.from(fields);
    Checks.require(
        fields.has("relevant"),
        "A design must say which columns are relevant. Give relevant, which may be empty.");
    return new SimulatedData(
        data, fields.numbers("f"), new OptionReader(fields).columns("relevant", data.names()));
  }

  /** Returns the columns and the response. */
  public Data data() {
    return data;
  }

  /** Returns the noiseless response. */
  public double[] f() {
    return f.clone();
  }

  /** Returns the names of the columns on which f depends. */
  public List<String> relevant() {
    return Lists.take(data.names(), relevant);
  }

  /** Returns the fields of the data, and {@code f} and {@code relevant}. */
  public Fields toFields() {
    return data.toFields().toBuilder()
        .put("names", data.names())
        .put("f", f)
        .put("relevant", relevant())
        .build();
  }

  Draw draw() {
    return new Draw(DataChecks.table(data, Family.GAUSSIAN), f, relevant);
  }
}
