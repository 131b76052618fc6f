package ngk.internal.studies.resample;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.search.Selection;
import ngk.internal.studies.study.Outcome;

/**
 * How often each column, and after them each group, was selected.
 *
 * @param errors the Monte Carlo standard error of each frequency
 */
public record Tally(double[] frequencies, double[] errors, int completed, int unconverged) {
  /**
   * Encodes a selection as numbers: 1 if the fit converged and otherwise 0, then its columns, then
   * its groups, which are numbered after the columns.
   */
  static double[] encode(Selection selection, int columns) {
    int named = selection.problem().settings().roles().groups().size();
    IntStream groups =
        selection.groups().keySet().stream()
            .mapToInt(Integer::intValue)
            .filter(group -> group < named)
            .map(group -> columns + group);
    IntStream items = IntStream.concat(Arrays.stream(selection.columns()), groups);
    return IntStream.concat(IntStream.of(selection.converged() ? 1 : 0), items)
        .asDoubleStream()
        .toArray();
  }

  /**
   * Counts the selections. Runs of {@code together} replicates are dependent, and count as one in
   * the errors.
   */
  public static Tally of(List<Outcome> outcomes, int items, int together) {
    List<Outcome> good = outcomes.stream().filter(outcome -> !outcome.failed()).toList();
    double[] frequencies = counts(good, items);
    Arrays.setAll(frequencies, j -> frequencies[j] / good.size());
    double[] squares = new double[items];
    for (int first = 0; first < outcomes.size(); first += together) {
      List<Outcome> unit = outcomes.subList(first, first + together);
      long completed = unit.stream().filter(outcome -> !outcome.failed()).count();
      double[] deviations = Vectors.plus(counts(unit, items), (double) -completed, frequencies);
      Vectors.addScaled(squares, 1, Vectors.times(deviations, deviations));
    }
    int unconverged = (int) good.stream().filter(outcome -> outcome.values()[0] == 0).count();
    return new Tally(
        frequencies,
        Vectors.of(items, j -> Math.sqrt(squares[j]) / good.size()),
        good.size(),
        unconverged);
  }

  /** Counts the replicates that selected at least {@code size} of the columns. */
  public static long reaching(List<Outcome> outcomes, int columns, int size) {
    return outcomes.stream()
        .filter(o -> Arrays.stream(o.values()).skip(1).filter(j -> j < columns).count() >= size)
        .count();
  }

  private static double[] counts(List<Outcome> outcomes, int items) {
    double[] counts = new double[items];
    for (Outcome outcome : outcomes) {
      for (int i = 1; i < outcome.values().length; i++) {
        counts[(int) outcome.values()[i]]++;
      }
    }
    return counts;
  }
}
