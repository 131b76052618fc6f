package ngk.internal.frontend.calls;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.fit.summary.SurvivalDraws;
import ngk.internal.frontend.arguments.Horizons;
import ngk.internal.frontend.arguments.NewStrata;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.result.PredictionRecord;
import ngk.internal.model.family.Hazards;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/** The survival curves of new rows, with their bands and their draws. */
record SurvivalPredictions(JointPosterior posterior, Rows rows, int[] strata, double[] times) {
  static SurvivalPredictions of(
      JointPosterior posterior, Rows rows, Frame data, double[] times, List<String> warnings) {
    Model model = posterior.model();
    Horizons.requireCurves(model);
    int[] strata = NewStrata.of(model, data);
    NewStrata.beyondFollowUp(model, Optional.of(strata), Vectors.max(times))
        .ifPresent(warnings::add);
    return new SurvivalPredictions(posterior, rows, strata, times);
  }

  /** The curves at the rows' log risks, with bands if the request asks for an interval. */
  PredictionRecord.Curves curves(double[][] eta, Request request) {
    Model model = posterior.model();
    double[][] values = escapes(model.family().hazards(), eta);
    double[][] lower = new double[0][];
    double[][] upper = lower;
    if (!request.get(OptionTable.INTERVAL).equals("none") && rows.count() > 0) {
      SurvivalDraws.Band band =
          SurvivalDraws.forBands(posterior, rows)
              .band(values, this::escapes, model.criticalValue(request.get(OptionTable.LEVEL)));
      lower = band.lower();
      upper = band.upper();
    }
    return new PredictionRecord.Curves(
        survival(values),
        Matrices.flatten(model.family().hazards().incidence(eta, strata, times)),
        survival(lower),
        survival(upper),
        incidence(upper),
        incidence(lower));
  }

  /**
   * For each row, the probabilities of no event at each time, and then those of not having ended in
   * each cause.
   */
  private double[][] escapes(Hazards hazards, double[][] eta) {
    double[][] survival = hazards.survival(eta, strata, times);
    double[][] incidence = hazards.incidence(eta, strata, times);
    return Matrices.of(
        strata.length,
        i ->
            Matrices.flatten(
                new double[][] {survival[i], Vectors.map(incidence[i], share -> 1 - share)}));
  }

  private double[] survival(double[][] escapes) {
    return Matrices.flatten(
        Matrices.of(escapes.length, i -> Arrays.copyOf(escapes[i], times.length)));
  }

  private double[] incidence(double[][] escapes) {
    return Vectors.map(
        Matrices.flatten(
            Matrices.of(
                escapes.length,
                i -> Arrays.copyOfRange(escapes[i], times.length, escapes[i].length))),
        share -> 1 - share);
  }

  /**
   * Draws by rows by times of survival, or with competing causes by each cause of its incidence.
   */
  double[][] draws(int count, long seed) {
    SurvivalDraws draws = new SurvivalDraws(posterior, rows, count, seed);
    return posterior
        .workers()
        .map(
            count,
            d ->
                Matrices.flatten(
                    draws.draw(
                        d,
                        (hazards, eta) ->
                            eta.length == 1
                                ? hazards.survival(eta, strata, times)
                                : hazards.incidence(eta, strata, times))))
        .toArray(new double[0][]);
  }
}
