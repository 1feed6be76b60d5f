package dev.sluice.policy;

/** A name pattern in which {@code *} is any run of characters and {@code ?} is any one. */
public record Glob(String pattern) {
  public boolean matches(String name) {
    return matches(name, false);
  }

  public boolean matchesIgnoringCase(String name) {
    return matches(name, true);
  }

  // Only the latest star is ever retried, so the time is at most name times pattern.
  private boolean matches(String name, boolean ignoreCase) {
    int inPattern = 0;
    int inName = 0;
    int afterStar = -1;
    int starEnd = 0;
    while (inName < name.length()) {
      boolean patternLeft = inPattern < pattern.length();
      if (patternLeft && pattern.charAt(inPattern) == '*') {
        afterStar = ++inPattern;
        starEnd = inName;
      } else if (patternLeft && pattern.charAt(inPattern) == '?') {
        inPattern++;
        inName += Character.charCount(name.codePointAt(inName));
      } else if (patternLeft && pattern.regionMatches(ignoreCase, inPattern, name, inName, 1)) {
        inPattern++;
        inName++;
      } else if (afterStar >= 0) {
        inPattern = afterStar;
        inName = ++starEnd;
      } else {
        return false;
      }
    }
    while (inPattern < pattern.length() && pattern.charAt(inPattern) == '*') {
      inPattern++;
    }
    return inPattern == pattern.length();
  }
}
