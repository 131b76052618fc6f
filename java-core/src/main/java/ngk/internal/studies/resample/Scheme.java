package ngk.internal.studies.resample;

import java.util.Locale;

/** How each replicate's data are made. */
public enum Scheme {
  BOOTSTRAP,
  PERMUTATION,
  STABILITY;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
