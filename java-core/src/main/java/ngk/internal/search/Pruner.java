package ngk.internal.search;

import java.util.Arrays;
import java.util.List;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;

/** Drops variables that do not pay their penalty. */
record Pruner(Scorer scorer) {
  /**
   * Drops, weakest first, every variable whose loss is below its penalty even before the others
   * adjust, and optimises what is left. Only the {@code suspects} are tried.
   */
  Scored prune(Scored start, int[] suspects) {
    Scored current = start;
    int[] left = suspects;
    while (left.length > 0) {
      Scored smaller = pass(current, left);
      if (smaller.variables().length == current.variables().length) {
        break;
      }
      current = scorer.optimised(smaller, Double.POSITIVE_INFINITY);
      left = Indices.common(left, current.variables());
    }
    return current;
  }

  private Scored pass(Scored start, int[] suspects) {
    List<Scored> without =
        scorer.workers().map(suspects.length, i -> scorer.without(start, suspects[i]));
    double[] gains = Vectors.of(suspects.length, i -> start.score() - without.get(i).score());
    int[] weak = Indices.largest(gains, Indices.where(gains.length, i -> gains[i] > 0).length);
    if (weak.length == 0) {
      return start;
    }
    Scored current = without.get(weak[0]);
    // The weakest go in halves, as long as each half costs little of the penalty that it saves.
    for (int from = 1, size = (weak.length + 1) / 2; from < weak.length; ) {
      int to = Math.min(weak.length, from + size);
      Scored next =
          scorer.without(current, Indices.take(suspects, Arrays.copyOfRange(weak, from, to)));
      double loss = next.estimate().deviance() - current.estimate().deviance();
      double saved = current.score() - next.score() + loss;
      if (loss < (to - from == 1 ? saved : 0.4 * saved)) {
        current = next;
        from = to;
      } else if (to - from > 1) {
        size = (to - from) / 2;
      } else {
        break;
      }
    }
    return current;
  }

  /** The set without each of its variables in turn, the others optimised again. */
  List<Scored> audit(Scored set) {
    return scorer
        .workers()
        .map(
            set.variables().length,
            i -> scorer.optimised(scorer.without(set, set.variables()[i]), set.score()));
  }
}
