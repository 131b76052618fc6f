package ngk.internal.fit.summary;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import ngk.internal.fit.correction.EffectModification;
import ngk.internal.fit.correction.StoredRows;
import ngk.internal.fit.estimand.Change;
import ngk.internal.fit.estimand.Estimand;
import ngk.internal.fit.estimand.Measure;
import ngk.internal.fit.estimand.Outputs;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.estimand.Scale;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.fit.summary.ContrastTable.Move;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.inclusion.SparseRegression;

/**
 * The effect of one move in single rows, which is the conditional average effect. Its mean over the
 * people is the contrast.
 *
 * <p>A row's departure from that mean averages over two hypotheses. If the variable interacts, the
 * departure is the model's own, plus whatever modification its residuals still show. Otherwise it
 * comes from the {@link EffectModification} alone.
 */
public final class ConditionalEffects {
  /** The corrected mean on the scale of the predictors is found from this many people. */
  private static final int MEAN_ROWS = 300;

  /**
   * A few basis functions miss about this share of the variance of a real modification, such as a
   * threshold.
   */
  private static final double MISSED = 0.15;

  private final StoredRows stored;
  private final JointPosterior posterior;
  private final Move move;
  private final Population people;

  /** The share of the model's own departures that is kept. */
  private final double kept;

  /** Whether the effect is monotone, and so has no modification beyond the model's. */
  private final boolean constrained;

  private final Estimator estimator;
  private final EffectModification modification;

  /** For each predictor, the people's mean difference under the model, and with the correction. */
  private final double[] modelMeans;

  private final double[] correctedMeans;

  /**
   * For each predictor, the variance that every row has because the modification's form is only
   * approximate.
   */
  private final double[] missed;

  private final Differences ofStored;
  private final Differences ofAsked;
  private final int[] strata;

  /** The variances of the difference in η and of η itself, in the rows that were asked for. */
  private final double[][] differenceVariances;

  private final double[][] levelVariances;

  /** Some rows under both changes, with their η and reported predictors. */
  private record Pair(Rows at, Rows reference, List<double[][]> eta, List<double[][]> reported) {
    static Pair of(JointPosterior posterior, Rows at, Rows reference) {
      List<double[][]> eta = List.of(posterior.eta(at), posterior.eta(reference));
      return new Pair(
          at,
          reference,
          eta,
          List.of(
              posterior.reporting(at).apply(eta.get(0)),
              posterior.reporting(reference).apply(eta.get(1))));
    }

    double[][] differences() {
      return Matrices.plus(reported.get(0), -1, reported.get(1));
    }
  }

  /**
   * The reported predictors of some rows under both changes, and the variance that the averaging
   * adds to their difference.
   */
  private record Differences(
      Pair pair, double[][] at, double[][] reference, double[][] variances) {}

  /** New rows as they were observed, with their strata. */
  public record NewRows(Rows rows, int[] strata) {}

  /** Prepares the effects in some new rows, or else in the model's stored rows. */
  public ConditionalEffects(StoredRows stored, Move move, Optional<NewRows> asked) {
    this.stored = stored;
    this.posterior = stored.posterior();
    this.move = move;
    Model model = posterior.model();
    this.people = Population.of(model);
    Population everyRow = Population.everyRow(model);
    Variable variable = move.at().variables().get(0);
    boolean bySubject =
        model.training().dependence().groupings().stream()
            .anyMatch(grouping -> grouping.hasSlope(variable.observed()));
    this.constrained = variable.sign(model) != 0;
    this.kept = bySubject || constrained ? 1 : stored.shapes().interacts(variable);
    Pair training =
        Pair.of(
            posterior, move.at().applied(everyRow, true), move.reference().applied(everyRow, true));
    List<Change> changes = List.of(move.at(), move.reference());
    this.modification = new EffectModification(stored, variable, changes, training.reported);
    this.modelMeans = means(training.differences());
    Scale reported = Scale.reported(posterior);
    this.estimator = new Estimator(stored, changes, Optional.empty(), reported);
    Average average =
        new Average(
            estimator,
            Estimand.difference(people, move.at(), move.reference(), reported),
            people.sample(MEAN_ROWS));
    this.correctedMeans = Vectors.of(modelMeans.length, average::value);
    this.ofStored = differences(training);
    double[][] spread = Matrices.plus(ofStored.at, -1, ofStored.reference);
    this.missed =
        means(
            Matrices.of(
                spread.length,
                k ->
                    Vectors.map(
                        spread[k], effect -> MISSED * Math.pow(effect - correctedMeans[k], 2))));
    this.ofAsked =
        asked
            .map(NewRows::rows)
            .map(posterior::filled)
            .map(
                rows ->
                    differences(
                        Pair.of(
                            posterior,
                            move.at().appliedToNew(rows),
                            move.reference().appliedToNew(rows))))
            .orElse(ofStored);
    this.strata = asked.map(NewRows::strata).orElseGet(everyRow::strata);
    this.differenceVariances =
        posterior.differenceVariances(ofAsked.pair.at, ofAsked.pair.reference);
    this.levelVariances =
        asked
            .map(given -> posterior.relativeVariances(given.rows, false))
            .orElseGet(posterior::storedVariances);
  }

  private double[] means(double[][] inStoredRows) {
    return Matrices.times(Matrices.columns(inStoredRows, people.positions()), people.weights());
  }

