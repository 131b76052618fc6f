package ngk.internal.fit.correction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import ngk.internal.data.table.Dataset;
import ngk.internal.fit.estimand.Outputs;
import ngk.internal.fit.estimand.ShapeEvidence;
import ngk.internal.fit.estimand.Subgroups;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.estimation.FinalFit;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.model.dependence.RowCovariance;
import ngk.internal.model.inference.Chunks;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * Lets all the rows of an approximate fit count in its effects, although the model stores only a
 * sample. A correction needs the residuals only through their sums with each line, in each
 * subgroup. So the fit computes those sums over all rows, and the model keeps them.
 */
public final class AllRowSums {
  private static final int CHUNK = 2048;

  private AllRowSums() {}

  /**
   * The fit with its stored rows calibrated to all rows, and with the sums. An exact fit needs
   * neither.
   */
  public static FinalFit added(FinalFit given, Workers workers) {
    if (given.model().coverage() == 1) {
      return given;
    }
    Dataset table = given.rows().table();
    Chunks chunks = Chunks.of(given.rows().given().inputs(), CHUNK);
    IntFunction<Rows> slice =
        chunk -> Rows.of(table).rows(Indices.range(chunks.from(chunk), chunks.from(chunk + 1)));
    FinalFit fit = given.with(Raking.calibrated(given, chunks, slice, workers));
    StoredRows stored = new StoredRows(fit.posterior(workers), ShapeEvidence.none(fit.model()));
    Model model = fit.model();
    List<Subgroups> splits =
        Arrays.stream(stored.lines().columns())
            .mapToObj(j -> Variable.ofColumn(model, table.columns().get(j).name()).orElseThrow())
            .flatMap(by -> Subgroups.of(model, by).stream())
            .toList();
    List<Boolean> equations = Scores.differsForMeans(model) ? List.of(false, true) : List.of(false);
    double[][] scores =
        equations.stream()
            .flatMap(ofMeans -> Arrays.stream(scores(fit, stored, ofMeans)))
            .toArray(double[][]::new);
    double[][] totals =
        chunks.sum(
            chunk -> {
              Rows rows = slice.apply(chunk);
              double[][] some = chunks.slice(scores, chunk);
              double[][] products =
                  modifiers(stored, splits, rows).stream()
                      .flatMap(
                          modifier -> Arrays.stream(Matrices.weighted(some, modifier.values())))
                      .toArray(double[][]::new);
              return Products.dots(products, stored.lines().at(rows), workers);
            },
            workers);
    Map<String, double[]> sums = new LinkedHashMap<>();
    int predictors = model.weights().length;
    int at = 0;
    for (Modifier modifier : modifiers(stored, splits, stored.rows())) {
      for (boolean ofMeans : equations) {
        sums.put(
            modifier.sumName(ofMeans),
            Matrices.flatten(Arrays.copyOfRange(totals, at, at + predictors)));
        at += predictors;
      }
    }
    return fit.with(model.representation().withSums(sums));
  }

  /** Every row's working residual, times the precision matrix. */
  private static double[][] scores(FinalFit fit, StoredRows stored, boolean ofMeans) {
    Model model = fit.model();
    Dataset table = stored.weighted(fit.rows().table());
    Outputs reported = model.noise().retransformation(fit.rows().given().inputs())::apply;
    Scores scores = Scores.of(model, table, reported, fit.rows().eta(), ofMeans);
    RowCovariance dependence =
        new RowCovariance(table.dependence(), model.covariance().dependence());
    return Matrices.of(
        scores.score().length,
        k -> {
          Precision precision = new Precision(scores.curvature()[k], dependence);
          return precision.times(
              precision.residuals(
                  scores.score()[k],
                  Precision.randomPart(model, table.dependence(), k, table.rowCount())));
        });
  }

  /** Every modifier that a correction may ask for. */
  private static List<Modifier> modifiers(StoredRows stored, List<Subgroups> splits, Rows rows) {
    List<Modifier> all = new ArrayList<>(List.of(Modifier.none(rows)));
    splits.forEach(
        groups ->
            all.addAll(
                Modifier.ofSubgroups(
                    groups, rows.columns().get(groups.by().columns()[0]).values())));
    Arrays.stream(stored.imputations().columns())
        .forEach(j -> all.add(Modifier.ofMissing(rows.columns().get(j))));
    Modifier.slopes(rows).forEach(slope -> all.add(Modifier.ofSlope(slope)));
    return all;
  }

  /**
   * The sum over all rows of each regressor times each predictor's score, if the model has every
   * one.
   */
  static Optional<double[]> find(StoredRows stored, Regressors regressors, boolean ofMeans) {
    Map<String, double[]> sums = stored.model().representation().scoreSums();
    List<Regressors.Feature> features = regressors.features();
    if (!features.stream()
        .allMatch(feature -> sums.containsKey(feature.modifier().sumName(ofMeans)))) {
      return Optional.empty();
    }
    return Optional.of(
        Vectors.of(
            stored.model().weights().length * features.size(),
            c -> {
              Regressors.Feature feature = features.get(c % features.size());
              return sums.get(feature.modifier().sumName(ofMeans))[
                  c / features.size() * stored.lines().count() + feature.line()];
            }));
  }
}
