package dev.sluice.remedy;

import dev.sluice.telemetry.TrafficText;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The narrowest item of {@code detection.exempt} that sets one finding aside.
 *
 * <p>Whoever sent the message chose its names, and an operator will paste them. A glob has no
 * escapes, so a name that one cannot spell gets no item: with stand-ins, a tool called {@code
 * ???????????} would get {@code delete_repo} exempted.
 *
 * @param item one line of ASCII; null if there is none
 * @param caveat why there is none, or what more it covers than the finding; else empty
 */
public record ExemptionHint(@Nullable String item, String caveat) {
  /** What a glob reads as a wildcard, and what the configuration refuses or strips. */
  private static final Pattern UNSPELLABLE = Pattern.compile("[*?,]| - |\\A[\\h\\v]|[\\h\\v]\\z");

  private static final Pattern PLACE_IN_LIST = Pattern.compile("\\A\\$\\.result\\.tools\\[\\d+]");
  private static final Pattern PLAIN_WORD = Pattern.compile("(?!(?i:null)\\z)[A-Za-z][\\w.-]*");

  /** {@link TrafficText#masked} cuts a longer one, and marks the cut. */
  private static final int LONGEST_NAME = 128;

  private static final String CUT_MARK = "...";

  /**
   * Takes names as {@link TrafficText#masked} gives them.
   *
   * @param tool empty if it is not known
   * @param isListed whether the finding is in that tool's definition, whose place in a list varies
   */
  public static ExemptionHint of(List<String> rules, String tool, boolean isListed, String path) {
    String obstacle = obstacleIn("the tool's name", tool);
    obstacle = obstacle.isEmpty() ? obstacleIn("the path", path) : obstacle;
    if (!obstacle.isEmpty()) {
      return new ExemptionHint(null, "No exemption can name just this, since " + obstacle + ".");
    }
    String place =
        isListed
            ? PLACE_IN_LIST.matcher(glob(path)).replaceFirst("\\$.result.tools[*]")
            : glob(path);
    String item =
        "{rules: ["
            + rules.stream().map(ExemptionHint::word).collect(Collectors.joining(", "))
            + (tool.isEmpty() ? "" : "], tools: [" + quoted(glob(tool)))
            + "], paths: ["
            + quoted(place)
            + "]}";
    return new ExemptionHint(
        item,
        isCut(tool) || isCut(path)
            ? "A name is too long to be on record whole, so this covers all that start alike."
            : "");
  }

  private static String obstacleIn(String what, String name) {
    if (name.contains("[REDACTED")) {
      return what + " holds a secret, and is masked";
    }
    return UNSPELLABLE.matcher(name).find()
        ? what + " has *, ?, a comma, a dash between spaces or a space at one end"
        : "";
  }

  private static boolean isCut(String name) {
    return name.length() > LONGEST_NAME && name.endsWith(CUT_MARK);
  }

  private static String glob(String name) {
    return isCut(name) ? name.substring(0, name.length() - CUT_MARK.length()) + "*" : name;
  }

  /** A rule's or a policy's name, in quotes only if it needs them. */
  static String word(String name) {
    return PLAIN_WORD.matcher(name).matches() ? name : quoted(name);
  }

  /** All in ASCII, so that nothing in it is invisible, or ends a line for some editor. */
  private static String quoted(String text) {
    StringBuilder yaml = new StringBuilder("\"");
    text.replace("${", "$${")
        .codePoints()
        .forEach(
            point -> {
              if (point == '"' || point == '\\') {
                yaml.append('\\').appendCodePoint(point);
              } else if (point >= ' ' && point <= '~') {
                yaml.appendCodePoint(point);
              } else if (Character.isBmpCodePoint(point)) {
                yaml.append("\\u%04x".formatted(point));
              } else {
                yaml.append("\\U%08x".formatted(point));
              }
            });
    return yaml.append('"').toString();
  }
}
