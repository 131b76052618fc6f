package ngk.internal.fit.correction;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.Dataset;
import ngk.internal.fit.posterior.Model;
import ngk.internal.model.dependence.RowCovariance;
import ngk.internal.model.dependence.Whitener;
import ngk.internal.model.family.Family;
import ngk.internal.model.noise.ResponseTransform;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The stored rows as a least squares problem on the scale of the reported predictors, under the
 * model's own weights and dependence.
 *
 * @param residuals for each predictor, the working residuals with the random effects put back. A
 *     stored row of an approximate model has the weight of many rows, and only its own residual.
 */
record WorkingRows(double[][] residuals, List<Whitener> noise) {
  static WorkingRows of(StoredRows stored) {
    Model model = stored.model();
    Dataset rows = model.represented();
    double[][] reported =
        stored.posterior().reporting(stored.rows()).apply(stored.posterior().storedEta());
    ResponseTransform transform = model.noise().transform();
    double[] weights = Vectors.times(rows.weights(), model.noise().weights().factors());
    if (transform.any()) {
      weights =
          Vectors.times(
              weights, Vectors.map(reported[0], mean -> Math.pow(transform.slope(mean), 2)));
    }
    Family.Slopes slopes = model.family().slopes(rows.response(), weights, reported);
    RowCovariance dependence = new RowCovariance(rows.dependence(), model.representedDependence());
    return new WorkingRows(
        Matrices.of(
            reported.length,
            k -> {
              double[] random = Precision.randomPart(model, rows.dependence(), k, rows.rowCount());
              return Vectors.of(
                  random.length,
                  i ->
                      (random[i] + slopes.score()[k][i] / slopes.curvature()[k][i])
                          / model.representation().rows()[i]);
            }),
        Arrays.stream(slopes.curvature())
            .map(curvature -> new Whitener(dependence, Vectors.map(curvature, Math::sqrt)))
            .toList());
  }

  /**
   * Some vectors of row values, on the scale where one predictor's noise is independent and equal.
   */
  double[][] whiten(int predictor, double[][] vectors) {
    Whitener whitener = noise.get(predictor);
    return whitener.whiten(Matrices.weighted(vectors, whitener.rootPrecisions()), 0);
  }
}
