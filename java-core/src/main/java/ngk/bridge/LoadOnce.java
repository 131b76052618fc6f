package ngk.bridge;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ngk.internal.frontend.io.Document;
import ngk.internal.frontend.io.Store;

/**
 * Runs the operation {@code load} in a short-lived Java process. A server can then load a model and
 * fork its workers, which it could not do once it had started Java itself.
 */
final class LoadOnce {
  private LoadOnce() {}

  /**
   * Reads the model file that the first argument names, and writes the response or the failure to
   * the second, as the JSON of a model file.
   */
  public static void main(String[] files) throws IOException {
    Call call = new Call("load");
    call.putString("file", files[0]);
    call.work();
    Store.Builder response = new Store.Builder();
    for (String name : call.stringNames()) {
      response.put(name, List.of(call.strings(name)));
    }
    for (String name : call.numberNames()) {
      response.put(name, call.numbers(name));
    }
    Files.writeString(Path.of(files[1]), Document.MODEL.toJson(response.build()));
  }
}
