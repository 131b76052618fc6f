package ngk.internal.frontend.options;

import java.util.Locale;

/** The calls that take options. */
public enum Operation {
  FIT,
  COSSO,
  LASSO,
  PREDICT,
  EFFECT,
  INTERACTIONS,
  CONTRAST,
  ROW_EFFECTS,
  MODIFIERS,
  EXPLAIN,
  SENSITIVITY,
  DRAWS,
  VALIDATE,
  PLOT,
  SCREEN,
  RESAMPLE,
  DRAW,
  SIMULATE,
  INCOHERENCE;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
