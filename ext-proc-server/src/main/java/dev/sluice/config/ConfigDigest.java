package dev.sluice.config;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A digest of all that a load read. It does not depend on where the files are. */
final class ConfigDigest {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{([A-Za-z_]\\w*)");

  private ConfigDigest() {}

  /** Takes the file's text, and the rule files and other files that it names. */
  static String of(String text, Map<String, String> environment, Collection<Path> files) {
    List<String> parts = new ArrayList<>(List.of(text));
    VARIABLE
        .matcher(text)
        .results()
        .forEach(use -> parts.add(environment.getOrDefault(use.group(1), "")));
    files.stream().filter(Files::isRegularFile).map(ConfigDigest::of).sorted().forEach(parts::add);
    Hasher digest = Hashing.sha256().newHasher();
    parts.forEach(part -> digest.putInt(part.length()).putUnencodedChars(part));
    return digest.hash().toString();
  }

  private static String of(Path file) {
    try {
      return MoreFiles.asByteSource(file).hash(Hashing.sha256()).toString();
    } catch (IOException reportedByTheLoad) {
      return "";
    }
  }
}
