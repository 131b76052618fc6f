package ngk;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import ngk.internal.frontend.io.Document;
import ngk.internal.frontend.io.Store;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Model files and checkpoints after an editor, a JSON tool or an accident. */
class ResavedFileTest {
  private static final String ACCENTED = "größe é";

  @TempDir Path directory;

  /** A real file of one kind, with accents in it. */
  record Sample(Document kind, String fixture, Normalizer.Form accents) {
    Store fields() {
      Store saved =
          kind.at(Samples.resource(fixture)).read().toBuilder().put("note", ACCENTED).build();
      Store.Builder spelled = saved.toBuilder();
      saved.names().stream()
          .filter(saved::holdsStrings)
          .forEach(
              name ->
                  spelled.put(
                      name,
                      saved.strings(name).stream()
                          .map(s -> Normalizer.normalize(s, accents))
                          .toList()));
      return spelled.build();
    }

    String text() {
      return kind.toJson(fields());
    }
  }

  static List<Sample> samples() {
    return List.of(
        new Sample(Document.MODEL, "models/cosso-v1.json", Normalizer.Form.NFC),
        new Sample(Document.MODEL, "models/linear-v1.json", Normalizer.Form.NFD),
        new Sample(Document.CHECKPOINT, "checkpoints/simulate-v1.json", Normalizer.Form.NFC));
  }

  private Store read(Sample sample, byte[] bytes) throws IOException {
    return sample.kind().at(Files.write(directory.resolve("again.json"), bytes)).read();
  }

  private Store read(Sample sample, String text) throws IOException {
    return read(sample, text.getBytes(StandardCharsets.UTF_8));
  }

  private static void assertSame(Store expected, Store actual) {
    assertEquals(expected.names(), actual.names());
    for (String name : expected.names()) {
      if (expected.holdsStrings(name)) {
        assertEquals(expected.strings(name), actual.strings(name), name);
      } else {
        assertArrayEquals(expected.numbers(name), actual.numbers(name), name);
      }
    }
  }

  /** Reverses every object's keys, and changes its other values. */
  private static JsonElement rewritten(JsonElement element, UnaryOperator<JsonElement> change) {
    if (!element.isJsonObject()) {
      return change.apply(element);
    }
    List<String> keys = new ArrayList<>(element.getAsJsonObject().keySet());
    Collections.reverse(keys);
    JsonObject result = new JsonObject();
    keys.forEach(key -> result.add(key, rewritten(element.getAsJsonObject().get(key), change)));
    return result;
  }

  private static JsonElement decimal(JsonElement value) {
    if (value instanceof JsonArray array) {
      JsonArray result = new JsonArray();
      array.forEach(one -> result.add(decimal(one)));
      return result;
    }
    return value.getAsJsonPrimitive().isNumber() ? new JsonPrimitive(value.getAsDouble()) : value;
  }

  private static JsonElement unboxed(JsonElement value) {
    return value instanceof JsonArray array && array.size() == 1 ? array.get(0) : value;
  }

  private static JsonElement boxed(JsonElement value) {
    return value.isJsonArray() ? value : JsonParser.parseString("[" + value + "]");
  }

  @ParameterizedTest
  @MethodSource("samples")
  void anyEncodingAndSpellingOfAccentsReadsTheSame(Sample sample) throws IOException {
    Store fields = sample.fields();
    for (Normalizer.Form form : List.of(Normalizer.Form.NFC, Normalizer.Form.NFD)) {
      String text = Normalizer.normalize(sample.text(), form);
      for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
        for (String start : List.of("", "\ufeff", "\r\n")) {
          assertSame(fields, read(sample, (start + text).getBytes(Charset.forName(charset))));
        }
      }
    }
    String composed = Normalizer.normalize(sample.text(), Normalizer.Form.NFC);
    assertSame(fields, read(sample, composed.getBytes(Charset.forName("windows-1252"))));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void whatAJsonToolWritesReadsTheSame(Sample sample) throws IOException {
    for (UnaryOperator<JsonElement> change :
        List.<UnaryOperator<JsonElement>>of(
            ResavedFileTest::decimal, ResavedFileTest::unboxed, ResavedFileTest::boxed)) {
      JsonElement json = rewritten(JsonParser.parseString(sample.text()), change);
      assertSame(
          sample.fields(),
          read(sample, new GsonBuilder().setPrettyPrinting().create().toJson(json)));
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aChangedValueIsRefused(Sample sample) {
    String text = sample.text();
    for (String changed :
        List.of(
            text.replace("gr", "Gr"),
            text.replace("ß", "ss"),
            text.replaceFirst("\\[0,", "[1e-300,"))) {
      assertNotEquals(text, changed);
      Samples.assertRefused(() -> read(sample, changed), "again.json", "damaged");
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aCutOrAlteredFileReadsTheSameOrIsRefusedWithARemedy(Sample sample) throws IOException {
    Store fields = sample.fields();
    Random random = new Random(1);
    int refused = 0;
    for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16)) {
      byte[] bytes = sample.text().getBytes(charset);
      for (int trial = 0; trial < 250; trial++) {
        try {
          assertSame(fields, read(sample, damaged(bytes, random)));
        } catch (IllegalArgumentException refusal) {
          assertTrue(
              refusal.getMessage().matches("'.*again.json' .*(write it again|Upgrade ngk)[.]"),
              refusal.getMessage());
          refused++;
        }
      }
    }
    assertTrue(refused > 400, refused + " refused");
  }

  /** Replaces a short span, or all the rest, by noise, a piece of JSON or nothing. */
  private static byte[] damaged(byte[] bytes, Random random) {
    int from = random.nextInt(random.nextInt(4) == 0 ? 80 : bytes.length);
    int to =
        random.nextInt(5) == 0 ? bytes.length : Math.min(bytes.length, from + random.nextInt(4));
    List<String> pieces =
        List.of("", "9", "-", ",", "\"", "\\", "]", "}", "null", "e999", "[".repeat(10_000));
    byte[] middle =
        random.nextInt(4) == 0
            ? new byte[] {(byte) random.nextInt(256)}
            : pieces.get(random.nextInt(pieces.size())).getBytes(StandardCharsets.UTF_8);
    byte[] result = Arrays.copyOf(bytes, from + middle.length + bytes.length - to);
    System.arraycopy(middle, 0, result, from, middle.length);
    System.arraycopy(bytes, to, result, from + middle.length, bytes.length - to);
    return result;
  }

  @Test
  void missingAndInfiniteNumbersAreValidJson() {
    double missingInR = Double.longBitsToDouble(0x7ff80000000007a2L);
    Store fields =
        new Store.Builder()
            .put(
                "x",
                Double.NaN,
                missingInR,
                Double.POSITIVE_INFINITY,
                Double.NEGATIVE_INFINITY,
                0.1)
            .build();
    JsonElement strict =
        new GsonBuilder()
            .setStrictness(Strictness.STRICT)
            .create()
            .fromJson(Document.MODEL.toJson(fields), JsonElement.class);
    assertSame(fields, Document.MODEL.fromJson(strict.toString(), "It"));
  }

  @ParameterizedTest
  @MethodSource("samples")
  @DisabledOnOs(OS.WINDOWS)
  void savingOverAFileKeepsItsPermissions(Sample sample) throws IOException {
    Path file = Files.createFile(directory.resolve("private.json"));
    for (String mode : List.of("rw-------", "rw-rw-rw-", "r--r-----")) {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
      sample.kind().at(file).write(sample.fields());
      assertEquals(mode, PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
      assertSame(sample.fields(), sample.kind().at(file).read());
    }
  }
}
