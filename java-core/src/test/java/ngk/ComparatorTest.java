package ngk;

import static ngk.Samples.DEFAULTS;
import static ngk.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ComparatorTest {
  private static final Data DATA = Samples.normal(40, 3, 0.1, x -> 3 * x[0]);
  private static final double[][] MANY = Simulated.normal(20_000, 3, 4);

  static List<FittedModel> fits() {
    return List.of(Ngk.cosso(DATA, DEFAULTS), Ngk.lasso(DATA, DEFAULTS.criterion("bic")));
  }

  private static Data with(String field, double[] values) {
    Fields.Builder fields = DATA.toFields().toBuilder().put("subject_labels", List.of("a", "b"));
    return Data.from(fields.put(field, values).build());
  }

  private static Data withMissing(int cell) {
    double[] x = DATA.toFields().numbers("x").clone();
    x[cell] = Double.NaN;
    return with("x", x);
  }

  private static void assertEachRefuses(Data data, String... words) {
    assertRefused(() -> Ngk.cosso(data, DEFAULTS), words);
    assertRefused(() -> Ngk.lasso(data, DEFAULTS), words);
    assertRefused(() -> Ngk.incoherence(data, List.of("x1"), DEFAULTS), words);
    SimulatedData set =
        SimulatedData.from(data.toFields().toBuilder().put("relevant", "x1").build());
    assertRefused(() -> Ngk.simulate(List.of(set), DEFAULTS.methods("lasso")), words);
  }

  @ParameterizedTest
  @CsvSource({"weights,weights", "offset,an offset", "subject,a subject", "event,censored times"})
  void whatCannotBeHonouredIsRefused(String field, String what) {
    assertEachRefuses(with(field, Vectors.of(40, i -> i % 2)), "cannot use " + what);
  }

  @Test
  void aMissingCellIsRefused() {
    assertEachRefuses(withMissing(42), "'x2'", "row 3", "cannot use");
  }

  @ParameterizedTest
  @MethodSource("fits")
  void predictionRefusesThemTooButOnlyInUsedColumns(FittedModel fit) {
    assertRefused(() -> fit.predict(with("offset", new double[40])), "an offset");
    assertRefused(() -> fit.predict(with("subject", new double[40])), "a subject");
    assertRefused(() -> fit.predict(withMissing(2)), "'x1'", "row 3");
    assertArrayEquals(fit.fitted(), fit.predict(withMissing(82)), 1e-9);
  }

  @ParameterizedTest
  @MethodSource("fits")
  void predictionShowsProgressOnTheThreadsThatItIsGiven(FittedModel fit) {
    List<Double> shares = new ArrayList<>();
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Options watched =
        DEFAULTS.progress(
            (done, total) -> {
              shares.add((double) done / total);
              threads.add(Thread.currentThread());
            });
    double[] serial = fit.predict(Data.of(MANY), watched.threads(1)).mean();
    assertEquals(List.of(0.2, 0.4, 0.6, 0.8, 1.0), shares);
    assertEquals(Set.of(Thread.currentThread()), threads);
    assertArrayEquals(serial, fit.predict(Data.of(MANY), DEFAULTS.threads(3)).mean());
    assertEquals(fit.predict(new double[][] {MANY[19_999]})[0], serial[19_999], 1e-12);
  }

  @ParameterizedTest
  @MethodSource("fits")
  void predictionStopsAtTheBlockAfterItIsCancelled(FittedModel fit) {
    int[] blocks = {0};
    Progress impatient =
        new Progress() {
          @Override
          public void advanced(int done, int total) {
            blocks[0] = done;
          }

          @Override
          public boolean cancelled() {
            return blocks[0] > 0;
          }
        };
    assertThrows(
        CancellationException.class,
        () -> fit.predict(Data.of(MANY), DEFAULTS.threads(1).progress(impatient)));
    assertEquals(1, blocks[0]);
  }

  @ParameterizedTest
  @CsvSource({"100,10,0", "50,100,0", "60,300,0", "80,200,2"})
  void cossoSelectsFewIdleColumnsOnNoiseAndInWideTables(int n, int p, double slope) {
    int idle = 0;
    for (int run = 0; run < 8; run++) {
      double[][] x = Simulated.normal(n, p, 10 + run);
      double[] noise = Simulated.normal(1, n, 30 + run)[0];
      Data data = Data.of(x, Vectors.of(n, i -> slope * x[i][0] + noise[i]));
      List<String> selected = Ngk.cosso(data, DEFAULTS).selected();
      assertTrue(slope == 0 || selected.contains("x1"));
      idle += selected.size() - (slope == 0 ? 0 : 1);
    }
    assertTrue(idle <= 3, idle + " idle columns in 8 runs");
  }
}
