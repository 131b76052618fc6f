package ngk.internal.frontend.arguments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
import ngk.internal.data.table.KnownLabels;
import ngk.internal.data.table.RandomSlope;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.input.Schema;

/** Finds the subjects of new rows among those of a fit. */
public final class NewSubjects {
  private NewSubjects() {}

  /**
   * Each of the fit's groupings on the new rows. The given groupings are matched by name, or else
   * in order, and a grouping that is not given has no known level.
   */
  public static Dependence of(Dependence fitted, Frame data, Schema schema, List<String> warnings) {
    List<Column> given = data.groupings().factors();
    List<String> names = fitted.groupings().stream().map(Grouping::name).toList();
    Checks.require(
        given.isEmpty() || !names.isEmpty(),
        "The model was fitted without subject, so it has no intercept for one. Leave subject out.");
    List<String> offered = given.stream().map(Column::name).toList();
    boolean byName = names.containsAll(offered);
    Checks.require(
        byName
            || given.size() == 1
            || (given.size() == names.size() && Collections.disjoint(names, offered)),
        "subject has the groupings %s, and the fit has %s. Give the fit's, or some of them.",
        Checks.quoted(offered),
        Checks.quoted(names));
    List<Grouping> groupings = new ArrayList<>();
    for (Grouping grouping : fitted.groupings()) {
      int place = byName ? offered.indexOf(grouping.name()) : groupings.size();
      int[] ids = new int[data.rowCount()];
      Arrays.fill(ids, -1);
      if (place >= 0 && place < given.size()) {
        ids = ids(given.get(place), grouping.labels(), warnings);
      }
      List<RandomSlope> slopes =
          grouping.slopes().stream()
              .map(
                  slope ->
                      slope.at(schema.match(data, new int[] {slope.column()}).columns().get(0)))
              .toList();
      groupings.add(new Grouping(grouping.name(), ids, grouping.labels(), slopes));
    }
    return Dependence.ofNewRows(groupings);
  }

  /**
   * Each row's position among the fit's labels, or −1. New subjects among known ones are usual, so
   * they get a warning only if one resembles a known subject.
   */
  private static int[] ids(Column given, List<String> fitted, List<String> warnings) {
    KnownLabels known = new KnownLabels(fitted);
    List<String> unknown = known.unknown(given.levels());
    if (!unknown.isEmpty()) {
      Optional<String> resemblance = known.resemblance(unknown);
      if (resemblance.isPresent() || unknown.size() == given.levels().size()) {
        warnings.add(
            "The fit does not know the subject "
                + Checks.quoted(unknown)
                + (given.name().equals("subject") ? "" : " of '" + given.name() + "'")
                + ", so such rows were predicted for the population. "
                + resemblance.orElse(
                    "It knows "
                        + Checks.quoted(fitted)
                        + ". For subjects that are new, leave subject out or make it missing."));
      }
    }
    int[] places = given.levels().stream().mapToInt(known::find).toArray();
    return Arrays.stream(Grouping.of(given).ids()).map(id -> id < 0 ? -1 : places[id]).toArray();
  }
}
