package ngk.internal.model.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * A step whose position is uncertain. Its covariance is the mean of those of some rules that differ
 * in a cut point, so its posterior mean is a ramp, and its variance is largest along the ramp.
 *
 * @param probabilities the probability of each rule
 */
public record StepTerm(List<RuleTerm> rules, double[] probabilities) implements FoundTerm {
  @Override
  public String name() {
    return "step";
  }

  @Override
  public double[][] features(Inputs rows) {
    return Matrices.of(
        rules.size(),
        r -> Vectors.scaled(rules.get(r).features(rows)[0], Math.sqrt(probabilities[r])));
  }

  @Override
  public int[] variables() {
    return rules.get(0).variables();
  }

  @Override
  public StepTerm renumbered(IntUnaryOperator position) {
    return new StepTerm(
        rules.stream().map(rule -> rule.renumbered(position)).toList(), probabilities);
  }

  /** For each rule its probability, the count of its settings, and those settings. */
  @Override
  public double[] settings() {
    return Matrices.flatten(
        Matrices.of(
            rules.size(),
            r -> {
              double[] own = rules.get(r).settings();
              return Matrices.flatten(new double[][] {{probabilities[r], own.length}, own});
            }));
  }

  @Override
  public Term withSettings(double[] settings) {
    List<RuleTerm> read = new ArrayList<>();
    double[] shares = {};
    for (int at = 0; at < settings.length; at += 2 + (int) settings[at + 1]) {
      shares = Vectors.append(shares, settings[at]);
      read.add(
          new RuleTerm(List.of())
              .withSettings(Arrays.copyOfRange(settings, at + 2, at + 2 + (int) settings[at + 1])));
    }
    return new StepTerm(read, shares);
  }
}
