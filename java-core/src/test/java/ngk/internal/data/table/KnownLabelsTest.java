package ngk.internal.data.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KnownLabelsTest {
  @ParameterizedTest
  @CsvSource({
    "100000, 1e+05",
    "7, 7.0",
    "True, TRUE",
    "false, 0",
    "1e-04, 1.0E-4",
    "1e+15, 1.0E15",
    "0.333333333333333, 0.3333333333333333",
    "2020-03-01, 2020-03-01 00:00:00",
    "caf\u00e9, cafe\u0301"
  })
  void twoPrintedFormsOfOneValueAreTheSame(String first, String second) {
    assertEquals(1, new KnownLabels(List.of("other", first)).find(second));
    assertEquals(1, new KnownLabels(List.of("other", second)).find(first));
  }

  @ParameterizedTest
  @CsvSource({
    "007, 7",
    "1.10, 1.1",
    "1e5, 100000",
    "North, north",
    "' a', a",
    "9007199254740993, 9007199254740992"
  })
  void labelsThatMayDifferOnPurposeOnlyResembleEachOther(String known, String given) {
    KnownLabels labels = new KnownLabels(List.of(known));
    assertEquals(-1, labels.find(given));
    assertTrue(labels.resemblance(List.of(given)).orElseThrow().contains(known));
  }

  @Test
  void anExactSpellingDecidesBetweenLevelsOfOneValue() {
    KnownLabels labels = new KnownLabels(List.of("1", "1.0"));
    assertEquals(1, labels.find("1.0"));
    assertEquals(-1, labels.find("TRUE"));
  }
}
