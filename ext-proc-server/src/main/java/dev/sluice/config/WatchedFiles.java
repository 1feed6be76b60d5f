package dev.sluice.config;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Files that a load reads besides the configuration, and whose change must bring a reload. */
final class WatchedFiles {
  private WatchedFiles() {}

  /** A file that is missing is watched too, since its coming mends the configuration. */
  static Scalar<Path> readable() {
    Scalar<Path> readable = Scalars.readableFile();
    return new Scalar<>(
        "the path of a readable file",
        Schemas.of("string"),
        false,
        (text, place) -> {
          Path file = Scalars.path().parser().parse(text, place);
          place.origin().watched().computeIfAbsent(file, Snapshot::stampOf);
          return readable.parser().parse(text, place);
        });
  }

  static Map<Path, Snapshot> stamps(Set<Path> files) {
    Map<Path, Snapshot> stamps = new TreeMap<>();
    files.forEach(file -> stamps.put(file, Snapshot.stampOf(file)));
    return stamps;
  }
}
