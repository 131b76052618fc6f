package ngk.internal.frontend.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Grouping;
import ngk.internal.data.table.Ranks;
import ngk.internal.fit.diagnostics.DependenceEvidence;
import ngk.internal.fit.diagnostics.ResidualTests;
import ngk.internal.fit.diagnostics.UndeclaredClusters;
import ngk.internal.fit.estimation.FinalFit;
import ngk.internal.model.inference.Machine;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.problem.Problem;

/** Words the dependence between rows that a fit's residuals show, and the user has not declared. */
record DependenceWarnings(Problem problem, FinalFit last, Workers workers) {
  /** Scores whose squares are below this share of their expectation show a decided response. */
  private static final double DECIDED = 0.5;

  private static final int MOST_ROWS = 20_000;
  private static final int MOST_COLUMNS = 200;
  private static final int MOST_REFITS = 3;

  /** The first that applies, since one kind of dependence can look like another. */
  Optional<String> first() {
    return slopes().or(this::clusters).or(this::serial);
  }

  private Dataset table() {
    return problem.table();
  }

  /** Where the fit nearly decides a class, its tiny residuals all lean one way and mean nothing. */
  private double[] unlessDecided(double[] residuals) {
    Machine machine = last.machine();
    boolean decided =
        !machine.sample().family().leastSquares()
            && Vectors.sumOfSquares(machine.alpha(0))
                < DECIDED * machine.dispersion() * Vectors.sumOfSquares(machine.rootPrecisions(0));
    return decided ? new double[residuals.length] : residuals;
  }

  private double[] response() {
    return last.model()
        .family()
        .targets(table().response(), table().weights(), table().offset())[0];
  }

  /** The selected variables and the covariates, on all rows. */
  private List<Column> modelled() {
    return IntStream.range(0, last.model().requiredCount())
        .mapToObj(last.machine().sample().inputs()::column)
        .toList();
  }

  private Optional<String> clusters() {
    return table().dependence().any()
        ? Optional.empty()
        : UndeclaredClusters.marker(table(), response(), unlessDecided(last.machine().alpha(0)))
            .map(
                column ->
                    "The rows look clustered: those with the same value of '"
                        + column
                        + "' resemble one another more than the model explains. If they are repeated measures, give their cluster as subject; otherwise columns that describe the clusters may be selected falsely.");
  }

  private Optional<String> slopes() {
    if (table().dependence().groupings().isEmpty()) {
      return Optional.empty();
    }
    Grouping subjects = table().dependence().groupings().get(0);
    List<int[]> levels = Ranks.members(Indices.first(subjects.ids(), MOST_ROWS));
    Machine machine = last.machine();
    double[] residuals = unlessDecided(machine.residuals(0));
    List<Column> varying =
        modelled().stream()
            .filter(column -> column.levels().size() <= 2 && !table().dependence().serial())
            .filter(column -> !subjects.hasSlope(column) && !subjects.isDescribedBy(column))
            .toList();
    double dispersion =
        machine.sample().family().leastSquares() ? Double.NaN : machine.dispersion();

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
                    .limit(mayHide() ? MOST_REFITS : 0)
                    .filter(new DependenceEvidence(machine, workers)::ofSlope)
                    .findFirst())
        .map(
            column ->
                ("The slope of '%1$s' seems to differ from one subject to the next, so columns that describe the subjects may be selected falsely."
                        + " Add it to random_slopes, or in an R formula write (%1$s | %2$s).")
                    .formatted(column.name(), subjects.name()));
  }

  private Optional<String> serial() {
    if (table().dependence().serial()
        || problem.rows().copies() + problem.rows().nearCopies() > 0) {
      return Optional.empty();
    }
    int[] given =
        Arrays.stream(problem.rows().rowOf()).filter(row -> row >= 0).limit(MOST_ROWS).toArray();

    List<Column> modelled = modelled();
    Optional<String> order =
        isSeries(given, modelled)
            ? Optional.of("as they were given")
            : table().columns().stream()
                .limit(table().rowCount() > MOST_ROWS ? 0 : MOST_COLUMNS)
                .filter(ResidualTests::isClock)
                .filter(
                    clock ->
                        isSeries(
                            Ranks.of(clock.values()).order(),
                            modelled.stream()
                                .filter(column -> !column.name().equals(clock.name()))
                                .toList()))
                .findFirst()
                .map(clock -> "by '" + clock.name() + "'");
    return order.map(
        how ->
            "The errors of neighbouring rows are correlated when the rows are ordered "
                + how
                + ", so columns that drift may be selected falsely. If the rows are in the order of time, give their times as serial; if they are sorted by cluster, give that as subject.");
  }

  private boolean isSeries(int[] order, List<Column> columns) {
    return ResidualTests.drifting(order, response(), columns)
        && (ResidualTests.streaky(Vectors.take(unlessDecided(last.machine().residuals(0)), order))
            || (mayHide() && new DependenceEvidence(last.machine(), workers).ofSeries(order)));
  }

  /** With subjects, only a selected number that describes them can hide what their rows share. */
  private boolean mayHide() {
    List<Grouping> groupings = table().dependence().groupings();
    return groupings.isEmpty()
        || modelled().stream()
            .limit(last.model().variableCount())
            .anyMatch(
                column ->
                    !column.isFactor()
                        && groupings.get(0).isDescribedBy(column)
                        && Ranks.of(column.observed().values()).distinct() > 2);
  }
}
