package ngk;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The replicates that failed, counted by cause. */
record Failures(Map<String, Integer> counts) {
  static Failures of(Stream<String> causes) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    causes.forEach(cause -> counts.merge(cause, 1, Integer::sum));
    return new Failures(counts);
  }

  static Failures from(Fields fields) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    int[] numbers = fields.integers("counts");
    fields.strings("causes").forEach(cause -> counts.put(cause, numbers[counts.size()]));
    return new Failures(Collections.unmodifiableMap(counts));
  }

  Fields toFields() {
    return new Fields.Builder()
        .put("causes", counts.keySet())
        .put("counts", counts.values().stream().mapToInt(Integer::intValue).toArray())
        .build();
  }

  /** Warnings about these failures and about fits that did not converge. */
  List<String> warnings(int total, long unconverged) {
    List<String> warnings = new ArrayList<>();
    counts.forEach(
        (cause, count) ->
            warnings.add(count + " of " + total + " replicates failed and are left out: " + cause));
    if (unconverged > 0) {
      warnings.add(
          unconverged + " of " + total + " fits did not converge, and are counted as they stood.");
    }
    return warnings;
  }
}
