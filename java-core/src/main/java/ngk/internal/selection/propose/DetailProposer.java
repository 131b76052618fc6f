package ngk.internal.selection.propose;

import java.util.ArrayList;
import java.util.List;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.selection.inclusion.CandidateTerm;
import ngk.internal.selection.terms.MainEffect;
import ngk.internal.selection.terms.Oscillation;

/**
 * Offers a rough curve for each variable that is in and still shows in the residuals, and rapid
 * waves for any variable that shows them.
 */
public record DetailProposer() implements Proposer {
  /** A variable's usual curve has fewer cosines than this. */
  private static final int RAPID = 5;

  private static final int MOST = 10;

  /** What the residuals must show for more features to be worth their time. */
  private static final double LEAST_GAIN = 4;

  @Override
  public List<List<CandidateTerm>> propose(ResidualScan scan) {
    List<List<CandidateTerm>> sites = new ArrayList<>();
    for (int j : scan.included()) {
      boolean uncut =
          scan.inputs().isFactor(j)
              && scan.inputs().as(Terms.SCORE).width(j) < scan.inputs().as(Terms.LINEAR).width(j);
      if (uncut || (!scan.inputs().isFactor(j) && scan.tests().get(j).gain() > LEAST_GAIN / 2)) {
        sites.add(List.of(new MainEffect(j, MainEffect.Shape.DETAIL)));
      }
    }
    for (int j : Indices.join(scan.included(), scan.strongest(MOST))) {
      MarginalScan.Test test = scan.tests().get(j);
      if (test.order() >= RAPID && test.gain() > LEAST_GAIN) {
        sites.add(List.of(new Oscillation(j, test.order())));
      }
    }
    return sites;
  }
}
