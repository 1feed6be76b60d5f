package dev.sluice.receipt;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.common.collect.Lists;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The numbered files of one chain. What is appended counts once it is committed; a rollback cuts it
 * off again, so a failed write leaves no part of a line. Not thread-safe.
 */
final class Series implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(Series.class);
  private static final String NUMBER = "-????????.jsonl";
  private static final String ANY_NUMBER = NUMBER.replace("?", "[0-9]");

  private final Path folder;
  private final String name;
  private final Disk disk;
  private int number = 1;
  private @Nullable FileChannel channel;
  private @Nullable Object fileKey;
  private long committed;
  private long length;
  private boolean hasRubbish;
  private boolean unsynced;
  private boolean finished;
  private Instant lastWrite = Instant.EPOCH;

  Series(Path folder, String name, Disk disk) {
    this.folder = folder;
    this.name = name;
    this.disk = disk;
  }

  /** In their order. The name may be a glob. */
  static List<Path> files(Path folder, String name) throws IOException {
    return SmallFiles.list(folder, name + ANY_NUMBER);
  }

  static String nameOf(Path file) {
    String fileName = file.getFileName().toString();
    return fileName.substring(0, fileName.length() - NUMBER.length());
  }

  /** The next file of the same series, which need not exist. */
  static Path after(Path file) {
    return file.resolveSibling(fileName(nameOf(file), numberOf(file) + 1));
  }

  private static int numberOf(Path file) {
    int start = nameOf(file).length() + 1;
    return Integer.parseInt(file.getFileName().toString(), start, start + 8, 10);
  }

  private static String fileName(String name, int number) {
    return name + "-" + Integer.toString(100_000_000 + number).substring(1) + ".jsonl";
  }

  /**
   * Recovers each series that fits the glob, since it may never be written to again. One that has
   * no receipt is removed: a verifier refuses a chain that is empty.
   */
  static void mendAll(Path folder, String glob, Path receipts, Consumer<String> notices)
      throws IOException {
    for (String name : files(folder, glob).stream().map(Series::nameOf).distinct().toList()) {
      if (new Series(folder, name, Disk.REAL).recover(receipts, notices) == null) {
        for (Path empty : files(folder, name)) {
          Files.delete(empty);
        }
      }
    }
  }

  /**
   * Finds the last receipt, and moves whatever follows it to another folder.
   *
   * @param notices takes a statement of each such move
   */
  @Nullable Link recover(Path receipts, Consumer<String> notices) throws IOException {
    List<Path> files = files(folder, name);
    for (Path file : Lists.reverse(files)) {
      FileEnd end = FileEnd.of(file);
      if (file.equals(files.get(files.size() - 1))) {
        number = numberOf(file);
        committed = end.length();
        length = committed;
        lastWrite = Files.getLastModifiedTime(file).toInstant();
      }
      long torn = Files.size(file) - end.length();
      if (torn > 0) {
        setAside(file, end.length(), receipts.resolve("torn"));
        notices.accept("torn?file=" + receipts.relativize(file) + ";bytes=" + torn);
      }
      if (end.last() != null) {
        return end.last();
      }
    }
    return null;
  }

  private static void setAside(Path file, long from, Path folder) throws IOException {
    Path aside = folder.resolve(file.getFileName() + "." + from + "." + SigningKey.randomHex(4));
    try (FileChannel torn = FileChannel.open(file, READ, WRITE)) {
      SmallFiles.publish(aside, FileEnd.read(torn, from, torn.size()));
      torn.truncate(from).force(true);
    }
    LOG.warn("The end of {} was torn, and is now in {}", file, aside);
  }

  Path file() {
    return folder.resolve(fileName(name, number));
  }

  long committed() {
    return committed;
  }

  /** What is appended next starts a new file. */
  void finishFile() {
    finished = true;
  }

  /** A file holds one day at most, so that retention by age can remove it. */
  void append(ByteBuffer lines, long largestFile, Instant now) throws IOException {
    cutRubbish();
    boolean newDay =
        !now.truncatedTo(ChronoUnit.DAYS).equals(lastWrite.truncatedTo(ChronoUnit.DAYS));
    if (isGone() || (committed > 0 && (finished || newDay || committed >= largestFile))) {
      sync();
      close();
      number++;
      committed = 0;
      length = 0;
    }
    finished = false;
    lastWrite = now;
    FileChannel out = channel == null ? open() : channel;
    length = committed + lines.remaining();
    unsynced = true;
    disk.write(out.position(committed), lines);
  }

  /** Writes to a file that was moved, emptied or deleted would succeed, and be lost. */
  private boolean isGone() throws IOException {
    try {
      BasicFileAttributes now = Files.readAttributes(file(), BasicFileAttributes.class);
      return now.size() != committed
          || (channel != null && !Objects.equals(now.fileKey(), fileKey));
    } catch (NoSuchFileException e) {
      return committed > 0 || channel != null;
    }
  }

  private FileChannel open() throws IOException {
    FileChannel opened = FileChannel.open(file(), CREATE, WRITE);
    try {
      fileKey = Files.readAttributes(file(), BasicFileAttributes.class).fileKey();
      SmallFiles.syncFolder(folder);
    } catch (IOException e) {
      opened.close();
      throw e;
    }
    channel = opened;
    return opened;
  }

  void sync() throws IOException {
    if (unsynced && channel != null) {
      disk.sync(channel);
    }
    unsynced = false;
  }

  void commit() {
    committed = length;
  }

  void rollBack() {
    hasRubbish |= length != committed;
    length = committed;
    try {
      cutRubbish();
    } catch (IOException e) {
      LOG.debug("A failed write will be cut off before the next one", e);
    }
  }

  private void cutRubbish() throws IOException {
    if (hasRubbish && channel != null) {
      channel.truncate(committed);
    }
    hasRubbish = false;
  }

  boolean areAllGone() throws IOException {
    return !Files.exists(file()) && files(folder, name).isEmpty();
  }

  @Override
  public void close() throws IOException {
    FileChannel open = channel;
    channel = null;
    if (open != null) {
      open.close();
    }
  }
}
