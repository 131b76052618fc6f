package ngk.internal.frontend.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import ngk.internal.frontend.report.TextTable;

/** Shortens names to the room that a plot has for them. */
public final class Names {
  private static final int LONGEST = 32;
  private static final int TAIL = 10;
  private static final double INCHES_A_LETTER = 0.075;

  private Names() {}

  /** A name on one line, without its middle if it would crowd out the plot. */
  public static String shortened(String name) {
    return shortened(name, LONGEST);
  }

  public static String shortened(String name, int longest) {
    return cut(name, 0, longest);
  }

  /** Shortened names, which show the place where they differ if they would look the same. */
  static List<String> shortened(List<String> names) {
    return shortened(names, LONGEST);
  }

  static List<String> shortened(List<String> names, int longest) {
    List<String> plain = names.stream().map(name -> shortened(name, longest)).toList();
    List<String> shown = new ArrayList<>(plain);
    for (int i = 0; i < names.size(); i++) {
      if (Collections.frequency(plain, plain.get(i)) > 1) {
        int firstAlike = plain.indexOf(plain.get(i));
        String other = names.get(firstAlike == i ? plain.lastIndexOf(plain.get(i)) : firstAlike);
        int differs = Arrays.mismatch(letters(names.get(i)), letters(other));
        shown.set(i, cut(names.get(i), Math.max(0, differs - TAIL), longest));
      }
    }
    return shown;
  }

  private static int[] letters(String name) {
    return name.codePoints().map(c -> Character.isISOControl(c) ? ' ' : c).toArray();
  }

  private static String cut(String name, int from, int longest) {
    int[] letters = letters(name);
    String lead = from > 0 ? "…" : "";
    if (letters.length - from <= longest) {
      return lead + new String(letters, from, letters.length - from);
    }
    return lead
        + new String(letters, from, longest - TAIL - 1)
        + "…"
        + new String(letters, letters.length - TAIL, TAIL);
  }

  /** About the width of the widest label. */
  static double inches(List<String> labels) {
    return INCHES_A_LETTER * labels.stream().mapToInt(TextTable::width).max().orElse(0);
  }
}
