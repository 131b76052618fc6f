package ngk.internal.selection.propose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.inclusion.CandidateTerm;
import ngk.internal.selection.terms.Modification;

/**
 * Proposes the interaction of each forced variable with every other variable, or on a wide table
 * with the most promising.
 */
public record ModifierProposer(int[] forced) implements Proposer {
  private static final int MOST_PROPOSED = 100;

  @Override
  public List<List<CandidateTerm>> propose(ResidualScan scan) {
    Inputs rows = scan.inputs();
    List<List<CandidateTerm>> all = new ArrayList<>();
    for (int f : forced) {
      for (int j = 0; j < rows.variableCount(); j++) {
        if ((j > f || Indices.find(forced, j) < 0)
            && j != f
            && scan.groups().together(new int[] {f, j})) {
          all.add(Modification.alternatives(f, j, forced.length, rows));
        }
      }
    }
    List<double[]> residuals = scan.residuals().stream().map(Residuals::standardised).toList();
    double[] statistics =
        Vectors.of(
            all.size(),
            m -> {
              double[][] features = all.get(m).get(0).features(rows);
              return residuals.stream()
                      .mapToDouble(scores -> Vectors.sumOfSquares(Matrices.times(features, scores)))
                      .sum()
                  / (Vectors.sum(Matrices.rowSquares(features)) + Double.MIN_NORMAL);
            });
    return Arrays.stream(Indices.largest(statistics, MOST_PROPOSED)).mapToObj(all::get).toList();
  }
}
