package ngk.internal.selection.propose;

import java.util.List;
import ngk.internal.selection.inclusion.CandidateTerm;

/** Suggests terms that the residuals call for. The sampler decides, so a proposer may be wrong. */
@FunctionalInterface
public interface Proposer {
  /** Returns sets of alternatives, each a list of mutually exclusive candidates. */
  List<List<CandidateTerm>> propose(ResidualScan scan);
}
