package dev.sluice.cli;

import dev.sluice.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README or a page under {@code docs/}, as its fenced blocks and the prose around them. */
record ManualPage(Path file, String prose, List<Block> blocks) {
  private static final Pattern FENCE = Pattern.compile("[ >]*(`{3,}|~{3,})(.*)");
  private static final Pattern LINK =
      Pattern.compile("(?m)(?:]\\(|^\\[[^]]+]: +|\\b(?:src|href)=\")([^)\"\\s]+)");

  record Block(String place, String language, String text) {
    @Override
    public String toString() {
      return place;
    }
  }

  static List<ManualPage> all() throws IOException {
    List<ManualPage> pages = new ArrayList<>(List.of(read(Checkout.root().resolve("README.md"))));
    try (Stream<Path> files = Files.walk(Checkout.root().resolve("docs"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".md")).sorted().toList()) {
        pages.add(read(file));
      }
    }
    return pages;
  }

  static ManualPage read(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    StringBuilder prose = new StringBuilder();
    List<Block> blocks = new ArrayList<>();
    int at = 0;
    while (at < lines.size()) {
      String line = lines.get(at++);
      Matcher fence = FENCE.matcher(line);
      if (!fence.matches()) {
        prose.append(line).append('\n');
        continue;
      }
      String place = file.getFileName() + ":" + at;
      int length = lines.subList(at, lines.size()).indexOf(line.substring(0, fence.end(1)));
      if (length < 0) {
        throw new AssertionError(place + ": this block is never closed");
      }
      String text = String.join("\n", lines.subList(at, at + length)).stripIndent() + "\n";
      blocks.add(new Block(place, fence.group(2).strip(), text));
      at += length + 1;
    }
    return new ManualPage(file, prose.toString(), blocks);
  }

  /** Targets with no scheme. */
  List<String> relativeLinks() {
    return LINK.matcher(prose.replaceAll("`[^`\n]*`", ""))
        .results()
        .map(link -> link.group(1))
        .filter(target -> !target.matches("[a-z]+:.*"))
        .toList();
  }

  /** Those that GitHub gives the headings. */
  Set<String> anchors() {
    Set<String> anchors = new HashSet<>();
    for (String heading : prose.lines().filter(line -> line.matches("#+ .*")).toList()) {
      String name =
          heading.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\w -]", "").replace(' ', '-');
      String anchor = name;
      for (int repeat = 1; !anchors.add(anchor); repeat++) {
        anchor = name + "-" + repeat;
      }
    }
    return anchors;
  }

  @Override
  public String toString() {
    return file.getFileName().toString();
  }
}
