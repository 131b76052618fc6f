package ngk.internal.model.kernel;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.Column;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The chance that a cell meets a condition: 1 or 0, or for a missing cell what its proxies suggest.
 *
 * @param accepted as for a {@link Condition}, as a list so that equal terms share an encoder
 */
record ConditionTerm(List<Double> accepted) implements Term {
  ConditionTerm(Condition condition) {
    this(Arrays.stream(condition.accepted()).boxed().toList());
  }

  @Override
  public String name() {
    return "condition";
  }

  @Override
  public Encoder encoder(Column training) {
    double share = Vectors.mean(met(training.observed()));
    Encoder centred =
        MissingValueImputer.filling(
            training, column -> new double[][] {Vectors.shifted(met(column), -share)});
    return column ->
        new double[][] {
          Vectors.map(centred.features(column)[0], value -> Vectors.clamp(value + share, 0, 1))
        };
  }

  private double[] met(Column column) {
    double[] met = Vectors.filled(column.values().length, 1);
    new Condition(0, accepted.stream().mapToDouble(Double::doubleValue).toArray())
        .filter(column, met);
    return met;
  }
}
