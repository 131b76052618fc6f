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
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Kernel;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Subspace;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.inclusion.CandidateTerm;
import ngk.internal.selection.inclusion.State;
import ngk.internal.selection.terms.MainEffect;

/** What the search does so that subjects' own slopes neither hide an effect nor feign one. */
final class RandomSlopes {
  /** A subject needs this many rows on average for its curvature to be told from the noise. */
  private static final int LEAST_ROWS = 6;

  /** A slope needs this many distinct values for its square to be a separate effect. */
  private static final int LEAST_VALUES = 4;

  /** Each subject's curve is a polynomial of this degree. */
  private static final int DEGREE = 3;

  /** An effect whose prior variance is this many times the noise's is hardly shrunk. */
  private static final double UNSHRUNK = 1e3;

  private RandomSlopes() {}

  /** Returns those of a table's first columns that have random slopes. */
  static int[] variables(Dataset table, int count) {
    return Indices.where(
        count,
        j ->
            table.dependence().groupings().stream()
                .anyMatch(g -> g.hasSlope(table.columns().get(j))));
  }

  /**
   * Returns the covariance of a state's terms, and of an unshrunk main effect of some variables.
   */
  static Covariance withMainEffects(State state, int[] variables, Inputs inputs, Kernel kernel) {
    List<State.Chosen> terms = new ArrayList<>(state.terms());
    for (int j : variables) {
      CandidateTerm mainEffect = MainEffect.alternatives(j, inputs, kernel).get(0);
      terms.add(new State.Chosen(mainEffect, 0, UNSHRUNK * inputs.rowCount()));
    }
    return new State(terms, 0).covariance();
  }

  /**
   * Returns the table with higher powers of each grouping's only slope as further slopes, if any
   * grouping can have them. Subjects' curves often bend in their own ways. A column that describes
   * the subjects would explain some of that by chance, and every row of a subject would count as
   * separate evidence for it.
   */
  static Optional<Dataset> withCurvature(Dataset table) {
    Dependence given = table.dependence();
    if (given.groupings().stream().noneMatch(grouping -> suits(grouping, table))) {
      return Optional.empty();
    }
    List<Grouping> curved =
        given.groupings().stream()
            .map(grouping -> suits(grouping, table) ? curved(grouping) : grouping)
            .toList();
    return Optional.of(table.withDependence(given.with(curved)));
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
