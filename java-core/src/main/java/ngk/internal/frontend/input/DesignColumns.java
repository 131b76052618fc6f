package ngk.internal.frontend.input;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Ranks;
import ngk.internal.data.table.SurveyDesign;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * A survey's design as the user gave it. A column that was not given is empty.
 *
 * @param stratum each row's stratum; without it there is one
 * @param cluster each row's cluster within its stratum; without it each row is a cluster
 * @param sizes for each row, the clusters that were drawn in its stratum, if the rows are only some
 *     of the survey's
 * @param fractions for each row, the share of its stratum's clusters that were drawn, if that is
 *     known
 * @param within the next stage of sampling within the clusters
 */
public record DesignColumns(
    Optional<Labels> stratum,
    Optional<Labels> cluster,
    double[] sizes,
    double[] fractions,
    Optional<DesignColumns> within) {
  public static final DesignColumns NONE = of(Optional.empty(), Optional.empty());

  /** Each row's position among some labels. */
  public record Labels(double[] codes, List<String> labels) {
    public static Labels of(String... given) {
      Column column = Column.labelled("design", given);
      return new Labels(column.values(), column.levels());
    }

    private int[] checked(String name) {
      for (int i = 0; i < codes.length; i++) {
        Checks.require(
            codes[i] >= 0 && codes[i] < labels.size(),
            "The %s of design is missing in row %s. Give every row its %s, or drop such rows.",
            name,
            i + 1,
            name);
      }
      return Arrays.stream(codes).mapToInt(code -> (int) code).toArray();
    }
  }

  /** A design of one stage, whose clusters were drawn with replacement. */
  public static DesignColumns of(Optional<Labels> stratum, Optional<Labels> cluster) {
    return new DesignColumns(stratum, cluster, new double[0], new double[0], Optional.empty());
  }

  public boolean any() {
    return stratum.isPresent() || cluster.isPresent();
  }

  void requireRows(int rows) {
    Stream.of(stratum, cluster)
        .flatMap(Optional::stream)
        .forEach(given -> Frame.requireLength("design", given.codes, rows));
    Stream.of(sizes, fractions)
        .filter(given -> given.length > 0)
        .forEach(given -> Frame.requireLength("design", given, rows));
    within.ifPresent(next -> next.requireRows(rows));
  }

  /** The design of some rows, whose strata keep the sizes that they have here. */
  DesignColumns rows(int[] rows) {
    if (!any()) {
      return this;
    }
    UnaryOperator<Labels> taken =
        given -> new Labels(Vectors.take(given.codes, rows), given.labels);
    int all = stratum.or(() -> cluster).orElseThrow().codes.length;
    SurveyDesign whole = stage(new int[all], Vectors.filled(all, 1));
    return new DesignColumns(
        stratum.map(taken),
        cluster.map(taken),
        Vectors.of(rows.length, i -> whole.sizes()[whole.strata()[whole.clusters()[rows[i]]]]),
        new double[0],
        Optional.empty());
  }

  /** The checked design of so many rows. */
  SurveyDesign checked(int rows) {
    SurveyDesign design = stage(new int[rows], Vectors.filled(rows, 1));
    int[] lonely =
        Indices.where(
            rows,
            i -> {
              int own = design.strata()[design.clusters()[i]];
              return design.sizes()[own] == 1 && design.corrections()[own] > 0;
            });
    if (lonely.length > 0) {
      throw stratum
          .filter(given -> design.sizes().length > 1)
          .map(
              given ->
                  Checks.bad(
                      "The stratum %s of design has only one cluster, so its variance cannot be estimated. Merge it with a similar stratum.",
                      Checks.quoted(
                          Arrays.stream(lonely)
                              .mapToObj(i -> given.labels.get((int) given.codes[i]))
                              .distinct()
                              .toList())))
          .orElseGet(
              () ->
                  Checks.bad(
                      "design has only one cluster, so no variance can be estimated. Check that cluster holds the units that were sampled first."));
    }
    return design;
  }

  /**
   * This stage, given each row's cluster in the stage before, and the product of the earlier
   * sampling fractions.
   */
  private SurveyDesign stage(int[] parents, double[] earlier) {
    int rows = parents.length;
    int[] strata =
        nested(
            parents, stratum.map(given -> given.checked("stratum")).orElseGet(() -> new int[rows]));
    int[] clusters =
        nested(
            strata,
            cluster.map(given -> given.checked("cluster")).orElseGet(() -> Indices.range(0, rows)));
    int[] ofClusters =
        Ranks.members(clusters).stream().mapToInt(members -> strata[members[0]]).toArray();
    int[] drawn = new int[Indices.union(strata).length];
    Arrays.stream(ofClusters).forEach(s -> drawn[s]++);
    for (int i = 0; i < sizes.length; i++) {
      drawn[strata[i]] = Math.max(drawn[strata[i]], (int) sizes[i]);
    }
    double[] shares = Arrays.copyOf(fractions, rows);
    double[] corrections = new double[drawn.length];
    Vectors.put(corrections, strata, Vectors.of(rows, i -> earlier[i] * (1 - shares[i])));
    return new SurveyDesign(
        clusters,
        ofClusters,
        drawn,
        corrections,
        within.map(next -> next.stage(clusters, Vectors.times(earlier, shares))));
  }

  /** Numbers the pairs of an outer and an inner label, in the order of their first rows. */
  private static int[] nested(int[] outer, int[] inner) {
    Map<List<Integer>, Integer> numbers = new HashMap<>();
    return IntStream.range(0, outer.length)
        .map(i -> numbers.computeIfAbsent(List.of(outer[i], inner[i]), key -> numbers.size()))
        .toArray();
  }
}
