package ngk.build;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrelinkTest {
  @Test
  void prelinkedCodeGivesWhatTheJvmsOwnLinkingGives(@TempDir Path folder)
      throws IOException, ReflectiveOperationException {
    Path from = Files.createDirectory(folder.resolve("from"));
    Path to = Files.createDirectory(folder.resolve("to"));
    Path stale = Files.createFile(to.resolve("Stale.class"));
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(Path.of("target/test-classes/ngk/build"), "Specimen*.class")) {
      for (Path file : files) {
        Files.copy(file, from.resolve(file.getFileName()));
      }
    }
    Prelink.main(new String[] {from.toString(), to.toString()});

    List<Object> expected = new ArrayList<>(new Specimen().get());
    // The last entry says whether the JVM generated the lambda's class.
    assertEquals(true, expected.set(expected.size() - 1, false));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {to.toUri().toURL()}, null)) {
      Object linked = loader.loadClass(Specimen.class.getName()).getConstructor().newInstance();
      assertEquals(expected, ((Supplier<?>) linked).get());
    }
    assertFalse(Files.exists(stale));
  }

  /** The wrappers put the jar on the boot class path, where the JVM verifies no class. */
  @Test
  void everyPrelinkedClassPassesTheVerifier() throws IOException, ClassNotFoundException {
    assumeTrue(ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent());
    Path root = Path.of("target/prelinked");
    List<String> names;
    try (Stream<Path> files = Files.walk(root)) {
      names =
          files
              .map(file -> root.relativize(file).toString())
              .filter(name -> name.endsWith(".class"))
              .map(name -> name.replaceAll("[.]class$", "").replace(File.separatorChar, '.'))
              .toList();
    }
    assertTrue(names.stream().anyMatch(name -> name.contains("$$0")));
    for (String name : names) {
      Class<?> type = Class.forName(name, false, getClass().getClassLoader());
      // Reflection links a class, and linking verifies it.
      assertDoesNotThrow(type::getDeclaredMethods, name);
    }
  }
}
