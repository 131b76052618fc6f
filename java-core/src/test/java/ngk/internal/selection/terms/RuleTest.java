package ngk.internal.selection.terms;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import ngk.internal.data.table.Column;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.inclusion.CandidateTerm;
import org.junit.jupiter.api.Test;

class RuleTest {
  private static final int N = 120;
  private static final int NUMBER = 0;
  private static final int RISING = 1;
  private static final int FALLING = 2;
  private static final int BINARY = 3;
  private static final int FACTOR = 4;
  private static final int RELABELLED = 5;
  private static final int UNRELATED = 6;
  private static final List<String> LEVELS = List.of("a", "b", "c");

  private final Inputs inputs =
      Inputs.of(
          Terms.GAUSSIAN,
          List.of(
              Column.numeric("number", Vectors.of(N, i -> i)),
              Column.numeric("rising", Vectors.of(N, i -> i * i)),
              Column.numeric("falling", Vectors.of(N, i -> -i)),
              Column.numeric("binary", Vectors.of(N, i -> i < 90 ? 0 : 1)),
              new Column("factor", Vectors.of(N, i -> Math.floorDiv(i, 40)), LEVELS),
              new Column("relabelled", Vectors.of(N, i -> (i / 40 + 1) % 3), LEVELS),
              Column.numeric("unrelated", Vectors.of(N, i -> 7 * i % 10))),
          N);
  private final Bins bins = new Bins(inputs);

  private Rule rule(int variable, long mask) {
    return new Rule(Set.of(new Rule.Cut(variable, mask), new Rule.Cut(UNRELATED, 0b11111)), bins);
  }

  private void assertSwapKeepsTheRowsAndIsReversible(int out, long mask, int in) {
    Rule rule = rule(out, mask);
    CandidateTerm swapped = rule.swapped(out, in).orElseThrow();
    assertArrayEquals(new int[] {in, UNRELATED}, swapped.variables());
    assertArrayEquals(rule.features(inputs)[0], swapped.features(inputs)[0]);
    assertEquals(Optional.of(rule), swapped.swapped(in, out));
  }

  @Test
  void aCutPassesSomeBinsAndNoMissingCell() {
    for (long mask : new long[] {-1, 0, 1L << Bins.MISSING}) {
      assertThrows(IllegalArgumentException.class, () -> new Rule.Cut(NUMBER, mask));
    }
  }

  @Test
  void aNumberAndAFactorCannotBeSwapped() {
    assertEquals(Optional.empty(), rule(NUMBER, 0b111).swapped(NUMBER, FACTOR));
    assertEquals(Optional.empty(), rule(FACTOR, 0b1).swapped(FACTOR, NUMBER));
  }

  @Test
  void aSwapOfNumbersKeepsTheRowsForEitherSignOfTheCorrelation() {
    assertSwapKeepsTheRowsAndIsReversible(NUMBER, 0b111, RISING);
    assertSwapKeepsTheRowsAndIsReversible(NUMBER, 0b111, FALLING);
  }

  @Test
  void aSwapOfFactorsKeepsTheRowsWhateverTheirCodes() {
    assertSwapKeepsTheRowsAndIsReversible(FACTOR, 0b001, RELABELLED);
    assertSwapKeepsTheRowsAndIsReversible(FACTOR, Long.MAX_VALUE & ~0b001, RELABELLED);
  }

  @Test
  void aSwapThatWouldPassNoRowsIsRefused() {
    assertEquals(Optional.empty(), rule(NUMBER, 0b1).swapped(NUMBER, BINARY));
  }
}
