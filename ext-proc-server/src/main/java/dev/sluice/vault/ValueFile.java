package dev.sluice.vault;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.credential.Credential;
import dev.sluice.credential.Holding;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Reads a file that holds one value. No problem names the path, which could be a misplaced value.
 */
final class ValueFile {
  private static final int MOST_BYTES = 2 * Credential.LONGEST_VALUE;

  private ValueFile() {}

  static Holding read(String path) {
    Path file = Path.of(path);
    // Opening a pipe would wait for its writer.
    if (!Files.isRegularFile(file)) {
      return Holding.missing("its file does not exist, or is not a regular file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      String text = new String(in.readNBytes(MOST_BYTES), UTF_8);
      if (text.indexOf(0) >= 0) {
        return Holding.missing("its file is in UTF-16 or not text; save it as UTF-8");
      }
      return in.read() >= 0
          ? Holding.missing("its file is larger than " + MOST_BYTES + " bytes")
          : Holding.of(text.replaceFirst("^\uFEFF+", ""), "its file is empty");
    } catch (IOException e) {
      return Holding.missing("its file cannot be read");
    }
  }
}
