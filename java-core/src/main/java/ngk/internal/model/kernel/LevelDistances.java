package ngk.internal.model.kernel;

import java.util.Arrays;
import ngk.internal.data.table.Column;
import ngk.internal.numerics.linalg.Distances;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * What a factor of many levels adds to the squared distances between rows. It has a feature for
 * each level, so looking a pair of levels up in a table is far quicker than summing over them.
 */
final class LevelDistances {
  /** A factor of more levels than this is quicker through its table. */
  private static final int MOST_SUMMED = 16;

  private final int variable;
  private final double scale;
  private final int[] levels;
  private final double[][] table;

  LevelDistances(Inputs inputs, int variable, double scale) {
    this.variable = variable;
    this.scale = scale;
    this.levels =
        Arrays.stream(inputs.column(variable).values()).mapToInt(code -> (int) code).toArray();
    this.table =
        inputs.learned(inputs.term(), variable, training -> table(inputs.term(), training));
  }

  /** Whether a variable is a factor of many levels that has a level in each of these rows. */
  static boolean suits(Inputs inputs, int variable) {
    return variable != Background.VARIABLE
        && inputs.isFactor(variable)
        && inputs.column(variable).levels().size() > MOST_SUMMED
        && inputs.column(variable).missingCount() == 0;
  }

  /** The squared distance between the features of each two levels. */
  private static double[][] table(Term term, Column training) {
    int count = training.levels().size();
    double[][] features =
        term.encoder(training)
            .features(
                new Column(training.name(), Vectors.of(count, level -> level), training.levels()));
    return Matrices.of(
        count,
        level -> {
          double[] distances = new double[count];
          Distances.squared(
              Vectors.of(features.length, f -> features[f][level]), features, count, distances);
          return distances;
        });
  }

  int variable() {
    return variable;
  }

  /** Adds the distances between row i of {@code others} and the first {@code length} rows. */
  void addTo(double[] distances, Inputs others, int i, int length) {
    double[] toLevels = table[(int) others.column(variable).values()[i]];
    for (int l = 0; l < length; l++) {
      distances[l] += scale * toLevels[levels[l]];
    }
  }
}
