package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Files to write. None is written unless all may be, and one that is right already is left. */
record OutputFiles(Map<Path, String> texts, List<Path> inputs, boolean force) {
  /** Returns a line about each file. */
  List<String> write(boolean dryRun) throws IOException {
    List<Path> changed = new ArrayList<>();
    for (var file : texts.entrySet()) {
      if (needsWriting(file.getKey(), file.getValue(), dryRun)) {
        changed.add(file.getKey());
      }
    }
    List<String> lines = new ArrayList<>();
    for (var file : texts.entrySet()) {
      Path path = file.getKey();
      if (!changed.contains(path)) {
        lines.add(path + " is unchanged.");
      } else if (dryRun) {
        lines.add(
            (Files.exists(path) ? "With --force, would replace " : "Would write ") + path + ".");
      } else {
        write(path, file.getValue());
        lines.add("Wrote " + path + ".");
      }
    }
    return lines;
  }

  private boolean needsWriting(Path path, String text, boolean dryRun) throws IOException {
    if (!Files.exists(path)) {
      return true;
    }
    for (Path input : inputs) {
      if (Files.exists(input) && Files.isSameFile(input, path)) {
        throw new IllegalArgumentException(
            path + " is an input, which is never overwritten. Give another --output");
      }
    }
    if (!Files.isRegularFile(path)) {
      throw new IllegalArgumentException(path + " is not a file. Give another --output");
    }
    if (Arrays.equals(Files.readAllBytes(path), text.getBytes(UTF_8))) {
      return false;
    }
    if (!force && !dryRun) {
      throw new IOException(path + " differs, and is left as it is. Give --force to replace it");
    }
    return true;
  }

  private static void write(Path path, String text) throws IOException {
    try {
      MoreFiles.createParentDirectories(path);
      Files.writeString(path, text);
    } catch (IOException e) {
      throw new IOException("cannot write " + path + ": check its folder and the space left", e);
    }
  }
}
