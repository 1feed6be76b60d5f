package dev.sluice.receipt;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** The operations on receipt files that a test makes fail or hang. */
interface Disk {
  Disk REAL = new Disk() {};

  default void write(FileChannel file, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      file.write(bytes);
    }
  }

  default void sync(FileChannel file) throws IOException {
    file.force(false);
  }

  default boolean isFull(Path folder) throws IOException {
    return Files.getFileStore(folder).getUsableSpace() <= 1 << 20;
  }

  /** The message of a file system's exception is often no more than a path. */
  static String why(Throwable failure) {
    if (failure instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied";
    }
    if (failure instanceof FileAlreadyExistsException taken) {
      return taken.getFile() + ": expected a folder";
    }
    if (failure instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file or folder";
    }
    String message = failure instanceof IOException ? failure.getMessage() : null;
    return message == null || message.isEmpty() ? failure.toString() : message;
  }
}
