package ngk.internal.fit.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Grouping;
import ngk.internal.data.table.Ranks;
import ngk.internal.data.table.Times;
import ngk.internal.fit.estimation.FinalFit;
import ngk.internal.model.inference.Machine;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.problem.Problem;

/** Looks in a fit for dependence between rows that the user has not declared. */
public record UndeclaredDependence(Problem problem, FinalFit fit, Workers workers) {
  /**
   * The response counts as nearly separated if the sum of the squared scores is below this share of
   * its expectation.
   */
  private static final double SEPARATED = 0.5;

  private static final int MOST_ROWS = 20_000;
  private static final int MOST_COLUMNS = 200;
  private static final int MOST_REFITS = 3;

  /** A kind of dependence that the residuals show. */
  public sealed interface Finding {}

  /** The slope of a column differs between the levels of a grouping. */
  public record Slope(String column, String grouping) implements Finding {}

  /** The rows that share a value of a column resemble one another. */
  public record Clustering(String column) implements Finding {}

  /** Neighbouring rows are correlated, in the order of a column or else as they were given. */
  public record Series(Optional<String> clock) implements Finding {}

  /** Rows that are near each other in two columns that look like coordinates are correlated. */
  public record Spatial(String x, String y) implements Finding {}

  /**
   * The first finding that applies, since one kind of dependence can look like another. A survey's
   * design allows for any within its clusters.
   */
  public Optional<Finding> first() {
    return table().dependence().survey().any()
        ? Optional.empty()
        : slopes().or(this::spatial).or(this::clusters).or(this::serial);
  }

  private Dataset table() {
    return problem.table();
  }

  /**
   * The residuals, or zeros if the fit nearly separates the classes. The tiny residuals of such a
   * fit all lean one way and mean nothing.
   */
  private double[] unlessSeparated(double[] residuals) {
    Machine machine = fit.machine();
    boolean separated =
        Vectors.sumOfSquares(machine.alpha(0))
            < SEPARATED
                * machine.knownDispersion()
                * Vectors.sumOfSquares(machine.rootPrecisions(0));
    return separated ? new double[residuals.length] : residuals;
  }

  private double[] response() {
    return fit.model().family().targets(table().response(), table().weights(), table().offset())[0];
  }

  /** The selected variables and the covariates, on all rows. */
  private List<Column> modelled() {
    return IntStream.range(0, fit.model().requiredCount())
        .mapToObj(fit.machine().sample().inputs()::column)
        .toList();
  }

  private Optional<Finding> spatial() {
    return UndeclaredPlaces.among(table().dependence().any() ? List.of() : table().columns())
        .filter(
            named ->
                named.correlate(unlessSeparated(fit.machine().residuals(0)))
                    || new DependenceEvidence(fit.machine(), workers).ofPlaces(named))
        .map(named -> new Spatial(named.x().name(), named.y().name()));
  }

  private Optional<Finding> clusters() {
    return table().dependence().any()
        ? Optional.empty()
        : UndeclaredClusters.marker(table(), response(), unlessSeparated(fit.machine().alpha(0)))
            .map(Clustering::new);
  }

  private Optional<Finding> slopes() {
    if (table().dependence().groupings().isEmpty()) {
      return Optional.empty();
    }
    Grouping subjects = table().dependence().groupings().get(0);
    List<int[]> levels = Ranks.members(Indices.first(subjects.ids(), MOST_ROWS));
    Machine machine = fit.machine();
    double[] residuals = unlessSeparated(machine.residuals(0));
    List<Column> varying =
        modelled().stream()
            .filter(column -> column.levels().size() <= 2 && !table().dependence().serial())
            .filter(column -> !subjects.hasSlope(column) && !subjects.isDescribedBy(column))
            .toList();
    double dispersion = machine.knownDispersion();

    return varying.stream()
        .filter(
            column ->
                ResidualTests.slopes(
                    levels, column, residuals, machine.rootPrecisions(0), dispersion))
        .findFirst()
        .or(
            () ->
                varying.stream()
                    .filter(column -> column.missingCount() == 0)
                    .limit(residualsMayHideDependence() ? MOST_REFITS : 0)
                    .filter(new DependenceEvidence(machine, workers)::ofSlope)
                    .findFirst())
        .map(column -> new Slope(column.name(), subjects.name()));
  }

  private Optional<Finding> serial() {
    // The pieces of one person's follow-up lie together and resemble one another by construction.
    boolean pieces = table().response() instanceof Times y && y.entries().length > 0;
    if (table().dependence().correlated()
        || pieces
        || problem.rows().copies() + problem.rows().nearCopies() > 0) {
      return Optional.empty();
    }
    int[] given =
        Arrays.stream(problem.rows().rowOf()).filter(row -> row >= 0).limit(MOST_ROWS).toArray();

    List<Column> modelled = modelled();
    return isSeries(given, modelled)
        ? Optional.of(new Series(Optional.empty()))
        : table().columns().stream()
            .limit(table().rowCount() > MOST_ROWS ? 0 : MOST_COLUMNS)
            .filter(ResidualTests::isClock)
            .filter(
                clock ->
                    isSeries(
                        Ranks.order(clock.values()),
                        modelled.stream()
                            .filter(column -> !column.name().equals(clock.name()))
                            .toList()))
            .findFirst()
            .map(clock -> new Series(Optional.of(clock.name())));
  }

  private boolean isSeries(int[] order, List<Column> columns) {
    return ResidualTests.drifting(order, response(), columns)
        && (ResidualTests.autocorrelated(
                Vectors.take(unlessSeparated(fit.machine().residuals(0)), order))
            || (residualsMayHideDependence()
                && new DependenceEvidence(fit.machine(), workers).ofSeries(order)));
  }

  /**
   * Whether the fit may have absorbed a dependence, so that its residuals do not show it. If
   * subjects are declared, only a selected numeric column that describes them can do so.
   */
  private boolean residualsMayHideDependence() {
    List<Grouping> groupings = table().dependence().groupings();
    return groupings.isEmpty()
        || modelled().stream()
            .limit(fit.model().variableCount())
            .anyMatch(
                column ->
                    !column.isFactor()
                        && groupings.get(0).isDescribedBy(column)
                        && Ranks.of(column.observed().values()).distinct() > 2);
  }
}
