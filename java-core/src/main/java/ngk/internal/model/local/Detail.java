package ngk.internal.model.local;

import ngk.internal.model.inference.Chunks;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * The local detail of a fit to many rows: a second Gaussian process, on what the main function
 * leaves, which predicts each row from its neighbours. The main function goes through a fixed
 * number of inducing rows, so this is the part of the model that grows with the data.
 */
public final class Detail {
  /** Residuals are rounded to their root mean square over this number. */
  private static final double RESIDUAL_STEPS = 4096;

  /** Precisions are rounded to steps of this size in their logarithm. */
  private static final double PRECISION_STEP = 0.01;

  private final Embedding embedding;
  private final Points points;
  private final LocalProcess process;

  /**
   * The distinct points of the training rows, in whole numbers.
   *
   * @param codes features by points
   * @param residuals predictors by points, in multiples of {@code unit}
   * @param logPrecisions predictors by points, in multiples of {@link #PRECISION_STEP}
   */
  public record Points(
      double[][] codes, double[][] residuals, double unit, double[][] logPrecisions) {}

  /**
   * A detail, with the posterior at each of its rows when one of that row's observations is left
   * out.
   */
  public record Fitted(Detail detail, LocalProcess.HeldOut heldOut) {
    /** This fit with its means multiplied by a number. */
    public Fitted times(double multiplier) {
      Points points = detail.points;
      return multiplier == 1
          ? this
          : new Fitted(
              new Detail(
                  detail.embedding,
                  new Points(
                      points.codes,
                      points.residuals,
                      multiplier * points.unit,
                      points.logPrecisions)),
              new LocalProcess.HeldOut(
                  Matrices.of(
                      points.residuals.length, k -> Vectors.scaled(heldOut.means()[k], multiplier)),
                  heldOut.variances()));
    }
  }

  public Detail(Embedding embedding, Points points) {
    this.embedding = embedding;
    this.points = points;
    int predictors = points.residuals.length;
    this.process =
        new LocalProcess(
            DetailTerm.TERM::values,
            embedding.kernel().amplitude(),
            embedding.points(points.codes),
            Matrices.of(predictors, k -> Vectors.scaled(points.residuals[k], points.unit)),
            Matrices.of(
                predictors,
                k ->
                    Vectors.map(
                        points.logPrecisions[k], steps -> Math.exp(PRECISION_STEP * steps))));
  }

  /**
   * Fits the detail of some residuals. {@code each} is the precision of one observation in each
   * row.
   */
  public static Fitted of(
      Embedding embedding, ResidualRows rows, double[][] each, Workers workers) {
    Pooled pooled = Pooled.of(embedding.codes(rows.inputs()), rows.values(), rows.precisions());
    double[] all = Matrices.flatten(pooled.values());
    double meanSquare =
        Vectors.weightedMean(Vectors.times(all, all), Matrices.flatten(pooled.precisions()));
    double unit = Math.sqrt(meanSquare + Double.MIN_NORMAL) / RESIDUAL_STEPS;
    Detail detail =
        new Detail(
            embedding,
            new Points(
                pooled.points(),
                Matrices.of(
                    each.length,
                    k -> Vectors.map(pooled.values()[k], value -> Math.rint(value / unit))),
                unit,
                Matrices.of(
                    each.length,
                    k ->
                        Vectors.map(
                            pooled.precisions()[k],
                            precision -> Math.rint(Math.log(precision) / PRECISION_STEP)))));
    return new Fitted(detail, pooled.ofRows(detail.process.heldOut(workers), rows.values(), each));
  }

  public Embedding embedding() {
    return embedding;
  }

  public Points points() {
    return points;
  }

  public LocalProcess process() {
    return process;
  }

  /**
   * The coordinates of some rows in the {@link #process}, given the model's inputs and f in them.
   */
  public double[][] coordinates(Inputs rows, double[][] function) {
    return embedding.points(embedding.codes(Embedding.at(embedding.reference(), rows, function)));
  }

  /** The posterior means at any number of rows, given the model's inputs and f in them. */
  public double[][] at(Inputs rows, double[][] function, Workers workers) {
    Chunks chunks = Chunks.of(rows, 50_000);
    return chunks.join(
        function.length,
        chunk ->
            process.means(
                coordinates(chunks.slice(rows, chunk), chunks.slice(function, chunk)), workers),
        workers);
  }
}
