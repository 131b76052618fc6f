package ngk.internal.data.table;

import java.util.Arrays;
import java.util.List;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/** Times to an event. A row is at risk after its entry, up to and including its time. */
public final class Times implements Response {
  /** The strata of rows that all share one baseline hazard. */
  public static final Column NO_STRATA = Column.numeric("strata", new double[0]);

  private final double[] values;
  private final double[] events;
  private final List<String> causes;
  private final double[] entries;
  private final Column strata;

  /**
   * The sorted event times. They are cached because sorting is most of a partial likelihood's cost.
   */
  private EventTimes eventTimes;

  /**
   * Takes unchecked values.
   *
   * @param events 0 where a time was censored, and otherwise its cause, counted from 1
   * @param causes the labels of competing causes; empty if there is one kind of event
   * @param entries empty if every row is at risk from the start
   * @param strata a factor whose levels each have a baseline hazard, or {@link #NO_STRATA}
   */
  public Times(
      double[] values, double[] events, List<String> causes, double[] entries, Column strata) {
    this.values = values;
    this.events = events;
    this.causes = causes;
    this.entries = entries;
    this.strata = strata;
  }

  /** Right-censored times with one kind of event. */
  public static Times of(double[] values, double[] events) {
    return new Times(values, events, List.of(), new double[0], NO_STRATA);
  }

  @Override
  public double[] values() {
    return values;
  }

  @Override
  public double[] events() {
    return events;
  }

  /** The competing causes. */
  @Override
  public List<String> classes() {
    return causes;
  }

  public double[] entries() {
    return entries;
  }

  public Column strata() {
    return strata;
  }

  public int causeCount() {
    return Math.max(1, causes.size());
  }

  public int stratumCount() {
    return Math.max(1, strata.levels().size());
  }

  public int stratum(int row) {
    return strata.isFactor() ? (int) strata.values()[row] : 0;
  }

  public double entry(int row) {
    return entries.length > 0 ? entries[row] : Double.NEGATIVE_INFINITY;
  }

  /** Returns an indicator of the rows that ended in a cause. Causes are counted from 0 here. */
  public double[] endedBy(int cause) {
    return Vectors.map(events, event -> event == cause + 1 ? 1 : 0);
  }

  /** Returns these times with other events. */
  public Times withEvents(double[] others, List<String> otherCauses) {
    return new Times(values, others, otherCauses, entries, strata);
  }

  /** Returns a copy in which exit and entry times that differ only by rounding are equal. */
  public Times tied() {
    double[] all = Rounding.tied(Matrices.flatten(new double[][] {values, entries}));
    return new Times(
        Arrays.copyOf(all, values.length),
        events,
        causes,
        Arrays.copyOfRange(all, values.length, all.length),
        strata);
  }

  public synchronized EventTimes eventTimes() {
    if (eventTimes == null) {
      eventTimes = EventTimes.of(this);
    }
    return eventTimes;
  }

  @Override
  public Times rows(int[] rows) {
    return new Times(
        Vectors.take(values, rows),
        Vectors.take(events, rows),
        causes,
        entries.length > 0 ? Vectors.take(entries, rows) : entries,
        strata.isFactor() ? strata.rows(rows) : strata);
  }

  @Override
  public Times withValues(double[] others) {
    return new Times(others, events, causes, entries, strata);
  }

  @Override
  public double[][] parts() {
    double[][] parts = {values, events};
    parts = entries.length > 0 ? Matrices.stack(parts, entries) : parts;
    return strata.isFactor() ? Matrices.stack(parts, strata.values()) : parts;
  }

  @Override
  public boolean isMatched() {
    return strata.isFactor() && entries.length == 0 && Column.isConstant(values);
  }
}
