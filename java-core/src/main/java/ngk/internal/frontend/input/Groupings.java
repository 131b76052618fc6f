package ngk.internal.frontend.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.KnownLabels;
import ngk.internal.frontend.io.Records;
import ngk.internal.frontend.io.Store;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * What the user says of how the rows depend on one another.
 *
 * @param factors the subject, and then any further groupings
 * @param serial each row's time, or none
 * @param coordinates every row's first coordinate and then every row's second, or none
 * @param design how a survey's rows were sampled
 */
public record Groupings(
    List<Column> factors, double[] serial, double[] coordinates, DesignColumns design) {
  public static final Groupings NONE =
      new Groupings(List.of(), new double[0], new double[0], DesignColumns.NONE);

  private static final String SUBJECT = "subject";

  static Groupings from(Store fields) {
    List<Column> factors = new ArrayList<>();
    if (fields.has(SUBJECT)) {
      String name = fields.has("subject_name") ? fields.string("subject_name") : SUBJECT;
      factors.add(factor(name, fields.numbers(SUBJECT), fields.strings("subject_labels")));
    }
    for (int g = 0; fields.hasUnder("groupings." + g); g++) {
      Store grouping = fields.nested("groupings." + g);
      factors.add(
          factor(grouping.string("name"), grouping.numbers("codes"), grouping.strings("labels")));
    }
    return new Groupings(
        factors,
        fields.numbers("serial"),
        fields.numbers("coordinates"),
        Records.read(DesignColumns.class, fields.nested("design")));
  }

  private static Column factor(String name, double[] codes, List<String> labels) {
    Checks.require(
        Arrays.stream(codes).noneMatch(code -> code < 0 || code >= labels.size() || code % 1 > 0),
        "subject must hold positions in subject_labels, counted from 0.");
    return KnownLabels.merged(new Column(name, codes, labels).compacted());
  }

  /** The groupings as fields. A field is absent unless it is used. */
  Store toStore() {
    Store.Builder fields = new Store.Builder();
    for (int g = 0; g < factors.size(); g++) {
      Column factor = factors.get(g);
      String prefix = "groupings." + (g - 1) + ".";
      fields.put(g == 0 ? SUBJECT : prefix + "codes", factor.values());
      fields.put(g == 0 ? "subject_labels" : prefix + "labels", factor.levels());
      if (g > 0 || !factor.name().equals(SUBJECT)) {
        fields.put(g == 0 ? "subject_name" : prefix + "name", factor.name());
      }
    }
    if (coordinates.length > 0) {
      fields.put("coordinates", coordinates);
    }
    if (design.any()) {
      fields.put("design", Records.write(design));
    }
    return (serial.length > 0 ? fields.put("serial", serial) : fields).build();
  }

  void requireRows(int rows) {
    design.requireRows(rows);
    factors.forEach(factor -> Frame.requireLength(factor.name(), factor.values(), rows));
    Frame.requireLength("serial", serial.length == 0 ? null : serial, rows);
    Checks.require(
        coordinates.length == 0 || coordinates.length == 2 * rows,
        "coordinates has %s numbers, but X has %s rows. Give two coordinates for each row.",
        coordinates.length,
        rows);
  }

  public boolean any() {
    return !factors.isEmpty() || serial.length > 0 || coordinates.length > 0;
  }

  /** These groupings with one more, which replaces any grouping of the same name. */
  public Groupings with(Column factor) {
    List<Column> all = new ArrayList<>(factors);
    int known = factors.stream().map(Column::name).toList().indexOf(factor.name());
    if (known < 0) {
      all.add(factor);
    } else {
      all.set(known, factor);
    }
    return new Groupings(all, serial, coordinates, design);
  }

  Groupings rows(int[] rows) {
    return new Groupings(
        factors.stream().map(factor -> factor.rows(rows).compacted()).toList(),
        serial.length == 0 ? serial : Vectors.take(serial, rows),
        coordinates.length == 0
            ? coordinates
            : Matrices.flatten(Matrices.columns(Matrices.split(coordinates, 2), rows)),
        design.rows(rows));
  }
}
