package ngk;

import java.util.Arrays;
import java.util.List;
import ngk.internal.frontend.input.Schema;
import ngk.internal.frontend.result.TrueData;

/** A data set together with its truth. */
public final class SimulatedData {
  final TrueData set;

  SimulatedData(TrueData set) {
    this.set = set;
  }

  /**
   * Returns a data set for a design of one's own.
   *
   * @param f the noiseless response, or an empty array if it is not known
   * @param relevant the names of the columns on which f depends
   */
  public static SimulatedData of(Data data, double[] f, String... relevant) {
    return new SimulatedData(
        new TrueData(
            data.frame,
            f.clone(),
            Arrays.stream(relevant)
                .mapToInt(name -> Schema.position(data.names(), name, "relevant"))
                .toArray()));
  }

  /** Rebuilds a data set from the form that {@link #toFields} gives. */
  public static SimulatedData from(Fields fields) {
    return new SimulatedData(TrueData.from(fields.store));
  }

  /** Returns the columns and the response. */
  public Data data() {
    return new Data(set.frame());
  }

  /** Returns the noiseless response. */
  public double[] f() {
    return set.f().clone();
  }

  /** Returns the names of the columns on which f depends. */
  public List<String> relevant() {
    return set.relevantNames();
  }

  /** Returns the fields of the data, and {@code f} and {@code relevant}. */
  public Fields toFields() {
    return new Fields(set.toStore());
  }
}
