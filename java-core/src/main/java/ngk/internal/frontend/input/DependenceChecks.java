package ngk.internal.frontend.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
import ngk.internal.data.table.Places;
import ngk.internal.data.table.RandomSlope;
import ngk.internal.numerics.linalg.Indices;

/**
 * The checks of groupings, random slopes, times, places and designs. Rows in messages count from 1.
 */
public final class DependenceChecks {
  private static final int MOST_SLOPES = 5;

  /**
   * Crossed groupings are solved as dense blocks, whose work grows with the number of rows and with
   * the number of effects.
   */
  private static final int MOST_CROSSED_ROWS = 20_000;

  private static final int MOST_CROSSED_EFFECTS = 300;

  private DependenceChecks() {}

  /** {@code slopes} are the positions of the columns whose slopes vary with the first grouping. */
  public static Dependence of(Frame data, int[] slopes, boolean degrees) {
    if (data.groupings().design().any()) {
      Checks.require(
          !data.groupings().any() && slopes.length == 0 && !degrees,
          "A design, or R's argument cluster, cannot be combined with subject, random_slopes, serial or coordinates. Leave those out: its errors allow for any dependence within the clusters.");
      return Dependence.ofSurvey(data.groupings().design().checked(data.rowCount()));
    }
    List<Grouping> groupings = new ArrayList<>();
    data.groupings().factors().forEach(factor -> groupings.add(grouping(factor, groupings)));
    if (slopes.length > 0) {
      Checks.require(
          !groupings.isEmpty(),
          "random_slopes needs a grouping by which the slopes vary. Give subject, or leave random_slopes unset.");
      groupings.set(0, withSlopes(groupings.get(0), data, slopes));
    }
    if (degrees || data.groupings().coordinates().length > 0) {
      return inSpace(data, groupings, degrees);
    }
    double[] times = data.groupings().serial();
    int[] bad = Indices.where(times.length, i -> !Double.isFinite(times[i]));
    if (bad.length > 0) {
      throw Checks.bad(
          "serial is %s in row %s. Give every row its time, or drop such rows.",
          Double.isNaN(times[bad[0]]) ? "missing" : "infinite", bad[0] + 1);
    }
    Dependence dependence = Dependence.of(groupings, times, data.y().values());
    Checks.require(
        !dependence.serial() || dependence.spacing() > 0,
        "serial never changes, so it orders nothing. Give each row's time, or leave serial out.");
    Checks.require(
        !dependence.crossesLevels() || fitsBesideCorrelatedNoise(groupings, times.length),
        "serial never changes within a subject, so all rows form one series. The subjects may then have %s effects on %s rows, and they have more. Give each row's own time, or leave subject or serial out.",
        MOST_CROSSED_EFFECTS,
        MOST_CROSSED_ROWS);
    requireFewCrossed(dependence);
    return dependence;
  }

  private static Dependence inSpace(Frame data, List<Grouping> groupings, boolean degrees) {
    Places places = places(data, degrees);
    Checks.require(
        places.count() > 0,
        "coordinate_type is set, but the rows have no coordinates. Give coordinates, or leave coordinate_type unset.");
    Checks.require(
        data.groupings().serial().length == 0,
        "The noise can be correlated in space or in time, but not in both. Leave out coordinates or serial. A few periods can be given as subject.");
    Dependence dependence = Dependence.inSpace(groupings, places);
    Checks.require(
        dependence.spacing() > 0,
        "coordinates are the same in every row. Give each row's place, or leave coordinates out.");
    Checks.require(
        fitsBesideCorrelatedNoise(groupings, places.count()),
        "With coordinates, subject may have %s effects on %s rows, and it has %s on %s. Leave one of the two out. Rows at one place need no subject.",
        MOST_CROSSED_EFFECTS,
        MOST_CROSSED_ROWS,
        effectCount(groupings),
        places.count());
    return dependence;
  }

  private static int effectCount(List<Grouping> groupings) {
    return groupings.stream()
        .mapToInt(grouping -> grouping.labels().size() * grouping.width())
        .sum();
  }

