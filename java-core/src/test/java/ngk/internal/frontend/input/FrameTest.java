package ngk.internal.frontend.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import ngk.internal.frontend.io.Store;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrameTest {
  private static Store.Builder threeRows() {
    return new Store.Builder()
        .put("rows", 3)
        .put("x", 1, 2, 3)
        .put("subject_labels", List.of("a", "b", "c"));
  }

  @Test
  void whatDescribesTheRowsSurvivesThePlainForm() {
    Store given =
        threeRows()
            .put("weights", 1, 0, 2)
            .put("offset", 4, 5, 6)
            .put("subject", 2, Double.NaN, 0)
            .put("event", 1, 0, 1)
            .build();
    Frame frame = Frame.from(Frame.from(given).toStore());
    assertArrayEquals(new double[] {1, 0, 2}, frame.weights());
    assertArrayEquals(new double[] {4, 5, 6}, frame.offset());
    assertArrayEquals(new double[] {1, Double.NaN, 0}, frame.groupings().factors().get(0).values());
    assertEquals(List.of("a", "c"), frame.groupings().factors().get(0).levels());
    assertArrayEquals(new double[] {1, 0, 1}, frame.events());
  }

  @Test
  void plainRowsKeepTheFieldsThatCheckpointsHaveSummed() {
    assertEquals(
        Set.of("levels", "level_counts", "rows", "kinds", "x"),
        Frame.from(threeRows().build()).toStore().names());
  }

  @ParameterizedTest
  @ValueSource(strings = {"weights", "offset", "subject", "event"})
  void aWrongLengthIsNamed(String name) {
    Store given = threeRows().put(name, 1, 0).build();
    String message =
        assertThrows(IllegalArgumentException.class, () -> Frame.from(given)).getMessage();
    assertTrue(message.startsWith(name + " has length 2, but X has 3 rows"), message);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 3, 0.5})
  void aSubjectWithoutALabelIsRefused(double code) {
    Store given = threeRows().put("subject", 0, 1, code).build();
    assertThrows(IllegalArgumentException.class, () -> Frame.from(given));
  }
}
