package ngk.internal.frontend.options;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import ngk.Options;
import ngk.internal.frontend.io.Store;
import org.junit.jupiter.api.Test;

class OptionTableTest {
  private static final Path PAGE = Path.of("../docs/options.md");
  private static final String START = "<!-- Written from OptionTable.java by make format. -->\n";
  private static final String END = "<!-- End of the written table. -->";

  private static String line(Option<?> row) {
    String calls =
        row.calls().size() == Operation.values().length
            ? "all"
            : row.calls().stream().sorted().map(Operation::label).collect(Collectors.joining(", "));
    String fallback =
        row.hasDefault()
            ? "`" + row.fallback() + "`"
            : row.fallback().substring(1, row.fallback().length() - 1);
    return String.format(
        "| `%s` | %s | %s | %s | %s |\n",
        row.name(), calls, row.type().description(), fallback, row.meaning());
  }

  @Test
  void theManualShowsTheTable() throws IOException {
    String page = Files.readString(PAGE);
    String current =
        page.substring(0, page.indexOf(START))
            + START
            + "\n| Option | Calls | Values | Default | Meaning |\n| --- | --- | --- | --- | --- |\n"
            + OptionTable.rows().stream().map(OptionTableTest::line).collect(Collectors.joining())
            + "\n"
            + page.substring(page.indexOf(END));
    if (Boolean.getBoolean("ngk.rewrite")) {
      Files.writeString(PAGE, current);
    }
    assertTrue(
        current.equals(Files.readString(PAGE)), "docs/options.md is stale: run make format.");
  }

  @Test
  void everyDefaultPassesItsOwnCheck() {
    for (Option<?> row : OptionTable.rows()) {
      assertEquals(row.hasDefault(), row.find(Store.EMPTY).isPresent(), row.name());
    }
  }

  @Test
  void aCallHasOneRowForEachName() {
    for (Operation call : Operation.values()) {
      List<String> names = OptionTable.rows(call).stream().map(Option::name).toList();
      assertEquals(names.stream().distinct().toList(), names);
    }
  }

  @Test
  void javaCanSetEveryOption() {
    List<String> setters =
        Arrays.stream(Options.class.getMethods())
            .map(Method::getName)
            .map(name -> name.replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT))
            .toList();
    OptionTable.rows().forEach(row -> assertTrue(setters.contains(row.name()), row.name()));
  }
}
