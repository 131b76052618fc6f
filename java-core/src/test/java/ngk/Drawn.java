package ngk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the fields of a plot, and checks what every plot must hold to. */
record Drawn(Fields figure) {
  Drawn {
    assertEquals(figure.string("message").isEmpty(), figure.number("panels.count") > 0);
    parts(figure, "panels").forEach(Drawn::assertDrawable);
  }

  static Drawn of(FittedModel model, String kind, String... variables) {
    return new Drawn(model.plot(kind, List.of(variables), Samples.DEFAULTS));
  }

  private static List<Fields> parts(Fields whole, String name) {
    return IntStream.range(0, (int) whole.number(name + ".count"))
        .mapToObj(i -> whole.nested(name + "." + i))
        .toList();
  }

  /** Every mark lies inside its panel's limits, and only a line has gaps. */
  private static void assertDrawable(Fields panel) {
    for (String axis : List.of("x", "y")) {
      double[] limits = Arrays.stream(panel.numbers(axis + ".limits")).sorted().toArray();
      assertTrue(limits[0] < limits[1] && Double.isFinite(limits[1] - limits[0]));
      assertEquals(
          panel.numbers(axis + ".ticks").length, panel.strings(axis + ".tick_labels").size());
      for (Fields layer : parts(panel, "layers")) {
        String mark = layer.string("mark");
        for (String field : List.of(axis, axis + "2")) {
          for (double value : layer.numbers(field)) {
            assertTrue(
                Double.isNaN(value)
                    ? mark.equals("line")
                    : value >= limits[0] && value <= limits[1],
                () -> mark + " " + field + " " + value + " in " + Arrays.toString(limits));
          }
        }
      }
    }
  }

  int panelCount() {
    return parts(figure, "panels").size();
  }

  Fields panel(int index) {
    return parts(figure, "panels").get(index);
  }

  List<Fields> layers(int panel, String mark) {
    return parts(panel(panel), "layers").stream()
        .filter(layer -> layer.string("mark").equals(mark))
        .toList();
  }

  Fields layer(int panel, String mark) {
    return layers(panel, mark).get(0);
  }

  List<String> texts(int panel) {
    return layers(panel, "text").stream().map(layer -> layer.string("text")).toList();
  }
}
