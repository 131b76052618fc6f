package ngk;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files resources/checkpoints/*-v1.json come from version 0.1.0. Never write them again. */
class CheckpointTest {
  private static final Options RESAMPLING = Samples.PAPER.kernel("linear").replicates(6);
  private static final Data DATA =
      Data.builder()
          .numeric("dose", Vectors.of(40, i -> i / 8.0))
          .numeric("age", Vectors.of(40, i -> i * 7 % 11))
          .factor("site", labels(3, "a", "b"))
          .text("arm", labels(2, "u", "v"))
          .response(Vectors.of(40, i -> i / 8.0 + i * 5 % 7 / 16.0))
          .build();

  @TempDir Path directory;

  private static String[] labels(int period, String rare, String other) {
    return IntStream.range(0, 40)
        .mapToObj(i -> i % period == 0 ? rare : other)
        .toArray(String[]::new);
  }

  private Path copy(String name) throws IOException {
    return Files.copy(Samples.resource("checkpoints/" + name), directory.resolve(name));
  }

  @Test
  void aReleasedResamplingResumes() throws IOException {
    Options options = RESAMPLING.seed(7);
    Job<Resampling> job = Ngk.resampleJob(DATA, options.checkpoint(copy("resample-v1.json")));
    assertArrayEquals(new int[] {2, 3, 5}, job.pending());
    assertArrayEquals(Ngk.resample(DATA, options).frequencies(), job.finish().frequencies());
  }

  @Test
  void aReleasedSimulationResumes() throws IOException {
    Options options = Samples.DEFAULTS.methods("lasso").n(40).p(6).runs(3).seed(7);
    Job<Simulation> job =
        Ngk.simulateJob("friedman1", options.checkpoint(copy("simulate-v1.json")));
    assertArrayEquals(new int[] {0, 2}, job.pending());
    assertArrayEquals(
        Ngk.simulate("friedman1", options).runs("lasso", "rss"),
        job.finish().runs("lasso", "rss"),
        1e-9);
  }
}
