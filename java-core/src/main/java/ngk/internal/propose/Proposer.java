package ngk.internal.propose;

import java.util.List;
import ngk.internal.inclusion.Form;

/** Suggests terms that the residuals call for. The sampler decides, so a proposer may be wrong. */
@FunctionalInterface
public interface Proposer {
  /** Sites, each a list of forms of which at most one is wanted. */
  List<List<Form>> propose(ResidualScan clues);
}
