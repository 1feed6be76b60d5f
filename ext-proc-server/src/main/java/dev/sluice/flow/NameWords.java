package dev.sluice.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The words in a name, whether it is written in snake, kebab or camel case. */
public final class NameWords {
  private NameWords() {}

  /**
   * The runs of letters, in lower case. {@code mcp__web__fetchHTMLPage2} gives mcp, web, fetch,
   * html and page; {@code getURLs} gives get and urls.
   */
  public static List<String> of(String name) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int at = 0; at <= name.length(); at++) {
      boolean isLetter = at < name.length() && Character.isLetter(name.charAt(at));
      if (!isLetter || (at > start && beginsWord(name, at))) {
        if (at > start) {
          words.add(name.substring(start, at).toLowerCase(Locale.ROOT));
        }
        start = isLetter ? at : at + 1;
      }
    }
    return words;
  }

  private static boolean beginsWord(String name, int at) {
    if (!Character.isUpperCase(name.charAt(at))) {
      return false;
    }
    if (!Character.isUpperCase(name.charAt(at - 1))) {
      return true;
    }
    boolean endsPluralAcronym = name.startsWith("s", at + 1) && !isLower(name, at + 2);
    return isLower(name, at + 1) && !endsPluralAcronym;
  }

  private static boolean isLower(String name, int at) {
    return at < name.length() && Character.isLowerCase(name.charAt(at));
  }
}