  /** Noise that is correlated between levels makes one dense block of all their effects. */
  private static boolean fitsBesideCorrelatedNoise(List<Grouping> groupings, int rows) {
    return groupings.isEmpty()
        || (effectCount(groupings) <= MOST_CROSSED_EFFECTS && rows <= MOST_CROSSED_ROWS);
  }

  /** The places of training rows or of new ones; none if they have no coordinates. */
  public static Places places(Frame data, boolean degrees) {
    Places places = Places.of(data.groupings().coordinates(), degrees);
    for (int i = 0; i < places.count(); i++) {
      double sum = places.x()[i] + places.y()[i];
      Checks.require(
          Double.isFinite(sum),
          "coordinates are %s in row %s. Give every row its place, or drop such rows.",
          Double.isNaN(sum) ? "missing" : "infinite",
          i + 1);
      Checks.require(
          !degrees || (Math.abs(places.y()[i]) <= 90 && Math.abs(places.x()[i]) <= 360),
          "coordinates has the longitude %s and the latitude %s in row %s, which is no place on the globe. Give the longitude first and the latitude second, in degrees.",
          places.x()[i],
          places.y()[i],
          i + 1);
    }
    return places;
  }

  private static String argument(String name) {
    return name.equals("subject") ? name : "The grouping '" + name + "' in subject";
  }

  private static Grouping grouping(Column factor, List<Grouping> earlier) {
    String argument = argument(factor.name());
    int rows = factor.values().length;
    int[] missing = Indices.where(rows, i -> Double.isNaN(factor.values()[i]));
    if (missing.length > 0) {
      throw Checks.bad(
          "%s is missing in row %s. Give every row its subject, or drop such rows.",
          argument, missing[0] + 1);
    }
    Checks.require(
        factor.levels().size() < rows,
        "%s is different in every row, so subjects cannot be told from noise. Leave it out, or check that it is the right column.",
        argument);
    Checks.require(
        factor.levels().size() > 1,
        "%s is the same in every row. Leave it out, or check that it is the right column.",
        argument);
    Grouping grouping = Grouping.of(factor);
    for (Grouping other : earlier) {
      Checks.require(
          !(grouping.nestedIn(other) && other.nestedIn(grouping)),
          "%s groups the rows just as '%s' does. Leave one of them out.",
          argument,
          other.name());
    }
    return grouping;
  }

  private static Grouping withSlopes(Grouping grouping, Frame data, int[] positions) {
    List<RandomSlope> slopes = new ArrayList<>();
    for (int position : positions) {
      Column column = data.columns().get(position);
      Checks.require(
          column.missingCount() == 0,
          "random_slopes names '%s', which has missing values. Drop those rows, or fill the cells.",
          column.name());

      Checks.require(
          !grouping.isDescribedBy(column),
          "random_slopes names '%s', which never changes within a subject, so no subject has a slope in it. Remove it from random_slopes.",
          column.name());
      slopes.addAll(RandomSlope.of(column, position));
    }
    Checks.require(
        slopes.size() <= MOST_SLOPES,
        "random_slopes makes %s slopes, counting each further level of a factor, and the limit is %s. Name fewer columns.",
        slopes.size(),
        MOST_SLOPES);
    return grouping.withSlopes(slopes);
  }

  private static void requireFewCrossed(Dependence dependence) {
    List<Grouping> ordered =
        Arrays.stream(dependence.finestFirst()).mapToObj(dependence.groupings()::get).toList();
    int effects = 0;
    for (int g = 1; g < ordered.size(); g++) {
      if (effects > 0 || !ordered.get(g - 1).nestedIn(ordered.get(g))) {
        effects += ordered.get(g).labels().size() * ordered.get(g).width();
      }
    }
    int rows = dependence.clusters().length;
    Checks.require(
        effects == 0 || (effects <= MOST_CROSSED_EFFECTS && rows <= MOST_CROSSED_ROWS),
        "The groupings in subject are crossed, with %s rows and %s effects beside those of the largest grouping. The limits are %s rows and %s such effects. Use fewer rows, or make a small grouping a covariate.",
        rows,
        effects,
        MOST_CROSSED_ROWS,
        MOST_CROSSED_EFFECTS);
  }
}
