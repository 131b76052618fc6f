package ngk.internal.frontend.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The replicates that failed, counted by cause. */
public record Failures(List<String> causes, int[] counts) {
  public static Failures of(Stream<String> causes) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    causes.forEach(cause -> counts.merge(cause, 1, Integer::sum));
    return new Failures(
        List.copyOf(counts.keySet()),
        counts.values().stream().mapToInt(Integer::intValue).toArray());
  }

  public Map<String, Integer> byCause() {
    Map<String, Integer> map = new LinkedHashMap<>();
    causes.forEach(cause -> map.put(cause, counts[map.size()]));
    return Collections.unmodifiableMap(map);
  }

  /** Warnings about these failures and about fits that did not converge. */
  public List<String> warnings(int total, long unconverged) {
    List<String> warnings = new ArrayList<>();
    byCause()
        .forEach(
            (cause, count) ->
                warnings.add(
                    count + " of " + total + " replicates failed and are left out: " + cause));
    if (unconverged > 0) {
      warnings.add(
          unconverged + " of " + total + " fits did not converge, and are counted as they stood.");
    }
    return warnings;
  }
}
