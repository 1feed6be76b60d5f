package dev.sluice.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a file held at one moment, or why it could not be read. */
final class Snapshot {
  /** Stands for the file when there is none. */
  static final Snapshot NO_FILE = new Snapshot(new byte[0], null, null);

  private static final int MAX_BYTES = 2 << 20;

  private final byte[] bytes;
  private final @Nullable FileTime modified;
  private final @Nullable String failure;

  /**
   * The rule files and watched files that go with a configuration. A change to one is a change to
   * it.
   */
  private final Map<Path, Snapshot> companions;

  private Snapshot(byte[] bytes, @Nullable FileTime modified, @Nullable String failure) {
    this(bytes, modified, failure, Map.of());
  }

  private Snapshot(
      byte[] bytes,
      @Nullable FileTime modified,
      @Nullable String failure,
      Map<Path, Snapshot> companions) {
    this.companions = companions;
    this.bytes = bytes;
    this.modified = modified;
    this.failure = failure;
  }

  static Snapshot of(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      return bytes.length > MAX_BYTES
          ? failed("the file is larger than " + (MAX_BYTES >> 20) + " MiB")
          : new Snapshot(bytes, Files.getLastModifiedTime(file), null);
    } catch (NoSuchFileException e) {
      return failed("there is no such file");
    } catch (AccessDeniedException e) {
      return failed("permission denied");
    } catch (IOException e) {
      return failed(
          Files.isDirectory(file)
              ? "expected a file, but this is a folder"
              : "cannot be read: " + e.getMessage());
    }
  }

  /** Stands for a file that may be too large to read at every look: which it is, and how new. */
  static Snapshot stampOf(Path file) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      String stamp = now.fileKey() + " " + now.size() + " " + now.lastModifiedTime();
      // A pipe cannot be read again.
      return now.isRegularFile() && Files.isReadable(file)
          ? new Snapshot(stamp.getBytes(UTF_8), null, null)
          : NO_FILE;
    } catch (IOException e) {
      return NO_FILE;
    }
  }

  static Snapshot failed(String why) {
    return new Snapshot(new byte[0], null, why);
  }

  Snapshot with(Map<Path, Snapshot> files) {
    Map<Path, Snapshot> all = new HashMap<>(companions);
    all.putAll(files);
    return new Snapshot(bytes, modified, failure, all);
  }

  Snapshot alone() {
    return new Snapshot(bytes, modified, failure);
  }

  String text(String name) throws ConfigException {
    if (failure != null) {
      throw Problems.fatal(name, 0, failure);
    }
    return FileText.decode(name, bytes);
  }

  boolean sameContent(@Nullable Snapshot other) {
    return other != null
        && Arrays.equals(bytes, other.bytes)
        && Objects.equals(failure, other.failure)
        && companions.keySet().equals(other.companions.keySet())
        && companions.entrySet().stream()
            .allMatch(file -> file.getValue().sameContent(other.companions.get(file.getKey())));
  }

  /** Whether nothing was written in between, not even the same bytes again. */
  boolean untouchedSince(@Nullable Snapshot earlier) {
    return earlier != null && sameContent(earlier) && Objects.equals(modified, earlier.modified);
  }
}
