package dev.sluice.verify;

import dev.sluice.telemetry.TrafficText;
import dev.sluice.verify.Documents.Document;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files behind the paths that the user gave, sorted by what they hold and into chain order. */
final class Inputs {
  static final String STANDARD_INPUT = "-";

  private static final Pattern DIGITS = Pattern.compile("\\d+");

  final List<String> receipts = new ArrayList<>();
  final List<String> endorsements = new ArrayList<>();
  final List<String> skipped = new ArrayList<>();
  final List<Finding> problems = new ArrayList<>();

  private final Set<Path> seen = new HashSet<>();

  Inputs(List<String> paths) {
    paths.forEach(Inputs::checkExists);
    for (String path : paths) {
      if (!path.equals(STANDARD_INPUT) && Files.isDirectory(Path.of(path))) {
        addFolder(Path.of(path));
      } else {
        addFile(path, false);
      }
    }
    // Pipelock does not pad the numbers in its files' names.
    receipts.sort(
        Comparator.comparing(
            (String name) ->
                DIGITS
                    .matcher(name)
                    .replaceAll(
                        n -> "0".repeat(Math.max(0, 20 - n.group().length())) + n.group())));
  }

  static void checkExists(String path) {
    if (!path.equals(STANDARD_INPUT) && (path.isEmpty() || Files.notExists(Path.of(path)))) {
      throw new IllegalArgumentException(TrafficText.printable(path) + ": no such file or folder");
    }
  }

  /** What the names of one chain's files have in common. */
  static String stem(String file) {
    return file.replaceFirst("(?i)-\\d+\\.jsonl$", "");
  }

  static boolean ends(String file, String suffix) {
    return file.toLowerCase(Locale.ROOT).endsWith(suffix);
  }

  static String whyUnreadable(IOException failure) {
    return "cannot be read: "
        + (failure instanceof NoSuchFileException
            ? "no such file"
            : failure instanceof AccessDeniedException
                ? "permission denied"
                : failure.getMessage());
  }

  private void addFolder(Path folder) {
    List<Path> files;
    try (Stream<Path> walk = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      files = walk.filter(file -> !Files.isDirectory(file)).sorted().toList();
    } catch (IOException | UncheckedIOException e) {
      refuse(folder.toString(), "cannot be listed: " + e.getMessage());
      return;
    }
    if (!files.stream().filter(file -> file.endsWith("FORMAT")).allMatch(this::isKnownLayout)) {
      return;
    }
    boolean hasCandidates = false;
    for (Path file : files) {
      String name = file.toString();
      boolean isTorn = folder.relativize(file).resolveSibling("").endsWith("torn");
      if (!isTorn && (ends(name, ".jsonl") || ends(name, ".json"))) {
        hasCandidates = true;
        addFile(name, true);
      } else if (!file.endsWith("FORMAT")) {
        skipped.add(name);
      }
    }
    if (!hasCandidates) {
      refuse(folder.toString(), "holds no .jsonl or .json file");
    }
  }

  private boolean isKnownLayout(Path file) {
    String version = firstDocument(file).strip();
    if (!version.equals("1")) {
      refuse(
          file.toString(),
          version.matches("[1-9]\\d{0,8}")
              ? "layout version "
                  + version
                  + " is newer than this Sluice reads (1): use a newer verifier"
              : "holds no layout version");
    }
    return version.equals("1");
  }

  private void addFile(String name, boolean isInFolder) {
    if (!seen.add(Path.of(name).toAbsolutePath().normalize())) {
      return;
    }
    // A pipe can be read only once. In a folder, it would be waited on for ever.
    if (name.equals(STANDARD_INPUT) || !Files.isRegularFile(Path.of(name))) {
      if (isInFolder) {
        refuse(name, "not a regular file");
      } else {
        receipts.add(name);
      }
      return;
    }
    Set<String> members = new HashSet<>();
    try {
      StrictJson.object(firstDocument(Path.of(name))).fieldNames().forEachRemaining(members::add);
    } catch (Invalid e) {
      // It is read as receipts, which names the line and the cause.
      members.clear();
    }
    if (members.contains("endorsement")) {
      endorsements.add(name);
    } else if (isInFolder && ends(name, ".json") && members.contains("keys")) {
      // Keys that came with the receipts prove nothing about them.
      skipped.add(name);
    } else {
      receipts.add(name);
    }
  }

  private static String firstDocument(Path file) {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      Document first = new Documents("", in).next();
      return first == null ? "" : first.text();
    } catch (IOException | Invalid e) {
      return "";
    }
  }

  private void refuse(String file, String cause) {
    problems.add(new Finding(new Place(file, 0), null, cause));
  }
}
