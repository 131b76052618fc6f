package ngk;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each file of signatures was written by {@link Signatures} from a release's jar, and is never
 * rewritten.
 */
class ReleasedInterfaceTest {
  private static List<String> broken(List<String> promised) {
    return promised.stream().filter(line -> !holds(line)).toList();
  }

  private static boolean holds(String line) {
    String[] parts = line.split(" ", 2);
    try {
      return Signatures.of(Class.forName(parts[0])).contains(parts[1]);
    } catch (ClassNotFoundException removed) {
      return false;
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"interface-0.1.0.txt", "interface-format-2.txt", "interface-format-3.txt"})
  void everyReleasedSignatureRemains(String release) throws IOException {
    assertEquals(List.of(), broken(Files.readAllLines(Samples.resource(release))));
  }

  @Test
  void aRemovalOrAChangeIsNoticed() {
    List<String> others =
        List.of(
            "ngk.Gone is a class",
            "ngk.Fit gone() double",
            "ngk.Fit rho() float",
            "ngk.Fit rho() static double",
            "ngk.Fit selected() java.util.List<java.lang.Integer>",
            "ngk.Options seed(int) ngk.Options",
            "ngk.Options lambdas(double[]) ngk.Options",
            "ngk.Progress is implemented by []");
    assertEquals(others, broken(others));
    assertEquals(List.of(), broken(List.of("ngk.Fit rho() double")));
  }
}
