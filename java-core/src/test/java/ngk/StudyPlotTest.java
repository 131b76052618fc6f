package ngk;

import static ngk.Samples.DEFAULTS;
import static ngk.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import ngk.bridge.Bridge;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;

class StudyPlotTest {
  private static final Data LINE = Samples.normal(40, 5, 0.3, x -> 2 * x[0] - x[2]);

  private static Drawn plot(String of, String kind, Fields result) {
    Fields.Builder request =
        new Fields.Builder().put("of", of).put("kind", kind).put("result", result);
    return new Drawn(Bridge.run("plot", request.build(), (done, total) -> {}));
  }

  @Test
  void amongManyColumnsTheMostFrequentAreShownFirst() {
    double[] frequencies = new double[200];
    Vectors.put(frequencies, new int[] {9, 10, 50, 120}, new double[] {0.8, 1, 0.5, 0.75});
    Fields result =
        new Fields.Builder()
            .put("names", Samples.first(200))
            .put("frequencies", frequencies)
            .put("standard_errors", Vectors.filled(200, 0.1))
            .put("threshold", 0.75)
            .build();
    Drawn plot = plot("resample", "", result);
    assertEquals(
        List.of("x11", "x10", "x121", "x51"), plot.panel(0).strings("x.tick_labels").subList(0, 4));
    assertArrayEquals(new double[] {1, 2, 3}, plot.layers(0, "points").get(1).numbers("x"));
    assertEquals(0.75, plot.layer(0, "hline").number("y"));
  }

  @Test
  void eachResultIsDrawnFromItsOwnFields() {
    Fields resampled = Ngk.resample(LINE, DEFAULTS.kernel("linear").replicates(4)).toFields();
    assertTrue(plot("resample", "", resampled).panel(0).string("title").startsWith("4 replicates"));
    Drawn screened = plot("screen", "", Ngk.screen(LINE, DEFAULTS.keep(2)).toFields());
    assertEquals("NIS kept 2 of 5", screened.panel(0).string("title"));
    assertArrayEquals(new double[] {1, 3}, screened.layers(0, "points").get(1).numbers("x"));
    Fields conditions = Ngk.incoherence(LINE, List.of("x1", "x3"), DEFAULTS).toFields();
    Drawn checked = plot("incoherence", "", conditions);
    assertEquals(4, checked.panelCount());
    assertArrayEquals(conditions.numbers("over_lambda0"), checked.layer(1, "line").numbers("y"));
    assertRefused(() -> plot("draw", "", Fields.EMPTY), "'draw' has no plot");
  }

  @Test
  void oneRunOfASimulationHasNoStandardDeviation() {
    Options lasso = DEFAULTS.methods("lasso");
    Simulation once = Ngk.simulate("example2", lasso.runs(1));
    assertTrue(Double.isNaN(once.toFields().number("table.ms_sd")));
    assertFalse(once.toString().contains("("), once::toString);
    assertEquals(List.of(), plot("simulate", "", once.toFields()).layers(2, "segments"));

    Fields twice = Ngk.simulate("example2", lasso.runs(2)).toFields();
    double[] rss = twice.numbers("runs.rss");
    assertEquals(
        Vectors.mean(rss) + Math.abs(rss[0] - rss[1]) / Math.sqrt(2),
        plot("simulate", "", twice).layer(3, "segments").number("x2"),
        1e-12);
    assertEquals("lasso", plot("simulate", "frequencies", twice).panel(0).string("title"));
  }
}
