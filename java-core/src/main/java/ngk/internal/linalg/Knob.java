package ngk.internal.linalg;

public final class Knob {
  public static double get(String n, double d) {
    String v = System.getProperty("k." + n);
    return v == null ? d : Double.parseDouble(v);
  }
}
