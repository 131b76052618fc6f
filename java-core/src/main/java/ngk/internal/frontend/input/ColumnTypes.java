package ngk.internal.frontend.input;

import java.util.Set;

/**
 * What the types of the user's columns say beyond their values.
 *
 * @param texts the factors that came as strings, which the user has not declared to be labels
 * @param numbersAsLevels the factors that look like a numeric column in which a few values had
 *     labels
 */
public record ColumnTypes(Set<String> texts, Set<String> numbersAsLevels, Units units) {
  public static final ColumnTypes PLAIN = new ColumnTypes(Set.of(), Set.of(), Units.UNSTATED);

  public ColumnTypes {
    texts = Set.copyOf(texts);
    numbersAsLevels = Set.copyOf(numbersAsLevels);
  }
}
