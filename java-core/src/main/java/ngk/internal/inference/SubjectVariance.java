package ngk.internal.inference;

import java.util.function.DoubleFunction;
import ngk.internal.kernel.Covariance;
import ngk.internal.linalg.GoldenSection;
import ngk.internal.parallel.Workers;

/** Estimates the variance of the subjects' intercepts while all else stays as it is. */
public final class SubjectVariance {
  private static final double LEAST = 1e-4;
  private static final double MOST = 1e6;

  private SubjectVariance() {}

  /** The machine at the best variance, whose logarithm is found to a tolerance. */
  public static Machine fitted(
      Sample sample, Covariance covariance, double[][] guess, double tolerance, Workers workers) {
    DoubleFunction<Machine> at =
        variance ->
            Machine.fit(
                sample,
                Prior.of(sample.inputs(), covariance.withSubjects(variance), new int[0], workers),
                guess);
    return at.apply(
        sample.inputs().subjects().any()
            ? Math.exp(
                GoldenSection.minimise(
                    log -> at.apply(Math.exp(log)).restrictedDeviance(),
                    Math.log(LEAST),
                    Math.log(Math.min(MOST, sample.family().largestAmplitude())),
                    tolerance))
            : 0);
  }
}
