package dev.sluice.trail;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Longs;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** A file of receipts, as it was when its folder was listed. */
record ReceiptFile(Path path, String name, long size, long modified) {
  private static final int LAYOUT = 1;
  private static final int FINGERPRINTED = 512;
  private static final Pattern NUMBER = Pattern.compile("-\\d+\\.jsonl$");

  static Path folderIn(Path dataDir) {
    return dataDir.resolve("receipts");
  }

  /** In the order of their names; none if there is no such folder. */
  static List<ReceiptFile> in(Path folder) throws IOException {
    checkLayout(folder);
    List<ReceiptFile> files = new ArrayList<>();
    try (DirectoryStream<Path> paths = Files.newDirectoryStream(folder, "*.jsonl")) {
      for (Path path : paths) {
        of(path).ifPresent(files::add);
      }
    } catch (NoSuchFileException e) {
      return List.of();
    } catch (IOException | DirectoryIteratorException e) {
      throw new IOException("cannot list the folder " + folder, e);
    }
    files.sort(Comparator.comparing(ReceiptFile::name));
    return files;
  }

  static void checkLayout(Path folder) throws IOException {
    Path version = folder.resolve("FORMAT");
    Long layout =
        Files.isRegularFile(version)
            ? Longs.tryParse(new String(Files.readAllBytes(version), UTF_8).strip())
            : null;
    if (layout != null && layout > LAYOUT) {
      throw new IOException(folder + " was written by a newer Sluice; upgrade to read it");
    }
  }

  private static Optional<ReceiptFile> of(Path path) throws IOException {
    try {
      BasicFileAttributes facts = Files.readAttributes(path, BasicFileAttributes.class);
      long modified = facts.lastModifiedTime().to(TimeUnit.MICROSECONDS);
      return facts.isRegularFile()
          ? Optional.of(
              new ReceiptFile(path, path.getFileName().toString(), facts.size(), modified))
          : Optional.empty();
    } catch (NoSuchFileException e) {
      // Retention has just deleted it.
      return Optional.empty();
    }
  }

  /** What the files of one chain have in common. Only the last of them grows. */
  static String chainOf(String name) {
    return NUMBER.matcher(name).replaceFirst("");
  }

  RandomAccessFile open() throws FileNotFoundException {
    return new RandomAccessFile(path.toFile(), "r");
  }

  /** Of the bytes before an offset. They end in a signature, so no other file has the same. */
  long fingerprint(long end) throws IOException {
    byte[] bytes = new byte[(int) Math.min(end, FINGERPRINTED)];
    try (RandomAccessFile in = open()) {
      in.seek(end - bytes.length);
      in.readFully(bytes);
    }
    CRC32 sum = new CRC32();
    sum.update(bytes);
    return sum.getValue();
  }
}
