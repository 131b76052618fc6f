package ngk.internal.frontend.io;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import ngk.internal.data.table.Checks;

/** A kind of versioned JSON text that holds fields and a checksum of them. */
public record Document(String format, String noun, int version) {
  public static final Document MODEL = new Document("ngk-model", "model file", 4);
  public static final Document CHECKPOINT = new Document("ngk-checkpoint", "checkpoint", 1);

  public String toJson(Store fields) {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.beginObject().name("format").value(format).name("version").value(version);
      json.name("checksum").value(checksum(fields));
      for (boolean strings : new boolean[] {true, false}) {
        json.name(strings ? "strings" : "numbers").beginObject();
        for (String name : fields.names()) {
          if (fields.holdsStrings(name) == strings) {
            writeArray(json.name(name), fields, name);
          }
        }
        json.endObject();
      }
      json.endObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private static void writeArray(JsonWriter json, Store fields, String name) throws IOException {
    json.beginArray();
    if (fields.holdsStrings(name)) {
      for (String string : fields.strings(name)) {
        json.value(string);
      }
    } else {
      for (double number : fields.numbers(name)) {
        if (number == (int) number) {
          json.value((int) number);
        } else if (Double.isFinite(number)) {
          json.value(number);
        } else {
          // JSON has no infinite numbers or NaN, so they are written as strings.
          json.value(Double.toString(number));
        }
      }
    }
    json.endArray();
  }

  /** Parses a document and verifies its checksum; {@code source} names the text in errors. */
  public Store fromJson(String text, String source) {
    Store.Builder builder = new Store.Builder();
    Map<String, String> header = new HashMap<>();
    boolean whole = true;
    try (JsonReader json = new JsonReader(new StringReader(text))) {
      json.beginObject();
      while (json.hasNext()) {
        String key = json.nextName();
        switch (key) {
          case "format", "version", "checksum" -> header.put(key, String.join(",", texts(json)));
          case "strings", "numbers" -> readArrays(json, key.equals("strings"), builder);
          default -> json.skipValue();
        }
      }
      json.endObject();
      whole = json.peek() == JsonToken.END_DOCUMENT;
    } catch (IOException | IllegalStateException | NumberFormatException malformed) {
      whole = false;
    }
    Checks.require(
        format.equals(header.get("format")),
        "%s is not an ngk %s, or is damaged. Check the path, or write it again.",
        source,
        noun);
    String written = header.getOrDefault("version", "");
    double number = written.matches("[0-9]{1,9}([.]0*)?") ? Double.parseDouble(written) : 0;
    Checks.require(
        number <= version,
        "%s has format version %s, which is newer than this ngk reads (%s). Upgrade ngk.",
        source,
        number,
        version);
    Optional<Store> original =
        whole && number >= 1 ? original(builder.build(), header.get("checksum")) : Optional.empty();
    return original.orElseThrow(
        () ->
            Checks.bad(
                "%s is damaged: the %s is cut short or was changed after it was written. Restore it from a copy, or write it again.",
                source, noun));
  }

  /**
   * The fields in the Unicode normal form that has this checksum, since an editor may have composed
   * or decomposed the accents.
   */
  private static Optional<Store> original(Store fields, String checksum) {
    if (checksum(fields).equals(checksum)) {
      return Optional.of(fields);
    }
    return Stream.of(Normalizer.Form.NFC, Normalizer.Form.NFD)
        .map(form -> normalised(fields, form))
        .filter(spelling -> checksum(spelling).equals(checksum))
        .findFirst();
  }

  private static Store normalised(Store fields, Normalizer.Form form) {
    Store.Builder result = fields.toBuilder();
    for (String name : fields.names()) {
      if (fields.holdsStrings(name)) {
        result.put(
            name, fields.strings(name).stream().map(s -> Normalizer.normalize(s, form)).toList());
      }
    }
    return result.build();
  }

  private static void readArrays(JsonReader json, boolean strings, Store.Builder builder)
      throws IOException {
    json.beginObject();
    while (json.hasNext()) {
      String name = json.nextName();
      if (strings) {
        builder.put(name, texts(json));
      } else {
        DoubleStream.Builder numbers = DoubleStream.builder();
        forEachValue(json, text -> numbers.add(Double.parseDouble(text)));
        builder.put(name, numbers.build().toArray());
      }
    }
    json.endObject();
  }

  private static List<String> texts(JsonReader json) throws IOException {
    List<String> texts = new ArrayList<>();
    forEachValue(json, texts::add);
    return texts;
  }

  /** Reads an array or a single value, since R's JSON tools turn each into the other. */
  private static void forEachValue(JsonReader json, Consumer<String> action) throws IOException {
    if (json.peek() != JsonToken.BEGIN_ARRAY) {
      action.accept(json.nextString());
      return;
    }
    json.beginArray();
    while (json.hasNext()) {
      action.accept(json.nextString());
    }
    json.endArray();
  }

  /** A CRC of the values, whatever their order and spelling. All NaNs are alike, and so are ±0. */
  public static String checksum(Store fields) {
    CRC32C crc = new CRC32C();
    ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES);
    for (String name : new TreeSet<>(fields.names())) {
      crc.update((name + "\0").getBytes(StandardCharsets.UTF_8));
      if (fields.holdsStrings(name)) {
        fields
            .strings(name)
            .forEach(string -> crc.update((string + "\0").getBytes(StandardCharsets.UTF_8)));
      } else {
        for (double number : fields.numbers(name)) {
          crc.update(buffer.putLong(0, Double.doubleToLongBits(number + 0.0)).array());
        }
      }
    }
    return Long.toHexString(crc.getValue());
  }

  public DocumentFile at(Path file) {
    return new DocumentFile(this, file);
  }
}
