package dev.sluice.receipt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One process's exclusive place in a {@code data_dir}: the first that is free. Each place has its
 * own chain and keys. The system frees the lock when a process dies.
 */
final class Seat implements Closeable {
  private static final int MOST = 256;

  /** To open and close a file that this process has locked would release the lock. */
  private static final Set<Path> TAKEN_HERE = ConcurrentHashMap.newKeySet();

  private final Path lockFile;
  private final FileChannel lock;
  private final int number;

  private Seat(Path lockFile, FileChannel lock, int number) {
    this.lockFile = lockFile;
    this.lock = lock;
    this.number = number;
  }

  static Seat take(Path dataDir) throws IOException {
    Path folder = dataDir.resolve("receipt-keys");
    Files.createDirectories(dataDir.toFile().getCanonicalFile().toPath());
    SmallFiles.makePrivateFolder(folder);
    // The default data_dir is beside the configuration, which is often in a repository.
    Path ignore = folder.resolve(".gitignore");
    if (Files.notExists(ignore)) {
      SmallFiles.publish(ignore, "*\n".getBytes(UTF_8));
    }
    for (int number = 1; number <= MOST; number++) {
      Path lockFile = folder.toRealPath().resolve(number + ".lock");
      FileChannel lock = TAKEN_HERE.add(lockFile) ? lock(lockFile) : null;
      if (lock != null) {
        return new Seat(lockFile, lock, number);
      }
    }
    throw new IOException("more than " + MOST + " processes use " + dataDir);
  }

  private static @Nullable FileChannel lock(Path lockFile) throws IOException {
    FileChannel channel = null;
    FileLock held = null;
    try {
      channel = FileChannel.open(lockFile, CREATE, WRITE);
      held = channel.tryLock();
      return held == null ? null : channel;
    } finally {
      if (held == null) {
        if (channel != null) {
          channel.close();
        }
        TAKEN_HERE.remove(lockFile);
      }
    }
  }

  Path identityFile() {
    return lockFile.resolveSibling(number + ".json");
  }

  @Override
  public void close() throws IOException {
    try {
      lock.close();
    } finally {
      TAKEN_HERE.remove(lockFile);
    }
  }
}
