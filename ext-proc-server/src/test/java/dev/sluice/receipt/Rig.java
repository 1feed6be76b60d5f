package dev.sluice.receipt;

import dev.sluice.audit.Entry;
import dev.sluice.audit.Written;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** A data folder on a disk that fails when told to, with a clock that a test moves. */
final class Rig implements Disk {
  final Path data;
  final Auditor auditor;
  final List<Written> written = new CopyOnWriteArrayList<>();
  final Semaphore syncing = new Semaphore(1);
  final AtomicInteger syncs = new AtomicInteger();
  volatile Instant now = Instant.now();

  /** How many more writes succeed. The rest stop half way. */
  volatile int writesLeft = Integer.MAX_VALUE;

  volatile boolean syncFails;

  /** No write succeeds while this file takes up room. */
  volatile Path fullWith;

  Rig(Path folder) {
    data = folder.resolve("data");
    auditor = new Auditor(data.resolve("receipts"), folder);
  }

  Archive archive() {
    return new Archive(data, this, () -> now, written::add);
  }

  static ReceiptSettings settings() {
    return settings(false, null, 1 << 30);
  }

  static ReceiptSettings settings(boolean v2, GivenKey key, long maxSize) {
    return new ReceiptSettings(
        true, true, false, v2, key, Duration.ofDays(30), 1 << 20, Duration.ofDays(7), maxSize, "a");
  }

  List<Pending> calls(String... tools) {
    return Stream.of(tools)
        .map(
            tool ->
                new Entry(
                    UUID.randomUUID().toString(),
                    now,
                    "req-1",
                    "builder",
                    "jwt",
                    "127.0.0.1",
                    "mcp",
                    "default",
                    false,
                    "files",
                    "request",
                    "tools/call",
                    tool,
                    "allow",
                    List.of()))
        .map(entry -> new Pending(entry, "a"))
        .toList();
  }

  @Override
  public void write(FileChannel file, ByteBuffer bytes) throws IOException {
    int left = writesLeft;
    if (left == 0 || isFull(data)) {
      file.write(bytes.limit(bytes.limit() / 2));
      throw new IOException("No space left on device");
    }
    writesLeft = left - 1;
    Disk.super.write(file, bytes);
  }

  @Override
  public boolean isFull(Path folder) {
    return fullWith != null && Files.exists(fullWith);
  }

  @Override
  public void sync(FileChannel file) throws IOException {
    syncing.acquireUninterruptibly();
    syncing.release();
    syncs.incrementAndGet();
    if (syncFails) {
      throw new IOException("Input/output error");
    }
  }
}
