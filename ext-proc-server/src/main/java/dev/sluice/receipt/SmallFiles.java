package dev.sluice.receipt;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Files that are replaced whole: after a crash, each is either old or new. */
final class SmallFiles {
  private SmallFiles() {}

  /** Read-only to others, as far as the umask allows. */
  static void publish(Path file, byte[] content) throws IOException {
    Files.createDirectories(requireNonNull(file.getParent()));
    replace(file, content, "rw-r--r--");
  }

  static void keepSecret(Path file, byte[] content) throws IOException {
    replace(file, content, "rw-------");
  }

  static void makePrivateFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder, mode("rwx------"));
    }
  }

  /** Makes the names in a folder last through a loss of power. */
  static void syncFolder(Path folder) throws IOException {
    try (FileChannel names = FileChannel.open(folder, READ)) {
      names.force(true);
    }
  }

  /** Sorted. A folder that is not there is empty. */
  static List<Path> list(Path folder, String glob) throws IOException {
    List<Path> found = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, glob)) {
        files.forEach(found::add);
      }
    }
    Collections.sort(found);
    return found;
  }

  private static void replace(Path file, byte[] content, String mode) throws IOException {
    Path folder = requireNonNull(file.getParent());
    Path draft = folder.resolve("." + SigningKey.randomHex(8) + ".tmp");
    try {
      try (FileChannel out = FileChannel.open(draft, Set.of(CREATE_NEW, WRITE), mode(mode))) {
        Disk.REAL.write(out, ByteBuffer.wrap(content));
        out.force(true);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
    syncFolder(folder);
  }

  private static FileAttribute<?> mode(String mode) {
    return PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode));
  }
}
