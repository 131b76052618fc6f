package ngk.internal.frontend.input;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Unit;
import ngk.internal.data.table.Unit.Kind;
import ngk.internal.frontend.io.Store;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The units of a table's dates and durations.
 *
 * @param columns by name, the unit of each column that holds dates or durations
 * @param stated whether the other columns are known to hold plain numbers. This is not known for
 *     arrays from Java, nor for older models, which kept a duration as seconds and did not say so.
 */
public record Units(Map<String, Unit> columns, Unit response, boolean stated) {
  public static final Units UNSTATED = new Units(Map.of(), Unit.NONE, false);

  /** The time zone database has these names, and Java leaves them out. */
  private static final Map<String, String> OMITTED_ZONES =
      Map.of("EST", "-05:00", "MST", "-07:00", "HST", "-10:00", "ROC", "Asia/Taipei");

  public Units {
    columns = Map.copyOf(columns);
  }

  static Units from(Store fields, List<String> names) {
    double[] moments = fields.numbers("time_units");
    double[] durations = fields.numbers("duration_units");
    List<String> zones = fields.strings("time_zones");
    Map<String, Unit> columns = new HashMap<>();
    for (int j = 0; j < Math.min(names.size(), Math.max(moments.length, durations.length)); j++) {
      Unit unit = Unit.of(at(moments, j), at(durations, j));
      if (unit.equals(Unit.CLOCK_TIMES)) {
        // Older models did not record zones, and took every timestamp for an instant.
        unit = inZone(j < zones.size() ? zones.get(j) : "Z");
      }
      if (!unit.equals(Unit.NONE)) {
        columns.put(names.get(j), unit);
      }
    }
    Unit response =
        Unit.of(at(fields.numbers("y_time_unit"), 0), at(fields.numbers("y_duration_unit"), 0));
    return new Units(columns, response, fields.has("duration_units"));
  }

  /**
   * The unit of timestamps in a named zone. They are instants even if Java does not know the name.
   */
  private static Unit inZone(String name) {
    try {
      return name.isEmpty()
          ? Unit.CLOCK_TIMES
          : Unit.CLOCK_TIMES.in(ZoneId.of(name, OMITTED_ZONES));
    } catch (DateTimeException unknown) {
      return Unit.TIMESTAMPS;
    }
  }

  private static double at(double[] lengths, int position) {
    return position < lengths.length ? lengths[position] : 0;
  }

  public Store toStore(List<String> names) {
    Store.Builder fields = new Store.Builder();
    if (lengths(names, Kind.MOMENTS).length > 0) {
      fields.put("time_units", lengths(names, Kind.MOMENTS));
      fields.put(
          "time_zones",
          names.stream().map(name -> of(name).zone().map(ZoneId::getId).orElse("")).toList());
    }
    if (stated || lengths(names, Kind.DURATIONS).length > 0) {
      fields.put("duration_units", lengths(names, Kind.DURATIONS));
    }
    if (!response.equals(Unit.NONE)) {
      fields.put(
          response.kind() == Kind.MOMENTS ? "y_time_unit" : "y_duration_unit", response.seconds());
    }
    return fields.build();
  }

  private double[] lengths(List<String> names, Kind kind) {
    return columns.values().stream().anyMatch(unit -> unit.kind() == kind)
        ? Vectors.of(names.size(), j -> of(names.get(j)).secondsIf(kind))
        : new double[0];
  }

  /**
   * The units as a fit stores them: a column that was not declared to be a time was a plain number.
   */
  public Units fitted() {
    return new Units(columns, response, true);
  }

  public Unit of(String column) {
    return columns.getOrDefault(column, Unit.NONE);
  }

  /**
   * New values in the unit that a fit with these units had for them.
   *
   * @param what names the values in an error
   */
  public double[] converted(double[] values, Unit given, Unit fitted, String what) {
    boolean unrecorded = !stated && fitted.equals(Unit.NONE) && given.kind() == Kind.DURATIONS;
    Unit target = unrecorded ? Unit.SECONDS : fitted;
    if (given.kind() != target.kind()) {
      String before = target.kind().words() + " in the fit";
      String now = given.kind().words() + " in the new data";
      throw Checks.bad(
          "%s holds %s. Give it the type that it had in the fit.",
          what, target.equals(Unit.NONE) ? now + ", and " + before : before + ", and " + now);
    }
    return given.to(target, values);
  }
}
