package ngk.build;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Each kind of lambda, conversion and record component, with what it gives. */
@SuppressWarnings("UnnecessaryLambda") // The lambdas are what is tested.
public final class Specimen implements Supplier<List<Object>> {
  private record Mixed(int count, double value, boolean flag, String name) {}

  private record Empty() {}

  private interface Named {
    private String secret() {
      return "of an interface";
    }

    default Supplier<String> supplier() {
      return () -> secret() + "!";
    }
  }

  private final List<Object> seen = new ArrayList<>();

  private static Supplier<String> capturingNothing() {
    return () -> "constant";
  }

  @Override
  public List<Object> get() {
    long wide = 1L << 40;
    double half = 0.5;
    DoubleFunction<String> capturing = x -> seen.size() + " " + (wide + half * x);
    Function<Integer, Double> unboxing = Math::sqrt;
    IntToDoubleFunction widening = Math::cbrt;
    ToDoubleFunction<List<Integer>> unboxingTheResult = list -> list.get(0);
    ToDoubleFunction<String> unbound = String::length;
    LongSupplier bound = "four"::length;
    Function<String, StringBuilder> constructing = StringBuilder::new;
    Consumer<Object> discarding = seen::add;
    discarding.accept(capturing.apply(3));
    Mixed mixed = new Mixed(1, Double.NaN, true, null);
    seen.addAll(
        List.of(
            unboxing.apply(9),
            widening.applyAsDouble(8),
            unboxingTheResult.applyAsDouble(List.of(7)),
            unbound.applyAsDouble("three"),
            bound.getAsLong(),
            constructing.apply("built").toString(),
            new Named() {}.supplier().get(),
            capturingNothing().equals(capturingNothing()),
            mixed.equals(new Mixed(1, Double.NaN, true, null)),
            mixed.equals(new Mixed(1, Double.NaN, true, "other")),
            new Mixed(1, 0.0, true, "a").equals(new Mixed(1, -0.0, true, "a")),
            List.<Object>of(mixed).contains(new Empty()),
            new Empty().equals(new Empty()),
            new Mixed(2, 1.5, false, "a").hashCode(),
            capturing.getClass().isHidden()));
    return seen;
  }
}
