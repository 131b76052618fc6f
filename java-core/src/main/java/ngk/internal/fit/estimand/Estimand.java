package ngk.internal.fit.estimand;

import java.util.List;

/**
 * The definition of an effect: whom it averages over, what is changed for them, and on which scale.
 * Contrasts and effect curves are made of these. Survival curves use the same people and changes.
 *
 * <p>It is the mean over the people of a signed sum of their expected outcomes, one under each
 * change. Everything that a change does not set stays as it was observed. That includes the other
 * columns, the fill of their missing cells, and each row's offset and random effects.
 */
public record Estimand(Population people, List<Change> changes, double[] signs, Scale scale) {
  /** The mean outcome under one change. */
  public static Estimand mean(Population people, Change change, Scale scale) {
    return new Estimand(people, List.of(change), new double[] {1}, scale);
  }

  /** The mean outcome under one change, less that under another. */
  public static Estimand difference(Population people, Change at, Change reference, Scale scale) {
    return new Estimand(people, List.of(at, reference), new double[] {1, -1}, scale);
  }
}
