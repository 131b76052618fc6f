package ngk.internal.calls;

import java.util.List;
import java.util.Optional;
import ngk.internal.data.Checks;
import ngk.internal.data.Column;
import ngk.internal.data.KnownLabels;

/** Finds the subjects of new rows among those of a fit. */
final class NewSubjects {
  private NewSubjects() {}

  /**
   * The same subjects, with those that the fit knows spelled as it spells them. New subjects among
   * known ones are usual, so they get a warning only if one resembles a known subject.
   */
  static Column respelled(Column given, List<String> fitted, List<String> warnings) {
    KnownLabels known = new KnownLabels(fitted);
    List<String> unknown = known.unknown(given.levels());
    if (!unknown.isEmpty()) {
      Optional<String> resemblance = known.resemblance(unknown);
      if (resemblance.isPresent() || unknown.size() == given.levels().size()) {
        warnings.add(
            "The fit does not know the "
                + given.name()
                + " "
                + Checks.quoted(unknown)
                + ", so such rows were predicted for the population. "
                + resemblance.orElse(
                    "It knows "
                        + Checks.quoted(fitted)
                        + ". For subjects that are new, leave subject out or make it missing."));
      }
    }
    return new Column(
        given.name(),
        given.values(),
        given.levels().stream()
            .map(label -> known.find(label) < 0 ? label : fitted.get(known.find(label)))
            .toList());
  }
}
