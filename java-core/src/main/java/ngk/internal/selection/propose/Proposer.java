package ngk.internal.selection.propose;

import java.util.List;
import ngk.internal.selection.inclusion.CandidateTerm;

/** Suggests terms that the residuals call for. The sampler decides, so a proposer may be wrong. */
@FunctionalInterface
public interface Proposer {
  /** Sites, each a list of candidates of which at most one is wanted. */
  List<List<CandidateTerm>> propose(ResidualScan scan);
}
