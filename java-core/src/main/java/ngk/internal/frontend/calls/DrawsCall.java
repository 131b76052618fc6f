package ngk.internal.frontend.calls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Heap;
import ngk.internal.fit.estimand.Outputs;
import ngk.internal.fit.estimand.Scale;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.frontend.arguments.Horizons;
import ngk.internal.frontend.arguments.LoadedFit;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.result.DrawsRecord;
import ngk.internal.frontend.result.PredictionRecord;
import ngk.internal.numerics.linalg.Matrices;

/** Draws from a fit's posterior at new rows. */
public final class DrawsCall {
  private static final double MOST_DRAWN = 2e8;

  private DrawsCall() {}

  public static DrawsRecord run(LoadedFit fit, Frame data, Request request) {
    List<String> warnings = new ArrayList<>();
    Rows rows = PredictCall.rows(fit, data, warnings);
    Optional<double[]> times =
        Horizons.of(fit.schema(), request, warnings).filter(given -> given.length > 0);
    boolean onLink = request.get(OptionTable.DRAWS_SCALE).equals("link");
    Checks.require(
        times.isEmpty() || !onLink || !request.has(OptionTable.DRAWS_SCALE),
        "Draws at times are probabilities, and the scale \"link\" is the log risk. Leave out times or scale.");
    int count = request.get(OptionTable.DRAWS_N);
    return request.run(
        workers -> {
          JointPosterior posterior = fit.posterior(workers);
          Scale scale = onLink ? Scale.reported(posterior) : Scale.response(posterior);
          requireRoom(
              count,
              rows.count(),
              fit.model().weights().length,
              scale.width() * times.map(given -> given.length).orElse(1));
          double[][] values = new double[0][];
          if (rows.count() > 0) {
            Arrays.stream(posterior.eta(rows)).forEach(PredictionRecord::finite);
            values =
                times.isPresent()
                    ? SurvivalPredictions.of(posterior, rows, data, times.get(), warnings)
                        .draws(count, request.seed())
                    : outputs(scale.at(rows), posterior.draws(rows, count, request.seed()));
          }
          return new DrawsRecord(
              Matrices.flatten(values), count, scale.width(), scale.labels(), warnings);
        });
  }

  private static double[][] outputs(Outputs outputs, List<double[][]> etas) {
    return Matrices.of(
        etas.get(0).length,
        d -> Matrices.interleaved(outputs.of(Matrices.of(etas.size(), k -> etas.get(k)[d]))));
  }

  private static void requireRoom(int count, int rows, int predictors, int outputs) {
    Checks.require(
        (double) count * rows * outputs <= MOST_DRAWN,
        "%s draws at %s rows are too many numbers. Lower n, or give fewer rows.",
        count,
        rows);
    // The predictors are drawn first, and the outputs are then held in up to three forms at once.
    double bytesEach = 8.0 * rows * (predictors + 3 * outputs);
    long affordable = (long) (Runtime.getRuntime().maxMemory() / (2 * bytesEach));
    Heap.require(
        bytesEach * count,
        "Making %s draws at %s rows".formatted(count, rows),
        affordable > 0 ? "Lower n to " + affordable + ", give fewer rows" : "Give fewer rows");
  }
}
