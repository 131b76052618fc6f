package ngk.internal.frontend.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import ngk.internal.data.table.Unit;
import ngk.internal.frontend.io.Lists;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * One axis of a panel.
 *
 * @param limits where the axis starts and ends; it is reversed if the start is the larger
 * @param ticks none if R or Python may choose them
 * @param column the column of the data whose units the axis has, or empty
 * @param upright whether the ticks' labels are turned by 90 degrees
 */
public record Axis(
    String label,
    double[] limits,
    double[] ticks,
    List<String> tickLabels,
    String column,
    boolean upright) {
  private static final double MARGIN = 0.04;

  /** The most ticks that R or matplotlib put on an axis by themselves. */
  private static final int MOST_FREE_TICKS = 9;

  static Axis between(String label, double start, double end) {
    return new Axis(label, new double[] {start, end}, new double[0], List.of(), "", false);
  }

  /** An axis that holds all the finite values, with a margin. */
  static Axis around(String label, double[]... values) {
    double[] range = range(values);
    double margin =
        range[1] > range[0]
            ? MARGIN * (range[1] - range[0])
            : Math.max(0.5, MARGIN * Math.abs(range[0]));
    return between(label, range[0] - margin, range[1] + margin);
  }

  /** The least and the greatest finite value, or zeros if there is none. */
  static double[] range(double[]... values) {
    DoubleSummaryStatistics all =
        Arrays.stream(values)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    return all.getCount() == 0 ? new double[2] : new double[] {all.getMin(), all.getMax()};
  }

  static Axis share(String label) {
    return around(label, new double[] {0, 1});
  }

  /** Names at 0, 1, …, which read from the top down on a vertical axis. */
  static Axis rows(List<String> names) {
    return rows(names, 0);
  }

  /** A vertical axis of names at 0, 1, … from the top down, with some empty rows at the bottom. */
  static Axis rows(List<String> names, int spare) {
    return between("", names.size() + spare - 0.4, -0.6)
        .named(Vectors.of(names.size(), i -> i), names);
  }

  Axis named(double[] at, List<String> names) {
    return new Axis(label, limits, at, names, column, upright);
  }

  /** Turns the labels if they would collide along this many inches. */
  Axis turnedToFit(double inches) {
    boolean crowded = tickLabels.size() * (Names.inches(tickLabels) + 0.08) > inches;
    return new Axis(label, limits, ticks, tickLabels, column, crowded);
  }

  Axis inUnitsOf(String name) {
    return new Axis(label, limits, ticks, tickLabels, name, upright);
  }

  /** The value at a share of the way along the axis. */
  double at(double share) {
    return limits[0] + share * (limits[1] - limits[0]);
  }

  /** The share of the way along the axis at which a value lies. */
  double shareOf(double value) {
    return (value - limits[0]) / (limits[1] - limits[0]);
  }

  /** This axis with round ticks over its present limits. */
  Axis ticked() {
    return ticked(6);
  }

  /**
   * This axis with fewer ticks, if its ticks are not fixed and their labels are so long that they
   * might collide along this many inches.
   */
  Axis tickedToFit(double inches) {
    if (ticks.length > 0 || !(Math.abs(limits[1] - limits[0]) > Double.MIN_NORMAL)) {
      return this;
    }
    return labelsWithin(inches) >= MOST_FREE_TICKS ? this : tickedWithin(inches);
  }

  /** This axis with as many round ticks as have room along this many inches. */
  Axis tickedWithin(double inches) {
    return ticked(Vectors.clamp(labelsWithin(inches) - 1, 3, 6));
  }

  private double labelsWithin(double inches) {
    return inches / (1.2 * Names.inches(ticked().tickLabels) + 0.12);
  }

  /** This axis with round ticks, and at most this many steps between them. */
  private Axis ticked(double steps) {
    double low = Vectors.min(limits);
    double high = Vectors.max(limits);
    double rough = (high - low) / steps;
    BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(rough)));
    double ratio = rough / power.doubleValue();
    BigDecimal step = power.multiply(BigDecimal.valueOf(ratio > 5 ? 10 : ratio > 2 ? 5 : 2));
    double first = Math.ceil(low / step.doubleValue());
    int count = (int) (Math.floor(high / step.doubleValue()) - first) + 1;
    double[] at = Vectors.of(count, i -> (first + i) * step.doubleValue());
    return named(at, Arrays.stream(at).mapToObj(value -> figures(value, 12)).toList());
  }

  /** A label with the name of a duration's unit, or with the zone in which instants are drawn. */
  public static String withUnit(String label, Unit unit) {
    if (unit.zone().filter(zone -> !zone.normalized().equals(ZoneOffset.UTC)).isPresent()) {
      return label + " (UTC)";
    }
    return unit.kind() == Unit.Kind.DURATIONS ? label + " (" + unit.name() + ")" : label;
  }

  /** This axis made longer by a tick for missing cells, which has {@code gap} before it. */
  Axis withMissing(double at, double gap) {
    Axis withTicks = ticks.length > 0 ? this : ticked(4);
    int[] kept = Indices.where(withTicks.ticks.length, i -> withTicks.ticks[i] < at - 0.99 * gap);
    List<String> names = new ArrayList<>(Lists.take(withTicks.tickLabels, kept));
    names.add("missing");
    return between(label, limits[0], at + 0.5 * gap)
        .named(Vectors.append(Vectors.take(withTicks.ticks, kept), at), names);
  }

  /** This axis with an empty strip at its end, which takes a share of the new length. */
  Axis withStrip(double share) {
    double[] longer = {limits[0], at(1 / (1 - share))};
    return new Axis(label, longer, ticks, tickLabels, column, upright);
  }

  /** A number to some significant figures, without trailing zeros. */
  static String figures(double value, int count) {
    BigDecimal rounded = new BigDecimal(value, new MathContext(count)).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 6 ? rounded.toString() : rounded.toPlainString();
  }
}
