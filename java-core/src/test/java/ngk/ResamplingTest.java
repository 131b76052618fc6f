package ngk;

import static ngk.Samples.DEFAULTS;
import static ngk.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResamplingTest {
  private static final Data DATA = Samples.draw("example2", 80, 9, 1);

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({"bootstrap,refined", "bootstrap,paper", "permutation,refined", "permutation,paper"})
  void trueVariablesLeadHoweverTheWorkIsCut(String scheme, String method) {
    Options options = DEFAULTS.scheme(scheme).method(method).replicates(12).nLambdas(15).seed(3);
    Resampling whole = Ngk.resample(DATA, options.threads(1));
    double[] frequencies = whole.frequencies();
    assertTrue(
        Vectors.mean(Arrays.copyOf(frequencies, 5))
            > Vectors.mean(Arrays.copyOfRange(frequencies, 5, 9)) + 0.3,
        whole.toString());
    assertArrayEquals(
        Vectors.of(9, j -> Math.sqrt(frequencies[j] * (1 - frequencies[j]) / 12)),
        whole.standardErrors(),
        1e-12);
    Job<Resampling> job = Ngk.resampleJob(DATA, options.threads(2));
    job.merge(
        Ngk.resampleJob(DATA, options).runShard(7, 2, 9),
        Ngk.resampleJob(DATA, options).runShard(2, 11));
    assertEquals(8, job.pending().length);
    assertArrayEquals(frequencies, job.finish().frequencies());
  }

  @Test
  void permutationKeepsTheFittedModelsStrongVariables() {
    Data data = Samples.normal(60, 5, 0.3, x -> 3 * Math.sin(x[0]) + x[1] * x[1] + 2 * x[1]);
    Map<String, Double> importance = Ngk.fit(data, Samples.PAPER).importance();
    List<String> strong =
        importance.keySet().stream().filter(name -> importance.get(name) > 20).toList();
    assertFalse(strong.isEmpty());
    assertTrue(
        Ngk.resample(data, Samples.PAPER.scheme("permutation").replicates(8))
            .selected(1)
            .containsAll(strong));
  }

  @Test
  void anyTwoOfStabilitySelectionsNumbersGiveTheThird() {
    Options options = DEFAULTS.scheme("stability").kernel("linear").replicates(4);
    assertEquals(2, Ngk.resample(DATA, options.cutoff(0.75).q(3)).expectedFalse(), 1e-12);
    assertEquals(0.75, Ngk.resample(DATA, options.expectedFalse(2).q(3)).cutoff(), 1e-12);
    Resampling result = Ngk.resample(DATA, options.cutoff(0.75).expectedFalse(2));
    assertEquals(3, result.q());
    assertTrue(Vectors.sum(result.frequencies()) <= 3);
    assertRefused(() -> Ngk.resample(DATA, options.cutoff(0.75).q(3).expectedFalse(2)), "only two");
    assertRefused(() -> Ngk.resample(DATA, options.q(8).expectedFalse(1)), "Lower q");
    assertRefused(() -> Ngk.resample(DATA, DEFAULTS.q(2)), "stability");
  }

  @Test
  void aStoppedRunResumesFromItsCheckpointAndAnotherIsRefused() {
    Options plain = DEFAULTS.kernel("linear").replicates(30).threads(1);
    Options options = plain.checkpoint(directory.resolve("run.json"));
    AtomicInteger steps = new AtomicInteger();
    Progress stopping =
        new Progress() {
          @Override
          public void advanced(int done, int total) {
            steps.set(done);
          }

          @Override
          public boolean cancelled() {
            return steps.get() >= 10;
          }
        };
    assertThrows(CancellationException.class, () -> Ngk.resample(DATA, options.progress(stopping)));
    assertEquals(20, Ngk.resampleJob(DATA, options).pending().length);
    assertRefused(() -> Ngk.resample(DATA, options.seed(1)), "other data or options");
    assertRefused(() -> Ngk.resample(Samples.friedman(80, 9), options), "other data or options");
    assertArrayEquals(
        Ngk.resample(DATA, plain).frequencies(),
        Ngk.resample(DATA, options.threads(2)).frequencies());
  }

  @Test
  void failuresAreCountedWithTheirCauseAndAConstantColumnIsNone() {
    double[] rare = Vectors.of(80, i -> i == 0 ? 1 : 0);
    Options options = DEFAULTS.kernel("linear").replicates(20);
    assertEquals(
        20, Ngk.resample(Samples.builder(DATA).numeric("rare", rare).build(), options).completed());
    Resampling result = Ngk.resample(Samples.builder(DATA).response(rare).build(), options);
    Map.Entry<String, Integer> failure = result.failures().entrySet().iterator().next();
    assertTrue(failure.getKey().contains("constant"));
    assertEquals(20, result.completed() + failure.getValue());
    assertTrue(result.warnings().get(0).contains("failed"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bootstrap", "stability"})
  void aRareClassIsInEveryReplicate(String scheme) {
    Data rare = Samples.builder(DATA).response(Vectors.of(80, i -> i < 2 ? 1 : 0)).build();
    assertEquals(
        20,
        Ngk.resample(
                rare, DEFAULTS.family("binomial").kernel("linear").scheme(scheme).replicates(20))
            .completed());
  }

  @Test
  void groupsHaveFrequenciesToo() {
    Map<String, List<String>> groups =
        new TreeMap<>(Map.of("active", Samples.first(5), "idle", List.of("x6", "x7", "x8", "x9")));
    Map<String, Double> shares =
        Ngk.resample(DATA, DEFAULTS.groups(groups).replicates(8)).groupFrequencies();
    assertEquals(1, shares.get("active"), 0.4);
    assertEquals(0, shares.get("idle"), 0.4);
  }

  @Test
  void stabilitySelectionSaysWhenQIsTheLimit() {
    Options options = DEFAULTS.scheme("stability").replicates(4);
    assertTrue(Ngk.resample(DATA, options.q(1)).toString().contains("4 replicates reached q"));
    assertFalse(Ngk.resample(DATA, options.q(8)).toString().contains("reached q"));
  }
}
