package ngk;

import java.util.List;
import java.util.Map;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.result.ModifiersRecord;

/** Which columns modify one variable's effect. */
public final class Modifiers {
  private final ModifiersRecord result;

  Modifiers(ModifiersRecord result) {
    this.result = result;
  }

  /** Returns each other column's probability of modifying the effect, the most probable first. */
  public Map<String, Double> probabilities() {
    return Lists.byName(result.columns(), result.probabilities());
  }

  /** Returns what the user should know, such as that some columns were not examined. */
  public List<String> warnings() {
    return result.warnings();
  }

  /** Returns the probabilities as named arrays. */
  public Fields toFields() {
    return Fields.of(result);
  }
}
