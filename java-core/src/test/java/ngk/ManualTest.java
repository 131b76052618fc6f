package ngk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import ngk.polyglot.NgkPolyglot;
import org.graalvm.polyglot.Context;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's examples. A page's blocks run in order, as one program. */
class ManualTest {
  @TempDir Path directory;

  /** The pages with anything that looks like a block in this language. */
  private static List<Path> pages(String languages) throws IOException {
    Pattern fence = Pattern.compile("(?im)^\\s*(```|~~~)+\\s*\\{?(" + languages + ")\\b");
    List<Path> found = new ArrayList<>();
    try (Stream<Path> docs = Files.walk(Path.of("../docs"))) {
      for (Path page : Stream.concat(Stream.of(Path.of("../README.md")), docs.sorted()).toList()) {
        if (page.toString().endsWith(".md") && fence.matcher(Files.readString(page)).find()) {
          found.add(page);
        }
      }
    }
    return found;
  }

  static List<Path> javaPages() throws IOException {
    return pages("java");
  }

  static List<Path> javaScriptPages() throws IOException {
    return pages("js|javascript");
  }

  private static String blocks(Path page, String language) throws IOException {
    String code =
        Pattern.compile("(?s)(?<!<!-- not run -->\n)```" + language + "\n(.*?)```")
            .matcher(Files.readString(page))
            .results()
            .map((MatchResult block) -> block.group(1))
            .collect(Collectors.joining());
    assertFalse(code.isBlank(), "Every " + language + " block of " + page + " was skipped.");
    return code;
  }

  @Test
  void aPageWhoseBlocksAreAllSkippedFails() throws IOException {
    Path page = Files.writeString(directory.resolve("page.md"), "``` java\nint i;\n```\n");
    assertThrows(AssertionError.class, () -> blocks(page, "java"));
  }

  @ParameterizedTest
  @MethodSource("javaPages")
  void javaExamplesCompileAndRun(Path page) throws Exception {
    Map<Boolean, String> parts =
        blocks(page, "java")
            .lines()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    String body =
        parts
            .get(false)
            .replace("Path.of(", "directory.resolve(")
            .replaceAll(
                "System.out.println\\((.*)\\); // prints (.*)",
                "org.junit.jupiter.api.Assertions.assertEquals(\"$2\", String.valueOf($1));")
            .replace("System.out.println(", "String.valueOf(");
    Path source =
        Files.writeString(
            directory.resolve("Example.java"),
            parts.get(true)
                + "public class Example { public static void run(java.nio.file.Path directory) throws Exception {"
                + body
                + "\n}}");
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-encoding", "UTF-8", "-proc:none", source.toString()));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {directory.toUri().toURL()})) {
      loader.loadClass("Example").getMethod("run", Path.class).invoke(null, directory);
    }
  }

  @ParameterizedTest
  @MethodSource("javaScriptPages")
  void javaScriptExamplesRun(Path page) throws IOException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (Context context =
        Context.newBuilder("js")
            .option("engine.WarnInterpreterOnly", "false")
            .out(printed)
            .build()) {
      NgkPolyglot.install(context);
      context.eval("js", blocks(page, "js"));
    }
    assertTrue(printed.toString(StandardCharsets.UTF_8).contains("x1, x2, x3, x4, x5"));
  }
}
