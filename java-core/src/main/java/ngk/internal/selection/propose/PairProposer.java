package ngk.internal.selection.propose;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import ngk.internal.selection.inclusion.CandidateTerm;
import ngk.internal.selection.terms.Product;

/**
 * Proposes every two-factor interaction of a designed experiment. The residuals cannot suggest an
 * interaction that is aliased with an included term, or that other large effects mask.
 */
public record PairProposer() implements Proposer {
  /**
   * An experiment with more factors than this gets only the products that the residuals suggest.
   */
  private static final int MOST_FACTORS = 32;

  @Override
  public List<List<CandidateTerm>> propose(ResidualScan scan) {
    int count = scan.inputs().variableCount();
    List<List<CandidateTerm>> pairs = new ArrayList<>();
    for (int a = 0; a < count && count <= MOST_FACTORS; a++) {
      for (int b = 0; b < a; b++) {
        pairs.add(
            List.of(
                new Product(
                    Set.of(new Product.Multiplicand(a, 0), new Product.Multiplicand(b, 0)))));
      }
    }
    return pairs;
  }
}
