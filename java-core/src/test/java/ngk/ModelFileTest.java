package ngk;

import static ngk.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFileTest {
  @TempDir Path directory;

  @Test
  void everyVersionOneFileOpensWholeAndPredictsAsItDid() throws IOException {
    List<String[]> table = Samples.csv("models/predictions.csv");
    String[] header = table.get(0);
    IntFunction<double[]> column = j -> Vectors.of(3, i -> Double.parseDouble(table.get(i + 1)[j]));
    Data.Builder rows =
        Data.builder()
            .factor("site", table.stream().skip(1).map(row -> row[6]).toArray(String[]::new));
    IntStream.range(0, 6).forEach(j -> rows.numeric(header[j], column.apply(j)));
    for (int j = 7; j < header.length; j++) {
      FittedModel model = Ngk.load(Samples.resource("models/" + header[j] + "-v1.json"));
      assertArrayEquals(column.apply(j), model.predict(rows.build()), 1e-8, header[j]);
      assertTrue(model.summary().contains(model.selected().get(0)));
      if (model instanceof Fit fit) {
        Prediction prediction = fit.predict(rows.build(), Samples.DEFAULTS.interval("confidence"));
        assertTrue(
            prediction.lower()[0] < prediction.mean()[0]
                && prediction.mean()[0] < prediction.upper()[0]);
        assertEquals(7, fit.path().scales()[0].length);
      }
    }
  }

  @Test
  void aSavedFitComesBackBitForBitAndLeavesNoOtherFile() throws IOException {
    Data data = Samples.friedman(50, 6);
    Fit fit = Ngk.fit(data, Samples.DEFAULTS.seed(Long.MIN_VALUE));
    Path file = directory.resolve("my model.json");
    fit.save(file);
    fit.save(file);
    Fit loaded = Fit.load(file);
    assertArrayEquals(fit.predict(data), loaded.predict(data));
    assertEquals(fit.summary(), loaded.summary());
    assertArrayEquals(fit.scales(), Ngk.fit(data, loaded.options()).scales());
    try (Stream<Path> files = Files.list(directory)) {
      assertEquals(List.of(file), files.toList());
    }
  }

  private void assertFileRefused(UnaryOperator<String> change, String cause) throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("changed.json"),
            change.apply(Files.readString(Samples.resource("models/gaussian-v1.json"))));
    assertRefused(() -> Ngk.load(file), "changed.json", cause);
  }

  @Test
  void damagedAndNewerFilesAreExplained() throws IOException {
    assertFileRefused(text -> text.substring(0, text.length() / 2), "damaged");
    assertFileRefused(
        text -> text.replace("\"model.weights\":[", "\"model.weights\":[1,"), "damaged");
    assertFileRefused(text -> text + text, "damaged");
    assertFileRefused(text -> "", "not an ngk model");
    assertFileRefused(text -> "[1, 2]", "not an ngk model");
    assertFileRefused(text -> text.replace("\"version\":1,", "\"version\":99,"), "Upgrade");
    assertTrue(
        assertThrows(UncheckedIOException.class, () -> Ngk.load(directory.resolve("none")))
            .getMessage()
            .contains("no such file"));
  }
}
