package ngk.internal.studies.resample;

import java.util.List;
import java.util.function.IntFunction;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.fit.method.Method;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.problem.Candidates;
import ngk.internal.selection.problem.Memory;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.problem.Settings;
import ngk.internal.selection.search.Selection;
import ngk.internal.studies.study.Outcome;
import ngk.internal.studies.study.Study;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The selection on each of many perturbed copies of a table.
 *
 * <p>Screening happens once for the bootstrap and the permutation, as in the paper. For stability
 * selection it happens inside each half-sample, or the error bound would not hold.
 *
 * @param rows the number of rows in a bootstrap sample, m
 */
public record Replicates(Dataset table, Settings settings, Scheme scheme, int size, int rows)
    implements Study {
  @Override
  public IntFunction<List<Outcome>> prepare(Workers workers) {
    IntFunction<Selection> selection = selections(workers);
    return i -> List.of(Outcome.of(() -> Tally.encode(selection.apply(i), table.columns().size())));
  }

  private IntFunction<Selection> selections(Workers workers) {
    RowDraws draws = RowDraws.of(settings.family(), table);
    // A subject is drawn whole, with all the observations of its rows.
    boolean frequencyTable = table.hasFrequencies() && !table.dependence().any();
    FrequencyDraws observations = new FrequencyDraws(table);
    int concurrent = Math.min(size, workers.threads());
    if (concurrent > 1) {
      Memory.require(settings, table, concurrent);
    }
    if (scheme == Scheme.STABILITY) {
      return i ->
          Method.select(
              Problem.of(
                  frequencyTable
                      ? observations.half(i % 2, random(i / 2))
                      : table.rows(draws.half(i % 2, random(i / 2))),
                  settings,
                  workers),
              workers);
    }
    if (scheme == Scheme.PERMUTATION) {
      ResidualPermutation permutation =
          new ResidualPermutation(Problem.of(table, settings, workers), workers);
      return i -> permutation.replicate(random(i), workers);
    }
    Candidates candidates = Candidates.of(table, settings, workers);
    return i ->
        Method.select(
            Problem.of(
                frequencyTable
                    ? observations.bootstrap(rows / (double) table.rowCount(), random(i))
                    : table.weighted(
                        Vectors.times(table.weights(), draws.bootstrap(rows, random(i)))),
                false,
                candidates,
                settings,
                workers),
            workers);
  }

  private UniformRandomProvider random(int index) {
    return RandomNumbers.stream(RandomNumbers.childSeed(settings.seed(), index));
  }
}
