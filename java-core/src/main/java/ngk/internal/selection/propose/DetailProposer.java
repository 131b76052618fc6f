package ngk.internal.selection.propose;

import java.util.ArrayList;
import java.util.List;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.selection.inclusion.CandidateTerm;
import ngk.internal.selection.terms.MainEffect;
import ngk.internal.selection.terms.Oscillation;

/**
 * Proposes a rough curve for each included variable on which the residuals still depend, and rapid
 * waves for any variable against which the residuals oscillate.
 */
public record DetailProposer() implements Proposer {
  /** A variable's usual curve has fewer cosines than this. */
  private static final int RAPID = 5;

  private static final int MOST = 10;

  /** The test statistic that the residuals must reach for more features to be worth their time. */
  private static final double LEAST_GAIN = 4;

  @Override
  public List<List<CandidateTerm>> propose(ResidualScan scan) {
    List<List<CandidateTerm>> alternativeSets = new ArrayList<>();
    for (int j : scan.included()) {
      boolean levelsOmitted =
          scan.inputs().isFactor(j)
              && scan.inputs().as(Terms.SCORE).width(j) < scan.inputs().as(Terms.LINEAR).width(j);
      if (levelsOmitted
          || (!scan.inputs().isFactor(j) && scan.tests().get(j).gain() > LEAST_GAIN / 2)) {
        alternativeSets.add(List.of(new MainEffect(j, MainEffect.Shape.DETAIL)));
      }
    }
    for (int j : Indices.join(scan.included(), scan.strongest(MOST))) {
      MarginalScan.Test test = scan.tests().get(j);
      if (test.order() >= RAPID && test.gain() > LEAST_GAIN) {
        alternativeSets.add(List.of(new Oscillation(j, test.order())));
      }
    }
    return alternativeSets;
  }
}
