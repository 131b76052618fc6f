package ngk.internal.fit.estimation;

import java.util.Arrays;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.noise.ErrorDistribution;
import ngk.internal.model.noise.NoiseSize;
import ngk.internal.model.noise.Scatter;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * Learns the {@link Scatter} from the final fit's leave-one-out errors: first their size along the
 * predictor, then what columns add to that, and last their shape.
 */
public record ErrorScatter(ModelRows rows, FinalMachine posterior, Centring centring) {
  /**
   * Noise below this share of f's variance is taken for the model's own error, as in a simulator.
   */
  private static final double NOISELESS = 1e-3;

  public static Scatter learned(ModelRows rows, FinalMachine posterior, Centring centring) {
    return posterior.family().leastSquares()
        ? new ErrorScatter(rows, posterior, centring).scatter()
        : Scatter.NORMAL;
  }

  private Scatter scatter() {
    double[] heldOut = centring.heldOut()[0];
    int[] typical = rows.plain().typicalRows(ErrorDistribution.ROWS);
    double[] typicalMeans = Vectors.take(heldOut, typical);
    ErrorDistribution byMean =
        ErrorDistribution.sized(
            rows.transform(),
            typicalMeans,
            Vectors.take(standardised(Vectors.filled(heldOut.length, 1)), typical));
    // What the search found of the log size, beyond what the mean accounts for.
    double[] beyondMean =
        Arrays.stream(rows.kept())
            .mapToDouble(i -> rows.noise().logSizes()[i] - Math.log(byMean.factor(heldOut[i])))
            .toArray();
    NoiseSize byColumns =
        NoiseSize.of(
            rows.referenceInputs(),
            rows.columns().noisy(),
            beyondMean,
            Vectors.take(rows.factors(), rows.kept()),
            Workers.serial());
    double[] errors =
        Vectors.take(standardised(byColumns.variances(rows.plain().inputs())), typical);
    ErrorDistribution noise =
        byMean
            .shaped(typicalMeans, errors, optimism())
            .balanced(
                centring.eta()[0], rows.table().y(), rows.table().weights(), posterior.sigma());
    return new Scatter(noise, byColumns, noiseless());
  }

  /**
   * The errors of single observations, over the size that new rows of these variances would get.
   */
  private double[] standardised(double[] variances) {
    Sample sample = posterior.machine().sample();
    double[] oneMinusLeverage = posterior.oneMinusLeverage()[0];
    double sigma = posterior.sigma();
    return Vectors.of(
        oneMinusLeverage.length,
        i -> {
          double error = sample.y()[i] + centring.responseCentre() - centring.heldOut()[0][i];
          double ofFit = (1 / oneMinusLeverage[i] - 1) * sample.repeats(i) / sample.weights()[i];
          return sigma > 0
              ? error / (sigma * Math.sqrt(variances[i] / rows.plain().precision(i) + ofFit))
              : 0;
        });
  }

  /**
   * How much larger new errors are, since these rows also chose the hyperparameters: Akaike's final
   * prediction error, with one and a half parameters for each variable and one for each component.
   */
  private double optimism() {
    double chosen =
        1.5 * rows.columns().variableCount() + posterior.machine().covariance().components().size();
    double spent = Math.min(0.5, chosen / rows.table().observations());
    return Math.sqrt((1 + spent) / (1 - spent));
  }

  private boolean noiseless() {
    Machine machine = posterior.machine();
    double[] signal =
        Vectors.centred(Vectors.plus(machine.eta()[0], -1, machine.sample().offset()));
    return rows.problem().settings().kernel().interacting()
        && !rows.table().dependence().any()
        && Math.pow(posterior.sigma(), 2)
            < NOISELESS * Vectors.sumOfSquares(signal) / signal.length;
  }
}
