package ngk.internal.selection.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
import ngk.internal.data.table.RandomSlope;
import ngk.internal.numerics.linalg.Subspace;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Gives each subject a curvature as well as its random slope, while variables are chosen. Subjects'
 * curves often bend in their own ways. A column that describes the subjects would explain some of
 * that by chance, and every row of a subject would count as separate evidence for it.
 */
final class RandomCurvature {
  /** A subject needs this many rows on average for its curvature to be told from the noise. */
  private static final int LEAST_ROWS = 6;

  /** A slope needs this many distinct values for its square to be a separate effect. */
  private static final int LEAST_VALUES = 4;

  /** Each subject's curve is a polynomial of this degree. */
  private static final int DEGREE = 3;

  private RandomCurvature() {}

  /**
   * Returns the table with higher powers of each grouping's only slope as further slopes, if any
   * grouping can have them.
   */
  static Optional<Dataset> added(Dataset table) {
    Dependence given = table.dependence();
    if (given.groupings().stream().noneMatch(grouping -> suits(grouping, table))) {
      return Optional.empty();
    }
    List<Grouping> curved =
        given.groupings().stream()
            .map(grouping -> suits(grouping, table) ? curved(grouping) : grouping)
            .toList();
    return Optional.of(
        table.withDependence(
            new Dependence(curved, given.times(), given.spacing(), given.clusters())));
  }

  private static boolean suits(Grouping grouping, Dataset table) {
    return grouping.slopes().size() == 1
        && table.rowCount() >= LEAST_ROWS * grouping.levelsPresent()
        && Arrays.stream(grouping.slopes().get(0).values()).distinct().limit(LEAST_VALUES).count()
            == LEAST_VALUES
        && table.columns().stream().anyMatch(grouping::isDescribedBy);
  }

  private static Grouping curved(Grouping grouping) {
    RandomSlope line = grouping.slopes().get(0);
    Subspace powers = new Subspace();
    for (int degree = 0; degree <= DEGREE; degree++) {
      int power = degree;
      powers.add(Vectors.map(line.values(), value -> Math.pow(value, power)));
    }
    List<RandomSlope> slopes = new ArrayList<>(List.of(line));
    for (int degree = 2; degree < powers.basis().length; degree++) {
      slopes.addAll(
          RandomSlope.of(
              Column.numeric(line.name() + "^" + degree, powers.basis()[degree]), line.column()));
    }
    return grouping.withSlopes(slopes);
  }
}
