package ngk.internal.frontend.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
import ngk.internal.data.table.RandomSlope;
import ngk.internal.fit.estimation.FinalFit;
import ngk.internal.fit.posterior.RandomEffects;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.model.dependence.GroupCovariance;
import ngk.internal.model.dependence.RowCovariance;
import ngk.internal.numerics.linalg.Matrices;

/** A fit's random effects and correlated noise, in the user's units. */
final class DependenceSummary {
  private DependenceSummary() {}

  static FitRecord.Dependent of(FinalFit fit) {
    RowCovariance covariance = fit.machine().rowCovariance();
    double dispersion = fit.machine().dispersion();
    List<String> groups = new ArrayList<>();
    List<String> terms = new ArrayList<>();
    DoubleStream.Builder sds = DoubleStream.builder();
    DoubleStream.Builder correlations = DoubleStream.builder();
    for (GroupCovariance group : covariance.groups()) {
      double[][] matrix = group.inUserUnits();
      for (int e = 0; e < matrix.length; e++) {
        groups.add(group.grouping().name());
        terms.add(e == 0 ? "(Intercept)" : group.grouping().slopes().get(e - 1).name());
        sds.add(Math.sqrt(matrix[e][e] * dispersion));
        correlations.add(matrix[e][0] / Math.sqrt(matrix[e][e] * matrix[0][0]));
      }
    }
    Optional<FitRecord.Spreads> spreads =
        groups.isEmpty()
            ? Optional.empty()
            : Optional.of(
                new FitRecord.Spreads(
                    groups, terms, sds.build().toArray(), correlations.build().toArray()));
    Optional<Dependence> serial = Optional.of(covariance.dependence()).filter(Dependence::serial);
    return new FitRecord.Dependent(
        spreads.map(found -> found.sds()[0]),
        spreads.map(
            found ->
                intercepts(
                    covariance.groups().get(0).grouping(), fit.model().randomEffects().get(0))),
        spreads,
        serial.map(rows -> covariance.serialCorrelation(1)),
        serial.map(
            rows ->
                new FitRecord.SerialGap(
                    rows.spacing(),
                    covariance.serialCorrelation(rows.spacing()),
                    seriesName(rows))),
        fit.model().field().map(field -> covariance.range()),
        fit.model().field().map(field -> Math.sqrt(dispersion * covariance.correlatedVariance())));
  }

  private static Optional<String> seriesName(Dependence rows) {
    return rows.groupings().size() > 1 && !rows.crossesLevels()
        ? Optional.of(rows.groupings().get(rows.finestFirst()[0]).name())
        : Optional.empty();
  }

  private static FitRecord.SubjectEffects intercepts(Grouping subjects, RandomEffects estimated) {
    double[] change = subjects.toUserUnits()[0];
    return new FitRecord.SubjectEffects(
        subjects.labels(),
        Matrices.interleaved(
            estimated.effects().stream()
                .map(effects -> Matrices.combine(effects, change, subjects.labels().size()))
                .toArray(double[][]::new)));
  }

  /** The positions of the columns that have random slopes. */
  static int[] slopeColumns(Dependence dependence) {
    return dependence.groupings().stream()
        .flatMap(grouping -> grouping.slopes().stream())
        .mapToInt(RandomSlope::column)
        .toArray();
  }
}
