package ngk.internal.propose;

import java.util.ArrayList;
import java.util.List;
import ngk.internal.inclusion.Form;
import ngk.internal.kernel.Terms;
import ngk.internal.linalg.Indices;
import ngk.internal.terms.MainEffect;
import ngk.internal.terms.Oscillation;

/** Offers each member a rough curve, and rapid waves to any variable that shows them. */
public record DetailProposer() implements Proposer {
  /** A variable's usual curve has fewer cosines than this. */
  private static final int RAPID = 5;

  private static final int MOST = 10;

  /** What the residuals must show for more features to be worth their time. */
  private static final double LEAST_GAIN = 4;

  @Override
  public List<List<Form>> propose(ResidualScan clues) {
    List<List<Form>> sites = new ArrayList<>();
    for (int j : clues.members()) {
      boolean uncut =
          clues.inputs().isFactor(j)
              && clues.inputs().as(Terms.SCORE).width(j) < clues.inputs().as(Terms.LINEAR).width(j);
      if (uncut || (!clues.inputs().isFactor(j) && clues.signs().get(j).gain() > LEAST_GAIN / 2)) {
        sites.add(List.of(new MainEffect(j, MainEffect.Shape.DETAIL)));
      }
    }
    for (int j : Indices.join(clues.members(), clues.strongest(MOST))) {
      MarginalScan.Sign sign = clues.signs().get(j);
      if (sign.order() >= RAPID && sign.gain() > LEAST_GAIN) {
        sites.add(List.of(new Oscillation(j, sign.order())));
      }
    }
    return sites;
  }
}