  private Differences differences(Pair pair) {
    List<SparseRegression.Estimate> found =
        constrained
            ? List.of(
                new SparseRegression.Estimate(
                    new double[pair.at.count()], new double[pair.at.count()]))
            : modification.departures(pair.reference, kept);
    double[][] own = pair.differences();
    double[][] departures = Matrices.of(own.length, k -> Vectors.shifted(own[k], -modelMeans[k]));
    double[][] changes =
        Matrices.of(
            own.length,
            k ->
                Vectors.shifted(
                    Vectors.plus(found.get(k).means(), kept - 1, departures[k]),
                    correctedMeans[k] - modelMeans[k]));
    return new Differences(
        pair,
        Matrices.plus(pair.reported.get(0), 0.5, changes),
        Matrices.plus(pair.reported.get(1), -0.5, changes),
        Matrices.of(
            own.length,
            k ->
                Vectors.plus(
                    found.get(k).variances(),
                    kept * (1 - kept),
                    Vectors.times(departures[k], departures[k]))));
  }

  /** For each output of a measure, the effect in each row. */
  public List<List<Interval>> on(Measure measure, double level) {
    Measure ofDifference = measure.isRatio() ? Measure.of(Measure.Kind.LINK) : measure;
    List<ContrastTable.Entry> contrasts =
        new ContrastTable(stored, Optional.empty(), ofDifference, level, false)
            .entries(List.of(move));
    Scale scale = estimator.corrected(ofDifference.scale(posterior));
    Outputs inStored = scale.ofReported(Population.everyRow(posterior.model()).strata());
    Outputs inAsked = scale.ofReported(strata);
    double[] means = means(effects(inStored, ofStored));
    double[] meanSensitivities = means(sensitivities(inStored, ofStored));
    double[][] effects = effects(inAsked, ofAsked);
    double[][] sensitivities = sensitivities(inAsked, ofAsked);
    List<double[][]> variances = variances(inAsked, effects.length);
    double critical = estimator.criticalValue(level);
    return IntStream.range(0, effects.length)
        .mapToObj(
            o ->
                IntStream.range(0, strata.length)
                    .mapToObj(
                        i -> {
                          Interval contrast = contrasts.get(o).interval();
                          double ofMean =
                              Math.pow(
                                  contrast.error()
                                      * sensitivities[o][i]
                                      / (meanSensitivities[o] + Double.MIN_NORMAL),
                                  2);
                          double variance =
                              ofMean
                                  + kept * Math.max(0, variances.get(0)[o][i] - ofMean)
                                  + variances.get(1)[o][i];
                          Interval found =
                              Interval.of(
                                      effects[o][i] + contrast.estimate() - means[o],
                                      Math.sqrt(variance),
                                      critical)
                                  .withSign(move.sign(scale));
                          return measure.isRatio() ? found.exponentiated() : found;
                        })
                    .toList())
        .toList();
  }

  private static double[][] effects(Outputs outputs, Differences rows) {
    return Matrices.plus(outputs.of(rows.at), -1, outputs.of(rows.reference));
  }

  /** How quickly each output's effect changes with the difference of the predictors. */
  private static double[][] sensitivities(Outputs outputs, Differences rows) {
    double[][] squares =
        IntStream.range(0, rows.at.length)
            .mapToObj(
                k ->
                    Matrices.plus(outputs.slopes(rows.at, k), 1, outputs.slopes(rows.reference, k)))
            .map(slopes -> Matrices.of(slopes.length, o -> Vectors.times(slopes[o], slopes[o])))
            .reduce((sum, next) -> Matrices.plus(sum, 1, next))
            .orElseThrow();
    return Matrices.of(squares.length, o -> Vectors.map(squares[o], Math::sqrt));
  }

  /**
   * Two parts of each effect's variance, by the delta method. The first is the model's variance of
   * the difference. The second comes from the averaging over hypotheses, and from the row's level
   * of η.
   */
  private List<double[][]> variances(Outputs outputs, int width) {
    double[][] ofDifference = Matrices.zeros(width, strata.length);
    double[][] ofRest = Matrices.zeros(width, strata.length);
    double dispersion = Math.pow(posterior.model().sigma(), 2);
    Pair pair = ofAsked.pair;
    for (int k = 0; k < ofAsked.at.length; k++) {
      double[][] at = outputs.slopes(ofAsked.at, k);
      double[][] reference = outputs.slopes(ofAsked.reference, k);
      double[] inEtaAt =
          ((Outputs) posterior.reporting(pair.at)::apply).slopes(pair.eta.get(0), k)[k];
      double[] inEtaReference =
          ((Outputs) posterior.reporting(pair.reference)::apply).slopes(pair.eta.get(1), k)[k];
      for (int o = 0; o < width; o++) {
        for (int i = 0; i < strata.length; i++) {
          double first = at[o][i] * inEtaAt[i];
          double second = reference[o][i] * inEtaReference[i];
          ofDifference[o][i] +=
              dispersion * Math.pow((first + second) / 2, 2) * differenceVariances[k][i];
          ofRest[o][i] +=
              dispersion * Math.pow(first - second, 2) * levelVariances[k][i]
                  + Math.pow((at[o][i] + reference[o][i]) / 2, 2)
                      * (ofAsked.variances[k][i] + missed[k]);
        }
      }
    }
    return List.of(ofDifference, ofRest);
  }
}
