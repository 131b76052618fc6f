package ngk.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import ngk.internal.data.Checks;
import ngk.internal.data.Heap;

/** A document on disk. */
public record DocumentFile(Document kind, Path file) {
  private static final long LARGEST_BYTES = 1L << 30;

  public Store read() {
    String source = "'" + file + "'";
    try {
      long bytes = Files.size(file);
      Checks.require(
          Files.isRegularFile(file),
          "%s is not a file. Give the path of an ngk %s.",
          source,
          kind.noun());
      Checks.require(
          bytes <= LARGEST_BYTES,
          "%s is larger than 1 GB, the limit for a %s.",
          source,
          kind.noun());
      Heap.require(5.0 * bytes, "Reading " + source, "Check that it is the right file");
      String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
      return kind.fromJson(text, source);
    } catch (IOException e) {
      throw failure("read", e);
    }
  }

  /** Writes beside the file and then renames, so that a reader never sees half of it. */
  public void write(Store fields) {
    byte[] bytes = kind.toJson(fields).getBytes(StandardCharsets.UTF_8);
    Checks.require(
        bytes.length <= LARGEST_BYTES,
        "This %s would pass the limit of 1 GB. Fit to fewer rows.",
        kind.noun());
    Checks.require(!Files.isDirectory(file), "'%s' is a directory. Give the path of a file.", file);
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      Checks.require(
          !Files.exists(target) || Files.isRegularFile(target),
          "'%s' is not a regular file. Give another path.",
          file);
      Path partial = target.resolveSibling(".ngk-" + UUID.randomUUID() + ".tmp");
      try {
        Files.write(partial, bytes, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw failure("write", e);
    }
  }

  private UncheckedIOException failure(String verb, IOException e) {
    String cause =
        String.valueOf(e instanceof FileSystemException f ? f.getReason() : e.getMessage());
    if (e instanceof NoSuchFileException) {
      cause = "there is no such file or directory";
    } else if (e instanceof AccessDeniedException) {
      cause = "permission is denied";
    }
    return new UncheckedIOException(
        "Cannot "
            + verb
            + " the "
            + kind.noun()
            + " '"
            + file
            + "': "
            + cause
            + ". Check the path.",
        e);
  }
}
