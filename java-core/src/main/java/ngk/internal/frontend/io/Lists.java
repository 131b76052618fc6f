package ngk.internal.frontend.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Splits, subsets and labels the flat lists that fields hold. */
public final class Lists {
  private Lists() {}

  /** Cuts a list into consecutive parts of the given sizes. */
  public static <T> List<List<T>> split(List<T> all, int[] sizes) {
    List<List<T>> parts = new ArrayList<>();
    int at = 0;
    for (int size : sizes) {
      parts.add(all.subList(at, at + size));
      at += size;
    }
    return parts;
  }

  public static List<String> take(List<String> names, int[] positions) {
    return Arrays.stream(positions).mapToObj(names::get).toList();
  }

  public static Map<String, Double> byName(List<String> names, double[] values) {
    Map<String, Double> map = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      map.put(names.get(i), values[i]);
    }
    return Collections.unmodifiableMap(map);
  }
}
