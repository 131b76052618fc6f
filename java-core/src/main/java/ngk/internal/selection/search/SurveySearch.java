package ngk.internal.selection.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
import ngk.internal.data.table.Ranks;
import ngk.internal.data.table.SurveyDesign;
import ngk.internal.model.noise.NoiseModel;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.problem.Problem;

/**
 * The search on a survey's rows. It gives each cluster a random intercept, so that the rows of a
 * cluster do not count as separate evidence for a column that describes it.
 *
 * <p>A cluster counts by its mean weight, as in a pseudo-likelihood, so the variance of its
 * intercept is divided by that weight. Otherwise the clusters would count about equally, and a
 * column that only decided which of them were sampled would seem to matter.
 */
public final class SurveySearch {
  private SurveySearch() {}

  /** Whether the rows are a survey in which some clusters have several rows. */
  public static boolean applies(Problem problem) {
    SurveyDesign survey = problem.table().dependence().survey();
    return survey.any() && survey.clusterCount() > 1 && survey.clusterCount() < problem.rowCount();
  }

  public static SearchResult run(Problem problem, int[] smoothOnly, Workers workers) {
    Dataset table = problem.table();
    int[] clusters = table.dependence().survey().clusters();
    // The rows of a cluster must lie together.
    List<int[]> members = Ranks.members(clusters);
    int[] order = members.stream().flatMapToInt(Arrays::stream).toArray();
    int[] ids =
        IntStream.range(0, members.size())
            .flatMap(c -> Arrays.stream(members.get(c)).map(row -> c))
            .toArray();
    double[] weights =
        Vectors.of(
            members.size(), c -> Vectors.mean(Vectors.take(table.weights(), members.get(c))));
    double mean = Vectors.mean(weights);
    Grouping grouping =
        new Grouping(
            "cluster",
            ids,
            Collections.nCopies(weights.length, ""),
            List.of(),
            Vectors.map(weights, weight -> Math.sqrt(mean / weight)));
    // The intercepts' variance is fitted as if each row were one observation, since it would
    // otherwise come out too small. The sampler then allows for the unequal weights. Counts just
    // below 1 keep them sampling weights.
    Dataset grouped =
        table
            .withWeights(Vectors.scaled(table.weights(), 1 / Vectors.mean(table.weights())))
            .withCounts(Vectors.filled(order.length, Math.nextDown(1.0)))
            .rows(order)
            .withDependence(Dependence.of(List.of(grouping), new double[0]));
    SearchResult found = new TermSearch(problem.with(grouped), smoothOnly, workers).run();
    NoiseModel noise = found.noise();
    return new SearchResult(
        found.lastRound(),
        found.estimates(),
        noise.with(
            noise.weights().rows(Ranks.order(Arrays.stream(order).asDoubleStream().toArray()))),
        found.marginal(),
        found.shapes(),
        found.detail(),
        found.constraints());
  }
}
