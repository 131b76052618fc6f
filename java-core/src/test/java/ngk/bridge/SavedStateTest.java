package ngk.bridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import ngk.Fields;
import ngk.Fit;
import ngk.internal.frontend.io.Document;
import ngk.internal.frontend.io.Store;
import org.junit.jupiter.api.Test;

/** The operations by which wrappers resume from saved models and checkpoints. */
class SavedStateTest {
  private static final String RESOURCES = "src/test/resources/";

  private static List<String> seedOf(String file) {
    Fields request = new Fields.Builder().put("options.checkpoint", RESOURCES + file).build();
    return Bridge.run("checkpoint_seed", request, (done, total) -> {}).strings("seed");
  }

  private static Call finished(Call call) {
    call.start();
    assertTrue(call.waitFor(60_000));
    assertArrayEquals(new String[0], call.strings("error.message"));
    return call;
  }

  @Test
  void aCheckpointGivesItsSeedAndAnAbsentOneNone() {
    assertEquals(List.of("7"), seedOf("checkpoints/resample-v1.json"));
    assertEquals(List.of(), seedOf("checkpoints/none.json"));
  }

  @Test
  void oldFieldsAreUpgradedAndTheirModelServesLaterCalls() {
    Store old = Document.MODEL.at(Path.of(RESOURCES, "models/gaussian-v1.json")).read();
    Call upgrade = new Call("upgrade");
    for (String name : old.names()) {
      if (old.holdsStrings(name)) {
        upgrade.putStrings("fit." + name, old.strings(name).toArray(new String[0]));
      } else {
        upgrade.putNumbers("fit." + name, old.numbers(name));
      }
    }
    String[] used = finished(upgrade).strings("used");
    assertTrue(List.of(used).containsAll(old.strings("selected")));
    Call effect = new Call("effect");
    effect.setModel(upgrade.model());
    effect.putStrings("variables", new String[] {used[0]});
    assertArrayEquals(
        ((Fit) upgrade.model()).effect(used[0]).values(), finished(effect).numbers("values"));
  }
}
