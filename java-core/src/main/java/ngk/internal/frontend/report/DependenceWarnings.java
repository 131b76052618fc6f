package ngk.internal.frontend.report;

import ngk.internal.fit.diagnostics.UndeclaredDependence;

/** Warns of the dependence between rows that a fit has found, and the user has not declared. */
final class DependenceWarnings {
  private DependenceWarnings() {}

  static String of(UndeclaredDependence.Finding finding) {
    if (finding instanceof UndeclaredDependence.Slope slope) {
      return ("The slope of '%1$s' seems to differ from one subject to the next, so columns that describe the subjects may be selected falsely."
              + " Add it to random_slopes, or in an R formula write (%1$s | %2$s).")
          .formatted(slope.column(), slope.grouping());
    }
    if (finding instanceof UndeclaredDependence.Spatial spatial) {
      return ("The errors of rows that are near each other in '%s' and '%s' are correlated, so columns that vary smoothly over the map may be selected falsely."
              + " Give those two columns as coordinates, with coordinate_type \"degrees\" if they are longitude and latitude.")
          .formatted(spatial.x(), spatial.y());
    }
    if (finding instanceof UndeclaredDependence.Clustering clustering) {
      return "The rows look clustered: those with the same value of '"
          + clustering.column()
          + "' resemble one another more than the model explains. If they are repeated measures, give their cluster as subject; otherwise columns that describe the clusters may be selected falsely. Imputation that copies donors' values has this effect too, and needs no remedy.";
    }
    return "The errors of neighbouring rows are correlated when the rows are ordered "
        + ((UndeclaredDependence.Series) finding)
            .clock()
            .map(name -> "by '" + name + "'")
            .orElse("as they were given")
        + ", so columns that drift may be selected falsely. If the rows are in the order of time, give their times as serial; if they are sorted by cluster, give that as subject.";
  }
}
