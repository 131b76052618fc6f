package ngk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lists as fields hold them. */
final class Lists {
  private Lists() {}

  /** Cuts a list into consecutive parts of the given sizes. */
  static <T> List<List<T>> split(List<T> all, int[] sizes) {
    List<List<T>> parts = new ArrayList<>();
    int at = 0;
    for (int size : sizes) {
      parts.add(all.subList(at, at + size));
      at += size;
    }
    return parts;
  }

  static List<String> take(List<String> names, int[] positions) {
    return Arrays.stream(positions).mapToObj(names::get).toList();
  }
}
