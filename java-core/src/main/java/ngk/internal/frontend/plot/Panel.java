package ngk.internal.frontend.plot;

import java.util.List;
import java.util.Optional;
import ngk.internal.frontend.io.Records;
import ngk.internal.frontend.io.Store;

/**
 * One pair of axes, and the layers that are drawn on them in order.
 *
 * @param right ticks on the right, in the coordinates of y
 * @param legend the corner for the layers' legend
 */
public record Panel(
    String title,
    Axis x,
    Axis y,
    List<Layer> layers,
    Optional<Axis> right,
    Optional<ColourScale> scale,
    String legend) {
  static Panel of(String title, Axis x, Axis y, List<Layer> layers) {
    List<Layer> drawn = layers.stream().filter(layer -> !layer.isEmpty()).toList();
    return new Panel(title, x, y, drawn, Optional.empty(), Optional.empty(), "topleft");
  }

  Panel titled(String text) {
    return new Panel(text, x, y, layers, right, scale, legend);
  }

  Panel withX(Axis axis) {
    return new Panel(title, axis, y, layers, right, scale, legend);
  }

  Panel withRight(Axis axis) {
    return new Panel(title, x, y, layers, Optional.of(axis), scale, legend);
  }

  Panel withScale(ColourScale colours) {
    return new Panel(title, x, y, layers, right, Optional.of(colours), legend);
  }

  Panel legendAt(String corner) {
    return new Panel(title, x, y, layers, right, scale, corner);
  }

  Store toStore() {
    Store.Builder fields =
        new Store.Builder()
            .put("title", title)
            .put("legend", legend)
            .put("x", Records.write(x))
            .put("y", Records.write(y))
            .put("layers.count", layers.size());
    right.ifPresent(axis -> fields.put("right", Records.write(axis)));
    scale.ifPresent(colours -> fields.put("scale", Records.write(colours)));
    for (int k = 0; k < layers.size(); k++) {
      fields.put("layers." + k, layers.get(k).toStore());
    }
    return fields.build();
  }
}
