package ngk.internal.selection.terms;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import ngk.internal.model.kernel.FoundTerm;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Terms;
import ngk.internal.selection.inclusion.CandidateTerm;

/**
 * The interaction of a forced variable with one other. A user who forces a treatment asks whom it
 * helps, so these interactions have a higher prior rate than other ones, and need no main effect.
 *
 * @param interaction a {@link Product} or a {@link PairSurface} of the two
 */
public record Modification(CandidateTerm interaction, double logRate) implements CandidateTerm {
  /**
   * The prior rates of a straight and of a curved modification, summed over the forced variables.
   */
  private static final double STRAIGHT_RATE = 4.5;

  private static final double CURVED_RATE = 0.5;

  /**
   * The ways in which a variable may modify the effect of one of so many forced variables, the
   * straight one first.
   */
  public static List<CandidateTerm> alternatives(
      int forced, int variable, int forcedCount, Inputs rows) {
    Inputs scores = rows.as(Terms.SCORE);
    boolean levels =
        IntStream.of(forced, variable).anyMatch(j -> rows.isFactor(j) && scores.width(j) > 2);
    CandidateTerm straight =
        new Modification(
            levels
                ? new PairSurface(forced, variable, false)
                : new Product(
                    Set.of(
                        new Product.Multiplicand(forced, 0),
                        new Product.Multiplicand(variable, 0))),
            Math.log(STRAIGHT_RATE / forcedCount));
    return rows.isFactor(variable) || scores.width(variable) < 3
        ? List.of(straight)
        : List.of(
            straight,
            new Modification(
                new PairSurface(forced, variable, true), Math.log(CURVED_RATE / forcedCount)));
  }

  @Override
  public double[][] features(Inputs rows) {
    return interaction.features(rows);
  }

  @Override
  public int[] variables() {
    return interaction.variables();
  }

  @Override
  public Optional<FoundTerm> found() {
    return interaction.found();
  }

  @Override
  public Optional<CandidateTerm> swapped(int out, int in) {
    return interaction.swapped(out, in).map(other -> new Modification(other, logRate));
  }
}
