package dev.sluice.config;

import static java.util.Objects.requireNonNull;

import dev.sluice.scan.Scanner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The user's own rule files. */
final class RuleFolder {
  private RuleFolder() {}

  /** Each rule file by its path, in order. A folder that cannot be listed is there as a failure. */
  static Map<Path, Snapshot> read(@Nullable Path folder) {
    Map<Path, Snapshot> files = new TreeMap<>();
    if (folder != null) {
      try (Stream<Path> entries = Files.list(folder)) {
        entries.filter(RuleFolder::isRuleFile).forEach(file -> files.put(file, Snapshot.of(file)));
      } catch (IOException | UncheckedIOException e) {
        files.put(folder, Snapshot.failed("expected a folder that can be read"));
      }
    }
    return files;
  }

  // Hidden entries are editors' lock files, and a Kubernetes volume's own folders.
  private static boolean isRuleFile(Path file) {
    String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
    return !name.startsWith(".") && (name.endsWith(".yaml") || name.endsWith(".yml"));
  }

  /**
   * The built-in rules with the user's. Null if the user has none, or after reporting a mistake.
   */
  static @Nullable Scanner compile(Map<Path, Snapshot> files, List<String> canaries, Place place) {
    try {
      Map<String, String> texts = new LinkedHashMap<>();
      for (Map.Entry<Path, Snapshot> file : files.entrySet()) {
        texts.put(file.getKey().toString(), file.getValue().text(file.getKey().toString()));
      }
      return texts.isEmpty() && canaries.isEmpty() ? null : Scanner.builtIn().with(texts, canaries);
    } catch (ConfigException | IllegalArgumentException e) {
      place.report(requireNonNull(e.getMessage()));
      return null;
    }
  }
}
