package dev.sluice.killswitch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Set;
import java.util.stream.Collectors;

/** The file whose presence stops traffic. Reading it may block. */
final class Sentinel {
  private static final int LARGEST = 64 << 10;
  private static final Set<Scope> EVERYTHING = Set.of(Scope.EVERYTHING);

  private Sentinel() {}

  /** A file that cannot be checked, or read whole, stops everything. */
  static Set<Scope> read(Path file) {
    try {
      Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      // To open a pipe would wait for ever.
      return Files.isRegularFile(file) ? scopesIn(file) : EVERYTHING;
    } catch (NoSuchFileException e) {
      return Set.of();
    } catch (IOException e) {
      return EVERYTHING;
    }
  }

  private static Set<Scope> scopesIn(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LARGEST + 1);
      Set<Scope> scopes =
          new String(bytes, UTF_8)
              .replace("\uFEFF", "")
              .lines()
              .filter(line -> !line.isBlank())
              .map(Scope::parse)
              .collect(Collectors.toSet());
      return scopes.isEmpty() || bytes.length > LARGEST ? EVERYTHING : scopes;
    }
  }
}
