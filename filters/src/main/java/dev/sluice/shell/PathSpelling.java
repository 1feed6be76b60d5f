package dev.sluice.shell;

import java.util.ArrayList;
import java.util.List;

/** Gives paths their usual spelling: no idle slashes or dots, and no globs for well-known files. */
final class PathSpelling {
  private static final int LONGEST_GLOB = 40;

  private static final List<String> WELL_KNOWN =
      List.of(
          "/etc/passwd",
          "/etc/shadow",
          "/etc/sudoers",
          "/bin/sh",
          "/bin/bash",
          "/bin/cat",
          "/bin/rm",
          "/bin/nc",
          "/usr/bin/nc",
          "/usr/bin/curl",
          "/usr/bin/wget",
          "/proc/self/environ",
          "/root/.ssh/id_rsa",
          "~/.ssh/id_rsa",
          "~/.ssh/id_ed25519",
          "~/.aws/credentials");

  private PathSpelling() {}

  static String simplify(String text) {
    StringBuilder out = new StringBuilder(text.length());
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      int next = Ascii.at(text, i);
      if (Ascii.endsWord(next) || "<>=@`".indexOf(next) >= 0) {
        String word = text.substring(start, i);
        out.append(word.contains("/") ? resolveGlob(withoutNoise(word)) : word);
        out.append(text, i, Math.min(i + 1, text.length()));
        start = i + 1;
      }
    }
    return out.toString();
  }

  private static String withoutNoise(String word) {
    int scheme = word.indexOf("://");
    int start = scheme < 0 ? 0 : scheme + 3;
    String[] segments = word.substring(start).split("/", -1);
    List<String> kept = new ArrayList<>(List.of(segments[0]));
    for (int i = 1; i < segments.length; i++) {
      String segment = segments[i];
      if (segment.equals("..") && kept.size() > 1 && !kept.get(kept.size() - 1).equals("..")) {
        kept.remove(kept.size() - 1);
      } else if (i == segments.length - 1 || !(segment.isEmpty() || segment.equals("."))) {
        kept.add(segment);
      }
    }
    return word.substring(0, start)
        + String.join("/", kept)
        + (kept.size() == 1 && segments.length > 1 ? "/" : "");
  }

  /** A segment that is only a star, as in /etc/*, means everything there and hides nothing. */
  private static String resolveGlob(String word) {
    if (word.length() > LONGEST_GLOB
        || word.endsWith("*/")
        || word.endsWith("/*")
        || word.endsWith("**")
        || word.chars().noneMatch(c -> c == '?' || c == '*' || c == '[')) {
      return word;
    }
    return WELL_KNOWN.stream().filter(path -> matches(word, path)).findFirst().orElse(word);
  }

  /** Bit n of the state says that the glob so far can match the first n characters. */
  private static boolean matches(String glob, String path) {
    long state = 1;
    int i = 0;
    while (i < glob.length() && state != 0) {
      char next = glob.charAt(i);
      int end = Math.max(i, next == '[' ? glob.indexOf(']', i) : i) + 1;
      long reached = next == '*' ? state : 0;
      for (int n = 0; n < path.length(); n++) {
        long source = next == '*' ? reached : state;
        if ((source & (1L << n)) != 0 && admits(glob, i, end, path.charAt(n))) {
          reached |= 2L << n;
        }
      }
      state = reached;
      i = end;
    }
    return (state & (1L << path.length())) != 0;
  }

  private static boolean admits(String glob, int start, int end, char wanted) {
    char first = glob.charAt(start);
    if (first == '*' || first == '?') {
      return wanted != '/';
    }
    for (int i = start; i < end; i++) {
      boolean isRange = i > start && i + 3 < end && glob.charAt(i + 1) == '-';
      if (wanted >= glob.charAt(i) && wanted <= glob.charAt(isRange ? i + 2 : i)) {
        return true;
      }
    }
    return false;
  }
}
