package ngk;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Response;
import ngk.internal.model.family.Family;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.Condition;
import ngk.internal.model.kernel.FixedTerm;
import ngk.internal.model.kernel.ProductTerm;
import ngk.internal.model.kernel.PropensityTerm;
import ngk.internal.model.kernel.RuleTerm;
import ngk.internal.model.kernel.StepTerm;
import ngk.internal.model.kernel.Term;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Vectors;

/** Small tables and components for the tests that every family and every term must pass. */
public final class Tables {
  private Tables() {}

  /** Two numbers, a factor and a covariate, with unequal weights and a response for the family. */
  public static Dataset of(Family family, int n, long seed) {
    double[][] x = Simulated.normal(5, n, seed);
    List<Column> columns = Column.numbered(Arrays.copyOf(x, 4));
    columns.set(2, new Column("level", Vectors.of(n, i -> i % 3), List.of("a", "b", "c")));
    double[] signal = Vectors.of(n, i -> x[0][i] * x[1][i] + x[3][i] + x[4][i]);
    return Dataset.of(columns, family.checked(response(family, signal)))
        .weighted(Vectors.of(n, i -> 1 + i % 2));
  }

  private static Response response(Family family, double[] signal) {
    double[] counts = Vectors.map(signal, value -> Math.floor(2 * Math.exp(value / 2)));
    return switch (family.name()) {
      case "binomial" -> Response.of(Vectors.map(signal, value -> value > 0 ? 1 : 0));
      case "gamma" -> Response.of(Vectors.map(signal, value -> Math.exp(value / 2)));
      case "tweedie" -> Response.of(Vectors.map(signal, value -> Math.max(0, value + 1)));
      case "multinomial", "ordinal" ->
          Response.of(Vectors.map(counts, count -> Math.min(count, 2)));
      case "poisson", "negative_binomial" -> Response.of(counts);
      case "cox" ->
          Response.of(
              Vectors.shifted(counts, 1),
              List.of(),
              Vectors.of(signal.length, i -> i % 4 > 0 ? 1 : 0));
      default -> Response.of(signal);
    };
  }

  /** Every term that a model can hold, with settings for those that need them. */
  public static List<Term> terms() {
    RuleTerm rule =
        new RuleTerm(List.of(Condition.above(0, -0.3), new Condition(2, new double[] {0, 2})));
    Term step =
        new StepTerm(
            List.of(rule, new RuleTerm(List.of(Condition.above(0, 0.2), rule.conditions().get(1)))),
            new double[] {0.7, 0.3});
    Term propensity = new PropensityTerm(new int[] {0}, false, new double[][] {{20}, {-3}});
    Term product = new ProductTerm(new int[] {0, 1}, new int[] {0, 2});
    return Terms.ALL.stream()
        .map(
            term ->
                Stream.of(rule, step, propensity, product)
                    .filter(own -> own.name().equals(term.name()))
                    .findFirst()
                    .orElse(term))
        .toList();
  }

  public static Component component(Term term, int[] variables, double[] scales, double amplitude) {
    return term instanceof FixedTerm fixed
        ? fixed.times(amplitude)
        : new Component(term, 0, variables, scales, amplitude);
  }
}
