package ngk.internal.selection.problem;

import ngk.internal.data.table.Dataset;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.parallel.Workers;

/**
 * The columns that a fit chooses among.
 *
 * @param columns ascending; neither covariates, nor constant, nor screened out
 * @param unscreened how many there were before screening
 */
public record Candidates(int[] columns, int unscreened) {
  /** The columns that are neither constant nor covariates. */
  public static int[] varying(Dataset table, Settings settings) {
    int[] varying =
        Indices.where(table.columns().size(), j -> !table.columns().get(j).isConstant());
    return Indices.minus(
        varying, Indices.minus(settings.roles().covariates(), settings.roles().forced()));
  }

  public static Candidates of(Dataset table, Settings settings, Workers workers) {
    int[] all = varying(table, settings);
    int keep = settings.screenedTo(table.rowCount());
    if (keep >= all.length) {
      return new Candidates(all, all.length);
    }
    int[] free = Indices.minus(all, settings.roles().forced());
    double[] scores =
        settings
            .screening()
            .orElseThrow()
            .screen()
            .scores(table, free, settings.roles().covariates(), settings.family(), workers);
    return new Candidates(
        Indices.union(Indices.take(free, Indices.largest(scores, keep)), settings.roles().forced()),
        all.length);
  }
}
