package ngk.internal.data.table;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import ngk.internal.numerics.linalg.Vectors;

/**
 * What some numbers count: nothing in particular, time since 1970, or a length of time.
 *
 * @param seconds the length of one unit; 0 for plain numbers
 * @param zone the time zone of timestamps that are instants. It is empty for dates, and for clock
 *     times without a zone, which are counted as if their clock showed UTC.
 */
public record Unit(Kind kind, double seconds, Optional<ZoneId> zone) {
  private Unit(Kind kind, double seconds) {
    this(kind, seconds, Optional.empty());
  }

  /** Values convert only between units of one kind. */
  public enum Kind {
    NUMBERS("plain numbers"),
    MOMENTS("dates or timestamps"),
    DURATIONS("durations (timedelta or difftime)");

    private final String words;

    Kind(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }
  }

  private static final int DAY = 86_400;
  private static final double FARTHEST = 3e13;

  public static final Unit NONE = new Unit(Kind.NUMBERS, 0);
  public static final Unit SECONDS = new Unit(Kind.DURATIONS, 1);

  /** Timestamps without a zone. */
  public static final Unit CLOCK_TIMES = new Unit(Kind.MOMENTS, 1);

  public static final Unit TIMESTAMPS = CLOCK_TIMES.in(ZoneOffset.UTC);
  public static final Unit DATES = new Unit(Kind.MOMENTS, DAY);

  /** Whole months, as the year and its twelfths: April 2020 is 2020.25. */
  public static final Unit MONTHS = new Unit(Kind.MOMENTS, 31_556_952);

  /**
   * Returns the unit of dates or of durations with a given length in seconds. At most one of the
   * two lengths is positive.
   */
  public static Unit of(double ofMoments, double ofDurations) {
    if (ofMoments > 0) {
      return new Unit(Kind.MOMENTS, ofMoments);
    }
    return ofDurations > 0 ? new Unit(Kind.DURATIONS, ofDurations) : NONE;
  }

  /** This unit, counting instants that are shown in a zone. */
  public Unit in(ZoneId other) {
    return new Unit(kind, seconds, Optional.of(other));
  }

  /** The unit's length if it is of this kind, and otherwise 0. */
  public double secondsIf(Kind wanted) {
    return kind == wanted ? seconds : 0;
  }

  /**
   * Converts values from this unit to another of the same kind. If only one of the two has a zone,
   * a value keeps its clock time in that zone.
   */
  public double[] to(Unit other, double[] values) {
    return equals(other) ? values : Vectors.map(values, v -> Double.isFinite(v) ? to(other, v) : v);
  }

  private double to(Unit other, double value) {
    double total = equals(MONTHS) ? startOfMonth(value) : value * seconds;
    if (zone.isPresent() && other.zone.isEmpty()) {
      total += zone.get().getRules().getOffset(second(total)).getTotalSeconds();
    } else if (zone.isEmpty() && other.zone.isPresent()) {
      LocalDateTime clock = LocalDateTime.ofInstant(second(total), ZoneOffset.UTC);
      total -= other.zone.get().getRules().getOffset(clock).getTotalSeconds();
    }
    return other.equals(MONTHS) ? monthOf(total) : total / other.seconds;
  }

  /** The second in which a time lies. Any time beyond a million years counts as that far away. */
  private static Instant second(double total) {
    return Instant.ofEpochSecond((long) Math.floor(Vectors.clamp(total, -FARTHEST, FARTHEST)));
  }

  private static double startOfMonth(double years) {
    return LocalDate.EPOCH.plusMonths(Math.round(12 * (years - 1970))).toEpochDay() * (double) DAY;
  }

  private static double monthOf(double total) {

    LocalDate first = LocalDate.ofInstant(second(total), ZoneOffset.UTC).withDayOfMonth(1);
    return 1970 + ChronoUnit.MONTHS.between(LocalDate.EPOCH, first) / 12.0;
  }

  /** The name of a duration's unit, such as "days". */
  public String name() {
    return switch ((int) seconds) {
      case 1 -> "seconds";
      case 60 -> "minutes";
      case 3600 -> "hours";
      case DAY -> "days";
      case 7 * DAY -> "weeks";
      default -> "units of " + Checks.show(seconds) + " seconds";
    };
  }

  /** A value as a user would read it: with its unit, or as a date and time in its zone. */
  public String show(double value) {
    return switch (kind) {
      case NUMBERS -> Rounding.shown(value);
      case DURATIONS -> Rounding.shown(value) + " " + name();
      case MOMENTS ->
          DateTimeFormatter.ISO_OFFSET_DATE_TIME
              .format(
                  Instant.ofEpochMilli((long) (1000 * to(TIMESTAMPS, value)))
                      .atZone(zone.orElse(ZoneOffset.UTC)))
              .replace("T00:00:00Z", "");
    };
  }
}
