package ngk.internal.selection.terms;

import java.util.Optional;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Waves;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.inclusion.CandidateTerm;

/** Rapid waves in one variable: the first {@code orders} cosines of its rank, of equal variance. */
public record Oscillation(int variable, int orders) implements CandidateTerm {
  @Override
  public double[][] features(Inputs rows) {
    return Waves.cosines(
        Vectors.map(rows.rankFractions(variable), share -> Math.cos(Math.PI * share)), orders);
  }

  @Override
  public int[] variables() {
    return new int[] {variable};
  }

  @Override
  public double logRate() {
    return Math.log(MainEffect.DETAIL_RATE);
  }

  @Override
  public Optional<CandidateTerm> swapped(int out, int in) {
    return Optional.of(new Oscillation(in, orders));
  }
}
