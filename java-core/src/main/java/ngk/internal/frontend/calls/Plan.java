package ngk.internal.frontend.calls;

import java.util.List;
import java.util.function.Function;
import ngk.internal.frontend.io.Store;
import ngk.internal.studies.study.Outcome;
import ngk.internal.studies.study.Study;

/**
 * Replicates, and how their outcomes become a result.
 *
 * @param identity what, besides the options, distinguishes this study from another in a checkpoint
 */
public record Plan<R>(Study study, Store identity, Function<List<List<Outcome>>, R> summarise) {
  public <S> Plan<S> then(Function<R, S> wrap) {
    return new Plan<>(study, identity, summarise.andThen(wrap));
  }
}
