package ngk.internal.model.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import ngk.Simulated;
import ngk.Tables;
import ngk.internal.data.table.Column;
import ngk.internal.model.family.Families;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the rest of the core relies on in every term, here with a factor and missing cells. */
class TermContractTest {
  private static final int ROWS = 37;
  private static final Workers WORKERS = Workers.serial();
  private static final double[] VECTOR = Simulated.normal(1, ROWS, 9)[0];

  static List<Term> terms() {
    return Tables.terms();
  }

  private static List<Column> columns() {
    List<Column> columns = Tables.of(Families.GAUSSIAN, ROWS, 1).columns().subList(0, 3);
    columns.get(1).values()[4] = Double.NaN;
    columns.get(2).values()[9] = Double.NaN;
    return columns;
  }

  private static Covariance covariance(Term term) {
    return Covariance.of(
        List.of(Tables.component(term, new int[] {0, 1, 2}, new double[] {9, 4, 6}, 2)));
  }

  private static double[][] matrix(Inputs inputs, Covariance covariance) {
    return new KernelSum(inputs, covariance, WORKERS).cross(inputs);
  }

  @ParameterizedTest
  @MethodSource("terms")
  void itsMatrixIsACovarianceThatIsNotConstant(Term term) {
    SimpleMatrix k = new SimpleMatrix(matrix(Inputs.of(term, columns(), ROWS), covariance(term)));
    assertTrue(k.isIdentical(k.transpose(), 1e-12));
    assertTrue(k.eig().getEigenvalues().stream().allMatch(value -> value.real > -1e-9));
    assertTrue(k.elementMax() - k.elementMin() > 0.1);
  }

  @ParameterizedTest
  @MethodSource("terms")
  void rowsProductsAndTheDiagonalAreThoseOfTheMatrix(Term term) {
    Inputs inputs = Inputs.of(term, columns(), ROWS);
    double[][] k = matrix(inputs, covariance(term));
    KernelSum sum = new KernelSum(inputs, covariance(term), WORKERS);
    sum.build(true);
    assertArrayEquals(Matrices.times(k, VECTOR), sum.times(VECTOR), 1e-10);
    assertArrayEquals(Vectors.of(ROWS, i -> k[i][i]), sum.diagonal(), 1e-10);
    double[] row = new double[ROWS];
    sum.addRow(20, row);
    assertArrayEquals(Arrays.copyOf(k[20], 21), Arrays.copyOf(row, 21), 1e-10);
  }

  @ParameterizedTest
  @MethodSource("terms")
  void slopesAndTracesAreDerivativesInTheLogParameters(Term term) {
    Inputs inputs = Inputs.of(term, columns(), ROWS);
    Covariance covariance = covariance(term);
    KernelSum sum = new KernelSum(inputs, covariance, WORKERS);
    sum.build(true);
    double[][] slopes = sum.slopes(VECTOR);
    double[] traces =
        sum.traces(Matrices.of(ROWS, i -> Vectors.of(i + 1, l -> VECTOR[i] * VECTOR[l])));
    for (int p = 0; p < covariance.parameters().length; p++) {
      double[] up = covariance.parameters();
      double[] down = covariance.parameters();
      up[p] *= Math.exp(1e-5);
      down[p] /= Math.exp(1e-5);
      double[][] change =
          Matrices.plus(
              matrix(inputs, covariance.withParameters(up)),
              -1,
              matrix(inputs, covariance.withParameters(down)));
      double[] expected = Vectors.scaled(Matrices.times(change, VECTOR), 0.5e5);
      assertArrayEquals(expected, slopes[p], 1e-6);
      assertEquals(Vectors.dot(VECTOR, expected), traces[p], 1e-5);
    }
  }

  @ParameterizedTest
  @MethodSource("terms")
  void aNewRowIsEncodedAsItWasInTraining(Term term) {
    Inputs inputs = Inputs.of(term, columns(), ROWS);
    double[][] k = matrix(inputs, covariance(term));
    for (int i : Indices.range(0, 10)) {
      List<Column> row = columns().stream().map(column -> column.rows(new int[] {i})).toList();
      assertArrayEquals(
          k[i],
          new KernelSum(inputs, covariance(term), WORKERS).cross(inputs.at(row, 1))[0],
          1e-10);
    }
  }

  @ParameterizedTest
  @MethodSource("terms")
  void aColumnsUnitsDoNotMatter(Term term) {
    List<Column> other = columns();
    other.set(1, other.get(1).withValues(Vectors.map(other.get(1).values(), x -> 1e6 * x + 3e7)));
    assertArrayEquals(
        Matrices.flatten(matrix(Inputs.of(term, columns(), ROWS), covariance(term))),
        Matrices.flatten(matrix(Inputs.of(term, other, ROWS), covariance(term))),
        1e-9);
  }

  @ParameterizedTest
  @MethodSource("terms")
  void itsNameAndSettingsAreAllThatAModelFileNeeds(Term term) {
    List<Term> named = Terms.ALL.stream().filter(t -> t.name().equals(term.name())).toList();
    assertEquals(1, named.size());
    Term read = named.get(0).withSettings(term.settings());
    assertArrayEquals(
        matrix(Inputs.of(term, columns(), ROWS), covariance(term)),
        matrix(Inputs.of(read, columns(), ROWS), covariance(read)));
  }
}
