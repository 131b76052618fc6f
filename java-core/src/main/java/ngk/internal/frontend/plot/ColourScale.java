package ngk.internal.frontend.plot;

import java.util.Arrays;
import java.util.List;

/** Colours that run evenly between two limits. Their lightness alone gives the order. */
public record ColourScale(String label, double[] limits, List<String> colours) {
  private static final List<String> VIRIDIS =
      List.of(
          "#440154", "#46327e", "#365c8d", "#277f8e", "#1fa187", "#4ac16d", "#a0da39", "#fde725");

  static ColourScale of(String label, double low, double high) {
    double end = high > low ? high : low + Math.max(1, Math.abs(low));
    return new ColourScale(label, new double[] {low, end}, VIRIDIS);
  }

  List<String> colours(double[] values) {
    return Arrays.stream(values).mapToObj(this::colour).toList();
  }

  private String colour(double value) {
    double at = (colours.size() - 1) * (value - limits[0]) / (limits[1] - limits[0]);
    int below = Math.min((int) at, colours.size() - 2);
    StringBuilder mixed = new StringBuilder("#");
    for (int start = 1; start < 7; start += 2) {
      int from = Integer.parseInt(colours.get(below), start, start + 2, 16);
      int to = Integer.parseInt(colours.get(below + 1), start, start + 2, 16);
      mixed.append(String.format("%02x", Math.round(from + (at - below) * (to - from))));
    }
    return mixed.toString();
  }
}
