package ngk.bridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class CallTest {
  @Test
  void aFailureIsAResponse() {
    Call call = new Call("draw");
    call.putStrings("design", new String[] {"nothing"});
    call.start();
    assertTrue(call.waitFor(60_000));
    assertArrayEquals(new String[] {"input"}, call.strings("error.kind"));
    assertTrue(call.strings("error.message")[0].contains("'nothing'"));
    assertTrue(Bridge.error(new OutOfMemoryError()).string("error.message").contains("NGK_HEAP"));
  }

  @Test
  void dataCanComeColumnByColumn() {
    double[] y = {1, 3, 2, 6, 4, 5, 8, 7};
    Call call = new Call("screen");
    call.putNumber("data.rows", y.length);
    call.putColumn(new double[] {1, 0, 0, 0, 0, 0, 1, 0});
    call.putColumn(y);
    call.putNumbers("data.y", y);
    call.putString("options.method", "sis");
    call.start();
    assertTrue(call.waitFor(60_000));
    assertArrayEquals(new double[] {0, 1}, call.numbers("scores"), 1e-12);
  }

  @Test
  void cancellingEndsWorkThatWouldTakeHours() {
    Call call = new Call("simulate");
    call.putStrings("design", new String[] {"friedman1"});
    call.putNumbers("options.runs", new double[] {100_000});
    call.start();
    assertFalse(call.waitFor(200));
    call.cancel();
    assertTrue(call.waitFor(60_000));
    assertArrayEquals(new String[] {"cancelled"}, call.strings("error.kind"));
  }
}
