package ngk.internal.model.dependence;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
import ngk.internal.data.table.Places;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.data.table.RandomSlope;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.simple.SimpleMatrix;

class WhitenerTest {
  private static final int N = 36;

  private static Grouping grouping(IntUnaryOperator level, long slopeSeed, int slopes) {
    Grouping plain =
        Grouping.of(
            Column.labelled(
                "g",
                IntStream.range(0, N)
                    .mapToObj(i -> "l" + level.applyAsInt(i))
                    .toArray(String[]::new)));
    return plain.withSlopes(
        IntStream.range(0, slopes)
            .mapToObj(
                s ->
                    RandomSlope.of(
                            Column.numeric(
                                "x", RandomNumbers.normal(N, RandomNumbers.stream(slopeSeed + s))),
                            s)
                        .get(0))
            .toList());
  }

  /**
   * Slopes; nested groupings; crossed ones; one series; series within nested subjects; repeated
   * places; places with subjects; and one series across a grouping by its times.
   */
  private static Dependence design(int kind, long seed) {
    double[] times = Vectors.scaled(RandomNumbers.normal(N, RandomNumbers.stream(seed - 1)), 3);
    double[] none = new double[0];
    return switch (kind) {
      case 0 -> Dependence.of(List.of(grouping(i -> i / 6, seed, 2)), none);
      case 1 ->
          Dependence.of(
              List.of(grouping(i -> i / 12, seed, 1), grouping(i -> i / 3, seed, 0)), none);
      case 2 ->
          Dependence.of(
              List.of(
                  grouping(i -> i % 3 + 3 * (i / 18), seed, 1),
                  grouping(i -> i / 2, seed, 0),
                  grouping(i -> i / 18, seed, 0)),
              none);
      case 3 -> Dependence.of(List.of(), times);
      case 4 ->
          Dependence.inSpace(
              List.of(),
              new Places(Vectors.map(times, Math::rint), Vectors.map(times, Math::signum), false));
      case 5 ->
          Dependence.inSpace(
              List.of(grouping(i -> i / 6, seed, 1)),
              new Places(times, Vectors.map(times, Math::sin), false));
      case 7 ->
          Dependence.of(List.of(grouping(i -> i % 9, seed, 0)), Vectors.of(N, i -> times[i % 9]));
      default ->
          Dependence.of(
              List.of(grouping(i -> i / 6, seed, 1), grouping(i -> i / 18, seed, 0)), times);
    };
  }

  /** C, entry by entry from its definition. */
  private static SimpleMatrix literal(RowCovariance covariance) {
    Dependence rows = covariance.dependence();
    SimpleMatrix c = new SimpleMatrix(N, N);
    for (GroupCovariance group : covariance.groups()) {
      SimpleMatrix z = new SimpleMatrix(group.grouping().design());
      SimpleMatrix root = new SimpleMatrix(group.root());
      int[] ids = group.grouping().ids();
      SimpleMatrix same =
          new SimpleMatrix(Matrices.of(N, i -> Vectors.of(N, l -> ids[i] == ids[l] ? 1 : 0)));
      c = c.plus(z.transpose().mult(root).mult(root.transpose()).mult(z).elementMult(same));
    }
    if (rows.spatial()) {
      double[] x = rows.places().x();
      double[] y = rows.places().y();
      return c.plus(
          new SimpleMatrix(
              Matrices.of(
                  N,
                  i ->
                      Vectors.of(
                          N,
                          l ->
                              covariance.correlatedVariance()
                                  * Math.exp(
                                      -Math.hypot(x[i] - x[l], y[i] - y[l])
                                          / covariance.range())))));
    }
    return rows.serial()
        ? c.plus(
            new SimpleMatrix(
                Matrices.of(
                    N,
                    i ->
                        Vectors.of(
                            N,
                            l ->
                                rows.series()[i] != rows.series()[l]
                                    ? 0
                                    : covariance.correlatedVariance()
                                        * Math.exp(
                                            -Math.abs(rows.times()[i] - rows.times()[l])
                                                / covariance.range())))))
        : c;
  }

  @Property(tries = 40, seed = "1")
  void theOperatorIsTheInverseOfTheDenseCovariance(
      @ForAll @IntRange(max = 7) int kind, @ForAll @IntRange(max = 1000) int seed) {
    Dependence dependence = design(kind, seed);
    UniformRandomProvider random = RandomNumbers.stream(seed);
    RowCovariance covariance =
        new RowCovariance(
            dependence,
            Vectors.map(
                RandomNumbers.normal(DependenceParameter.of(dependence).size(), random),
                Math::exp));
    double[] roots = Vectors.map(RandomNumbers.normal(N, random), Math::abs);
    double[] vector = RandomNumbers.normal(N, random);
    SimpleMatrix c = literal(covariance);
    SimpleMatrix s = SimpleMatrix.diag(roots);
    SimpleMatrix v = s.mult(c).mult(s).plus(SimpleMatrix.identity(N));
    Whitener noise = new Whitener(covariance, roots);

    double[] solved = v.solve(new SimpleMatrix(vector)).getDDRM().data;
    assertArrayEquals(solved, noise.solve(vector), 1e-9);
    assertEquals(Math.log(v.determinant()), noise.logDeterminant(), 1e-8);
    assertArrayEquals(v.invert().diag().getDDRM().data, noise.inverseDiagonal(), 1e-9);
    assertArrayEquals(
        c.mult(new SimpleMatrix(vector)).getDDRM().data, covariance.times(vector), 1e-9);
    double[] last = new double[N];
    covariance.addRow(N - 1, last);
    assertArrayEquals(c.getRow(N - 1).getDDRM().data, last, 1e-9);
    int from = dependence.endOfRun(0) % N;
    assertArrayEquals(
        Arrays.copyOfRange(solved, from, N),
        noise.solve(new double[][] {Arrays.copyOfRange(vector, from, N)}, from)[0],
        1e-9);
  }
}
