package ngk.internal.frontend.input;

import java.util.Map;
import java.util.Set;

/**
 * What the types of the user's columns say beyond their values, and what became of columns that a
 * fit could not take as they came.
 *
 * @param texts the factors that came as strings, which the user has not declared to be labels
 * @param numbersAsLevels the factors that look like a numeric column in which a few values had
 *     labels
 * @param ordered the factors whose levels are in order
 * @param unreadable the columns that a wrapper could not convert, and sent as missing
 * @param scored the factors of very many levels that have been replaced by numbers
 * @param dropped why each column that was left out could not be used
 */
public record ColumnTypes(
    Set<String> texts,
    Set<String> numbersAsLevels,
    Set<String> ordered,
    Set<String> unreadable,
    Units units,
    Map<String, LevelScores> scored,
    Map<String, String> dropped) {
  public static final ColumnTypes PLAIN = of(Units.UNSTATED);

  public ColumnTypes {
    texts = Set.copyOf(texts);
    numbersAsLevels = Set.copyOf(numbersAsLevels);
    ordered = Set.copyOf(ordered);
    unreadable = Set.copyOf(unreadable);
  }

  public static ColumnTypes of(Units units) {
    return new ColumnTypes(Set.of(), Set.of(), Set.of(), Set.of(), units, Map.of(), Map.of());
  }

  public ColumnTypes withTexts(Set<String> others) {
    return new ColumnTypes(others, numbersAsLevels, ordered, unreadable, units, scored, dropped);
  }

  ColumnTypes prepared(Map<String, LevelScores> scores, Map<String, String> reasons) {
    return new ColumnTypes(texts, numbersAsLevels, ordered, unreadable, units, scores, reasons);
  }
}
