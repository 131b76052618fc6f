package ngk.internal.frontend.io;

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
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Heap;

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
      Heap.require(6.0 * bytes, "Reading " + source, "Check that it is the right file");
      return kind.fromJson(Encodings.decode(Files.readAllBytes(file)), source);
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
        PosixFileAttributeView earlier =
            Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (earlier != null && Files.exists(target)) {
          Files.createFile(
              partial,
              PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
          Files.write(partial, bytes, StandardOpenOption.SYNC);
          inherit(partial, earlier.readAttributes());
        } else {
          Files.write(partial, bytes, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
        }
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw failure("write", e);
    }
  }

  /** Gives a private file the permissions, group and owner of the one that it will replace. */
  private static void inherit(Path partial, PosixFileAttributes earlier) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(partial, PosixFileAttributeView.class);
    Set<PosixFilePermission> permissions = new HashSet<>(earlier.permissions());
    if (!allowed(() -> view.setGroup(earlier.group()))) {
      permissions.removeAll(PosixFilePermissions.fromString("---rwx---"));
    }
    allowed(() -> view.setPermissions(permissions));
    allowed(() -> view.setOwner(earlier.owner()));
  }

  private interface Change {
    void make() throws IOException;
  }

  /** Only some users and file systems can make each change, and saving must not depend on it. */
  private static boolean allowed(Change change) throws IOException {
    try {
      change.make();
      return true;
    } catch (FileSystemException refused) {
      return false;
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
