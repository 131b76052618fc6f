package ngk.internal.frontend.io;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Decodes JSON in whatever encoding an editor saved it. The checksum catches a wrong guess. */
final class Encodings {
  private Encodings() {}

  static String decode(byte[] bytes) {
    // The wider encodings come first, because their starts also fit the narrower ones.
    for (String name : List.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
      Charset charset = Charset.forName(name);
      if (new String(bytes, 0, Math.min(8, bytes.length), charset).matches("(?s)\ufeff?[{\\s].*")) {
        return new String(bytes, charset);
      }
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
