package ngk.internal.fit.summary;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.Column;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.estimand.Scale;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The shares of the fitted function's variance when every variable follows its own {@link Marginal}
 * independently. The background's columns vary together, as one variable.
 *
 * <p>Take rows a and b, and let a′ and b′ be those with one variable exchanged. With u = f(a) −
 * f(a′) and w = f(b) − f(b′), the total variance of that variable is E[u² + w²] / 4, as in Jansen's
 * estimator, and its first-order variance is −E[uw] / 2. So the first never exceeds the total, and
 * equals it for a variable that does not interact.
 */
public final class SobolIndices {
  /** The budget of multiplications for all variables. */
  private static final double WORK = 3e9;

  private static final int FEWEST_ROWS = 512;
  private static final int MOST_ROWS = 8192;

  /**
   * The number of rows for the posterior standard errors, which is divided between the variables.
   */
  private static final int ERROR_ROWS = 1000;

  /** A share with its limits. */
  public record Index(double share, double lower, double upper) {}

  /** One variable's indices. */
  public record Indexes(String variable, Index first, Index total) {}

  private SobolIndices() {}

  public static List<Indexes> of(JointPosterior posterior, List<Variable> variables, double level) {
    Model model = posterior.model();
    Scale scale = Scale.reported(posterior);
    int count =
        (int)
            Vectors.clamp(
                WORK / (Population.cost(model) * (2 * variables.size() + 2)),
                FEWEST_ROWS,
                MOST_ROWS);
    List<Rows> sets = sets(model, variables, count);
    Rows a = sets.get(0);
    Rows b = sets.get(1);
    List<double[][]> plain = sets.stream().map(scale::of).toList();
    int few = (int) Vectors.clamp(ERROR_ROWS / (1.0 + variables.size()), 32, 200);
    double critical = model.criticalValue(level);
    return posterior
        .workers()
        .map(
            variables.size(),
            j -> {
              int[] columns = variables.get(j).columns();
              List<Rows> corners =
                  List.of(a, Variable.taking(a, b, columns), Variable.taking(b, a, columns), b);
              List<double[][]> values =
                  List.of(
                      plain.get(0),
                      scale.of(corners.get(1)),
                      scale.of(corners.get(2)),
                      plain.get(1));
              VarianceShare first =
                  new VarianceShare(
                      posterior,
                      corners,
                      values,
                      f -> -2 * (f[0] - f[1]) * (f[3] - f[2]),
                      SobolIndices::whole);
              VarianceShare total =
                  new VarianceShare(
                      posterior,
                      corners,
                      values,
                      f -> Math.pow(f[0] - f[1], 2) + Math.pow(f[3] - f[2], 2),
                      SobolIndices::whole);
              double all = Math.min(1, total.estimate());
              double[] limits = VarianceShare.limits(all, critical * total.standardError(few));
              double alone = Vectors.clamp(first.estimate(), 0, all);
              double error = critical * first.standardError(few);
              // Where the variable hardly interacts, the limits of the two shares agree.
              double rise = Math.max(error, limits[1] - all - (all - alone));
              return new Indexes(
                  variables.get(j).name(),
                  new Index(alone, Math.max(0, alone - error), Math.min(limits[1], alone + rise)),
                  new Index(all, limits[0], limits[1]));
            });
  }

  /**
   * Whether the indices take a variable to be uniform over its range, and not to follow its
   * observed values.
   */
  public static boolean takesAsUniform(Model model, Variable variable) {
    return new Marginal(model, variable).isUniform();
  }

  /** Four times the variance of f, from the corners a, a′, b′ and b. */
  private static double whole(double[] f) {
    return Math.pow(f[0] - f[3], 2) + Math.pow(f[1] - f[2], 2);
  }

  /**
   * Two independent sets of rows. They follow a Kronecker sequence, the multiples of the primes'
   * roots modulo 1, which fills the space more evenly than random numbers do.
   */
  private static List<Rows> sets(Model model, List<Variable> variables, int count) {
    List<Column> training = model.training().columns();
    // A column that only changes the noise is in no variable, and is the same in both sets.
    List<Column> cycled =
        Population.ofRows(
                model,
                IntStream.range(0, count).map(i -> i % model.training().rowCount()).toArray())
            .rows()
            .columns();
    List<List<Column>> sets = List.of(new ArrayList<>(cycled), new ArrayList<>(cycled));
    BigInteger prime = BigInteger.ONE;
    for (Variable variable : variables) {
      Marginal marginal = new Marginal(model, variable);
      for (List<Column> set : sets) {
        prime = prime.nextProbablePrime();
        double step = Math.sqrt(prime.doubleValue());
        double[] shares = Vectors.of(count, i -> ((i + 0.5) * step) % 1);
        for (int j : variable.columns()) {
          set.set(j, marginal.quantiles(training.get(j), shares));
        }
      }
    }
    return sets.stream().map(set -> Rows.of(set, count)).toList();
  }
}
