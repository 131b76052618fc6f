package ngk;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/**
 * The release with model format 3 wrote the files in resources/checkpoints/format-3, by running
 * {@link #main}. Never write them again. The default method's numbers may change, so only the
 * paper's method and the lasso are compared with a run from the start.
 */
class ThirdFormatCheckpointTest {
  private static final int ROWS = 48;
  private static final Options SEEDED = Options.defaults().seed(7);
  private static final Options THREE = SEEDED.replicates(3);
  private static final Options PAPER = SEEDED.method("paper").kernel("linear").replicates(4);
  private static final Options RUNS = SEEDED.n(40).p(6).runs(3);
  private static final List<String> PAPER_JOBS = List.of("bootstrap", "permutation", "stability");
  private static final List<String> DEFAULT_JOBS =
      List.of("groupings", "serial", "causes", "ordinal", "trials", "tweedie");

  @TempDir Path directory;

  /** Writes replicate 1 of each job to a file in a new folder. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectory(Path.of(arguments[0]));
    for (List<String> names : List.of(PAPER_JOBS, DEFAULT_JOBS)) {
      names.forEach(name -> begin(resampling(name, folder)));
    }
    begin(simulation("paper-linear", folder));
    begin(simulation("refined", folder));
  }

  private static void begin(Job<?> job) {
    job.merge(job.runShard(1));
  }

  private static double[] numbers(IntToDoubleFunction value) {
    return IntStream.range(0, ROWS).mapToDouble(value).toArray();
  }

  private static String[] labels(IntFunction<String> label) {
    return IntStream.range(0, ROWS).mapToObj(label).toArray(String[]::new);
  }

  /** A response that rises with the dose, and is exact in binary on every machine. */
  private static double response(int row) {
    return row * 11 % ROWS / 8.0 + row * 5 % 7 / 4.0;
  }

  private static Job<Resampling> resampling(String name, Path folder) {
    Data.Builder data =
        Data.builder()
            .numeric("dose", numbers(i -> i * 11 % ROWS / 8.0))
            .numeric("age", numbers(i -> i * 7 % 13))
            .factor("site", labels(i -> i % 3 == 0 ? "a" : "b"));
    double[] y = numbers(ThirdFormatCheckpointTest::response);
    Options options =
        switch (name) {
          case "bootstrap", "permutation" -> {
            data.response(y);
            yield PAPER.scheme(name);
          }
          case "stability" -> {
            data.response(y);
            yield PAPER.scheme(name).q(2).cutoff(0.9);
          }
          case "groupings" -> {
            data.response(y)
                .subject(labels(i -> "s" + i % 8))
                .grouping("rater", labels(i -> "r" + i % 5));
            yield THREE.randomSlopes("age").forced("site");
          }
          case "serial" -> {
            data.numeric("heat", numbers(i -> i % 9 == 0 ? Double.NaN : i * 3 % 10))
                .response(y)
                .serial(numbers(i -> i));
            yield THREE.background(false);
          }
          case "causes" -> {
            data.competingRisks(
                    numbers(i -> 9 - response(i)),
                    labels(i -> i % 5 == 0 ? null : i % 2 == 0 ? "ill" : "dead"))
                .entry(numbers(i -> i % 4 / 4.0))
                .strata(labels(i -> i < ROWS / 2 ? "u" : "v"));
            yield THREE;
          }
          case "ordinal" -> {
            List<String> order = List.of("low", "mid", "high");
            data.orderedClasses(order, labels(i -> order.get((int) (response(i) / 2.5))))
                .weights(numbers(i -> 1 + i % 3));
            yield THREE.weightType("sampling");
          }
          case "trials" -> {
            data.successes(numbers(i -> Math.floor(response(i))), numbers(i -> 8 + i % 2));
            yield THREE;
          }
          case "tweedie" -> {
            data.numeric("years", numbers(i -> 1 + i % 4 / 4.0))
                .response(numbers(i -> Math.max(0, response(i) - 2)));
            yield THREE.family("tweedie").exposure("years");
          }
          default -> throw new IllegalArgumentException(name);
        };
    return Ngk.resampleJob(
        data.build(), options.checkpoint(folder.resolve("resample-" + name + ".json")));
  }

  private static Job<Simulation> simulation(String method, Path folder) {
    Path file = folder.resolve("simulate-" + method + ".json");
    return Ngk.simulateJob("friedman1", RUNS.methods(method, "lasso").checkpoint(file));
  }

  /** Returns a folder with a copy of a released checkpoint, since resuming writes to the file. */
  private Path released(String name) throws IOException {
    Path folder = Files.createDirectory(directory.resolve("released"));
    String file = name + ".json";
    Files.copy(Samples.resource("checkpoints/format-3/" + file), folder.resolve(file));
    return folder;
  }

  @ParameterizedTest
  @FieldSource("PAPER_JOBS")
  void aResamplingByThePapersMethodResumesWithTheSameResult(String name) throws IOException {
    Job<Resampling> job = resampling(name, released("resample-" + name));
    Job<Resampling> fresh = resampling(name, directory);
    assertArrayEquals(IntStream.of(fresh.pending()).filter(i -> i != 1).toArray(), job.pending());
    assertArrayEquals(fresh.finish().frequencies(), job.finish().frequencies());
  }

  @ParameterizedTest
  @FieldSource("DEFAULT_JOBS")
  void aResamplingByTheDefaultMethodResumes(String name) throws IOException {
    Job<Resampling> job = resampling(name, released("resample-" + name));
    assertArrayEquals(new int[] {0, 2}, job.pending());
    Resampling result = job.finish();
    assertEquals(Map.of(), result.failures());
    assertEquals(3, result.completed());
    assertEquals("dose", result.selected().get(0));
  }

  @Test
  void aSimulationOfThePapersMethodResumesWithTheSameResult() throws IOException {
    Job<Simulation> job = simulation("paper-linear", released("simulate-paper-linear"));
    assertArrayEquals(new int[] {0, 2}, job.pending());
    Simulation resumed = job.finish();
    Simulation fresh = simulation("paper-linear", directory).finish();
    for (String method : fresh.methods()) {
      assertArrayEquals(fresh.runs(method, "rss"), resumed.runs(method, "rss"), 1e-6, method);
    }
  }

  @Test
  void aSimulationOfTheDefaultMethodResumesAndKeepsItsFinishedRun() throws IOException {
    Job<Simulation> job = simulation("refined", released("simulate-refined"));
    assertArrayEquals(new int[] {0, 2}, job.pending());
    Simulation result = job.finish();
    assertEquals(Map.of(), result.failures());
    assertEquals(3, result.runs("refined", "rss").length);
    assertEquals(0.1767638072079684, result.runs("refined", "rss")[1]);
  }
}
