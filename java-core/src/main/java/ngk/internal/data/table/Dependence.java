package ngk.internal.data.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * How rows depend on one another: through shared random effects, or by being close in time or in
 * space.
 *
 * @param times each row's time; none unless the noise is serial
 * @param spacing the usual gap between two times of a series, or the radius of the places
 * @param clusters for each row, a number that it shares with all rows on which it may depend; none
 *     for independent rows, and for new ones
 * @param seriesGrouping the position of the grouping within whose levels time runs, or −1 for the
 *     one with the most levels, or {@link #ACROSS_LEVELS}
 * @param places where each row lies; none unless the noise is spatial
 * @param survey how the rows were sampled, if they are a survey. The model takes such rows to be
 *     independent, and its errors allow for the design.
 */
public record Dependence(
    List<Grouping> groupings,
    double[] times,
    double spacing,
    int[] clusters,
    int seriesGrouping,
    Places places,
    SurveyDesign survey) {
  /** Independent rows. */
  public static final Dependence NONE = ofNewRows(List.of());

  /**
   * The {@code seriesGrouping} of rows that form one series, because time changes within the levels
   * of no grouping. A random effect for the year is such a grouping.
   */
  private static final int ACROSS_LEVELS = -2;

  /** A long series is cut into independent stretches of about this many rows. */
  private static final int STRETCH = 2500;

  /** More places than this are cut into independent regions of half as many or more. */
  private static final int REGION = 8192;

  /** A dependence without places. */
  public Dependence(
      List<Grouping> groupings,
      double[] times,
      double spacing,
      int[] clusters,
      int seriesGrouping) {
    this(groupings, times, spacing, clusters, seriesGrouping, Places.NONE, SurveyDesign.NONE);
  }

  /** Returns the dependence of training rows whose noise is correlated in space. */
  public static Dependence inSpace(List<Grouping> groupings, Places places) {
    int[] clusters = groupings.isEmpty() ? places.regions(REGION) : new int[places.count()];
    return new Dependence(
        groupings, new double[0], places.radius(), clusters, -1, places, SurveyDesign.NONE);
  }

  public static Dependence ofSurvey(SurveyDesign survey) {
    return new Dependence(List.of(), new double[0], 1, new int[0], -1, Places.NONE, survey);
  }

  public static Dependence ofNewRows(List<Grouping> groupings) {
    return new Dependence(groupings, new double[0], 1, new int[0], -1);
  }

  /** Returns the dependence of training rows, each of which has a level of every grouping. */
  public static Dependence of(List<Grouping> groupings, double[] times) {
    return of(groupings, times, new double[times.length]);
  }

  /**
   * Returns that dependence, where the responses help to choose the grouping in which time runs.
   */
  public static Dependence of(List<Grouping> groupings, double[] times, double[] y) {
    if (groupings.isEmpty() && times.length == 0) {
      return NONE;
    }
    int series =
        times.length == 0 || groupings.isEmpty()
            ? -1
            : SeriesChoice.of(groupings, bySize(groupings), times, y).orElse(ACROSS_LEVELS);
    int[] clusters =
        groupings.isEmpty()
            ? stretches(times)
            : series == ACROSS_LEVELS ? new int[times.length] : connectedComponents(groupings);
    Dependence unspaced = new Dependence(groupings, times, 1, clusters, series);
    double[] gaps =
        Arrays.stream(unspaced.gaps(unspaced.inTime()))
            .filter(gap -> gap > 0 && Double.isFinite(gap))
            .sorted()
            .toArray();
    return new Dependence(
        groupings,
        times,
        gaps.length == 0 ? Double.NaN : gaps[gaps.length / 2],
        clusters,
        unspaced.seriesGrouping);
  }

  private static int[] bySize(List<Grouping> groupings) {
    return Indices.largest(
        Vectors.of(groupings.size(), g -> groupings.get(g).labels().size()), groupings.size());
  }

  /** This dependence with the same groupings, but other slopes. */
  public Dependence with(List<Grouping> others) {
    return new Dependence(others, times, spacing, clusters, seriesGrouping, places, survey);
  }

  private static int[] stretches(double[] times) {
    return periods(times, Math.max(1, (int) Math.round(times.length / (double) STRETCH)));
  }

  /**
   * Returns each row's cluster, named by one of its rows. A cluster is a connected component of
   * rows that share a level of some grouping.
   */
  private static int[] connectedComponents(List<Grouping> groupings) {
    int[] parents = Indices.range(0, groupings.get(0).ids().length);
    for (Grouping grouping : groupings) {
      int[] someRow = new int[grouping.labels().size()];
      for (int i = 0; i < parents.length; i++) {
        someRow[grouping.ids()[i]] = i;
      }
      for (int i = 0; i < parents.length; i++) {
        parents[root(parents, i)] = root(parents, someRow[grouping.ids()[i]]);
      }
    }
    return IntStream.range(0, parents.length).map(i -> root(parents, i)).toArray();
  }

  private static int root(int[] parents, int row) {
    int at = row;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  public boolean any() {
    return !groupings.isEmpty() || correlated();
  }

  /** Whether the noise is correlated, in time or in space. */
  public boolean correlated() {
    return serial() || spatial();
  }

  public boolean spatial() {
    return places.count() > 0;
  }

  /** Cuts rows with correlated noise into about √n periods or regions, and returns each row's. */
  public int[] blocks() {
    return spatial() ? places.regions((int) (1.5 * Math.sqrt(places.count()))) : periods(times);
  }

  static int[] periods(double[] times) {
    return periods(times, Math.ceil(Math.sqrt(times.length)));
  }

  /** Cuts the rows into periods that hold about equally many, and returns each row's. */
  private static int[] periods(double[] times, double count) {
    return Arrays.stream(Ranks.of(times).uniform())
        .mapToInt(share -> (int) (share * count))
        .toArray();
  }

  public boolean serial() {
    return times.length > 0;
  }

  public Dependence rows(int[] rows) {
    return any() || survey.any()
        ? new Dependence(
            groupings.stream().map(grouping -> grouping.rows(rows)).toList(),
            serial() ? Vectors.take(times, rows) : times,
            spacing,
            clusters.length == 0 ? clusters : Indices.take(clusters, rows),
            seriesGrouping,
            places.rows(rows),
            survey.rows(rows))
        : this;
  }

  /**
   * Returns the positions of the groupings, in descending order of their numbers of levels. A
   * grouping whose levels are time series comes first, however few they are.
   */
  public int[] finestFirst() {
    int[] first = seriesGrouping < 0 ? new int[0] : new int[] {seriesGrouping};
    return Indices.join(first, Indices.minus(bySize(groupings), first));
  }

  /**
   * Returns each row's time series: its level of the first of {@link #finestFirst}, or its cluster
   * if time runs within no grouping.
   */
  public int[] series() {
    return groupings.isEmpty() || crossesLevels()
        ? clusters
        : groupings.get(finestFirst()[0]).ids();
  }

  /** Whether the noise is correlated between the levels of every grouping, in time or in space. */
  public boolean crossesLevels() {
    return spatial() || seriesGrouping == ACROSS_LEVELS;
  }

  /**
   * The rows series by series, each in the order of time. Clusters that lie together stay in place.
   */
  public int[] inTime() {
    if (!serial()) {
      return new int[0];
    }
    int[] series = series();
    int[] first = new int[Arrays.stream(series).max().orElse(0) + 1];
    for (int i = series.length - 1; i >= 0; i--) {
      first[series[i]] = i;
    }
    return Ranks.sortedBy(Ranks.order(times), i -> first[series[i]]);
  }

  /**
   * Returns the time from each row to the next, for an order from {@link #inTime}. The gap is
   * infinite at the end of a series.
   */
  public double[] gaps(int[] order) {
    int[] series = series();
    return Vectors.of(
        order.length,
        at ->
            at + 1 < order.length && series[order[at + 1]] == series[order[at]]
                ? times[order[at + 1]] - times[order[at]]
                : Double.POSITIVE_INFINITY);
  }

  /** Returns the position just past the consecutive rows that share a given row's cluster. */
  public int endOfRun(int row) {
    int end = row + 1;
    while (end < clusters.length && clusters[end] == clusters[row]) {
      end++;
    }
    return end;
  }
}
