package ngk.internal.frontend.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.report.TextTable;
import ngk.internal.frontend.result.Basics;
import ngk.internal.frontend.result.FitRecord.Probabilities;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/** The probability that each column matters. The columns of a credible set stand together. */
public final class InclusionPlot {
  private static final int MOST_ROWS = 30;
  private static final int FEWEST_ROWS = 10;
  private static final int MOST_OF_A_SET = 8;

  /** Columns that are shown although they are in no set and not selected, for contrast. */
  private static final int RUNNERS_UP = 4;

  /** A credible set of {@code size} columns, of which some are shown, or a column alone. */
  private record Block(int[] shown, int size, double probability) {}

  private InclusionPlot() {}

  public static Figure of(Basics fit, Probabilities found) {
    List<Block> blocks = shown(fit, found);
    int[] columns = blocks.stream().flatMapToInt(block -> Arrays.stream(block.shown())).toArray();
    if (columns.length == 0) {
      return Figure.saying("Every column is a covariate, so none is in doubt.");
    }
    double[] probabilities = Vectors.take(found.inclusion(), columns);
    int[] chosen =
        Indices.where(
            columns.length, row -> Indices.find(fit.selectedPositions(), columns[row]) >= 0);
    List<Layer> layers = new ArrayList<>();
    layers.add(bars(chosen, probabilities).legend("selected"));
    layers.add(
        bars(Indices.minus(Indices.range(0, columns.length), chosen), probabilities)
            .colour(Colours.MUTED)
            .legend("not selected"));
    int row = 0;
    for (Block block : blocks) {
      if (block.size() > 1) {
        layers.addAll(bracket(block, row));
      }
      row += block.shown().length;
    }
    List<String> names = Names.shortened(Lists.take(fit.names(), columns));
    int candidates = fit.names().size() - fit.used().size() + fit.selected().size();
    String title =
        columns.length < candidates
            ? "The likeliest " + columns.length + " of " + candidates + " columns"
            : "";
    Axis across = Axis.between("probability that the column matters", 0, 1.01).ticked();
    // The legend needs two rows without a bracket.
    boolean crowded =
        blocks.stream().skip(Math.max(0, blocks.size() - 2)).anyMatch(b -> b.size() > 1);
    Axis rows = Axis.rows(names, crowded ? 2 : 0);
    return Figure.of(
        6.4 + Names.inches(names),
        1.6 + 0.24 * columns.length,
        Panel.of(title, across.withStrip(0.27), rows, layers).legendAt("bottomright"));
  }

  private static Layer bars(int[] rows, double[] probabilities) {
    return Layer.bars(
        Arrays.stream(rows).asDoubleStream().toArray(), Vectors.take(probabilities, rows));
  }

  private static List<Layer> bracket(Block set, int first) {
    double top = first - 0.35;
    double bottom = first + set.shown().length - 0.65;
    String text = "at least one of " + set.size() + ": " + TextTable.fixed(set.probability(), 2);
    return List.of(
        Layer.line(new double[] {1.02, 1.04, 1.04, 1.02}, new double[] {top, top, bottom, bottom})
            .colour(Colours.ACCENT),
        Layer.text(1.06, (top + bottom) / 2, text).colour(Colours.ACCENT));
  }

  /** The sets and single columns, the likeliest first, as far as there is room. */
  private static List<Block> shown(Basics fit, Probabilities found) {
    List<Block> blocks = blocks(fit, found);
    int needed = 0;
    int rows = 0;
    for (Block block : blocks) {
      rows += block.shown().length;
      if (block.size() > 1 || Indices.find(fit.selectedPositions(), block.shown()[0]) >= 0) {
        needed = rows;
      }
    }
    int room = Math.min(MOST_ROWS, Math.max(FEWEST_ROWS, needed + RUNNERS_UP));
    List<Block> shown = new ArrayList<>();
    for (Block block : blocks) {
      room -= block.shown().length;
      if (room >= 0) {
        shown.add(block);
      }
    }
    return shown;
  }

  private static List<Block> blocks(Basics fit, Probabilities found) {
    List<String> names = fit.names();
    Set<String> placed = new HashSet<>(fit.used());
    fit.selected().forEach(placed::remove);
    List<Block> blocks = new ArrayList<>();
    List<List<String>> sets = found.credibleSets().members();
    for (int s = 0; s < sets.size(); s++) {
      int[] members = sets.get(s).stream().filter(placed::add).mapToInt(names::indexOf).toArray();
      if (members.length > 0) {
        blocks.add(
            new Block(
                Indices.first(members, MOST_OF_A_SET),
                sets.get(s).size(),
                found.credibleSets().probabilities()[s]));
      }
    }
    for (int j : Indices.where(names.size(), j -> !placed.contains(names.get(j)))) {
      blocks.add(new Block(new int[] {j}, 1, found.inclusion()[j]));
    }
    blocks.sort(Comparator.comparingDouble(Block::probability).reversed());
    return blocks;
  }
}
