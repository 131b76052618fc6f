package ngk.internal.model.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/** A step on the rows that meet all of a few conditions. */
public record RuleTerm(List<Condition> conditions) implements FoundTerm {
  @Override
  public String name() {
    return "rule";
  }

  @Override
  public double[][] features(Inputs rows) {
    double[] passing = Vectors.filled(rows.rowCount(), 1);
    conditions.forEach(condition -> condition.filter(rows, passing));
    return new double[][] {passing};
  }

  @Override
  public int[] variables() {
    return Indices.union(conditions.stream().mapToInt(Condition::variable).toArray());
  }

  @Override
  public RuleTerm renumbered(IntUnaryOperator position) {
    return new RuleTerm(
        conditions.stream()
            .map(c -> new Condition(position.applyAsInt(c.variable()), c.accepted()))
            .toList());
  }

  /** For each condition its variable, the count of its values, and those values. */
  @Override
  public double[] settings() {
    return conditions.stream()
        .flatMapToDouble(
            c ->
                DoubleStream.concat(
                    DoubleStream.of(c.variable(), c.accepted().length),
                    Arrays.stream(c.accepted())))
        .toArray();
  }

  @Override
  public RuleTerm withSettings(double[] settings) {
    List<Condition> read = new ArrayList<>();
    int at = 0;
    while (at < settings.length) {
      int end = at + 2 + (int) settings[at + 1];
      read.add(new Condition((int) settings[at], Arrays.copyOfRange(settings, at + 2, end)));
      at = end;
    }
    return new RuleTerm(read);
  }
}
