package ngk.internal.studies.study;

import java.util.List;
import java.util.function.IntFunction;
import ngk.internal.numerics.parallel.Workers;

/** Replicates that can run in any order, anywhere: each depends only on the seed and its index. */
public interface Study {
  int size();

  /** Does the work that all replicates share, and returns the function that runs one. */
  IntFunction<List<Outcome>> prepare(Workers workers);
}
