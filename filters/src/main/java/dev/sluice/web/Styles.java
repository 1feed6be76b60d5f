package dev.sluice.web;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Doubles;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;

/**
 * Tells which elements of a page a person does not see. It knows no cascade, and errs towards
 * hidden: that only makes a sign of injection count for more.
 */
final class Styles implements Markup.Reader {
  private static final int MOST_SELECTORS = 10_000;
  private static final int MOST_DECLARATIONS = 256;
  private static final int FAR_PIXELS = 500;
  private static final Set<String> UNSEEN_ELEMENTS = Set.of("template", "noscript", "datalist");
  private static final Set<String> BLANK_COLOURS =
      Set.of("transparent", "white", "#fff", "#ffffff", "rgb(255,255,255)");
  private static final List<String> OFFSETS =
      List.of("left", "right", "top", "text-indent", "margin-left", "margin-top");

  /** These begin as the classes of popular style sheets, which Sluice does not fetch. */
  private final Set<String> hiding =
      new HashSet<>(
          List.of(".hidden", ".hide", ".d-none", ".invisible", ".sr-only", ".visually-hidden"));

  private Styles() {}

  static Styles of(String page) {
    Styles styles = new Styles();
    Markup.readHtml(page, styles);
    return styles;
  }

  @Override
  public void verbatim(String name, String text) {
    if (!name.equals("style")) {
      return;
    }
    String sheet = withoutComments(text);
    String selectors = "";
    int start = 0;
    for (int at = 0; at < sheet.length(); at++) {
      char c = sheet.charAt(at);
      if (c == '{' || c == '}') {
        String piece = sheet.substring(start, at);
        if (c == '}' && conceals(piece)) {
          remember(selectors);
        }
        selectors = c == '{' ? piece : "";
        start = at + 1;
      }
    }
  }

  /** Keeps the last class or id of each selector. */
  private void remember(String selectors) {
    StringTokenizer each = new StringTokenizer(selectors, ",");
    while (each.hasMoreTokens() && hiding.size() < MOST_SELECTORS) {
      String selector = each.nextToken().strip();
      int last = Math.max(selector.lastIndexOf('.'), selector.lastIndexOf('#'));
      if (last >= 0) {
        hiding.add(selector.substring(last));
      }
    }
  }

  boolean hides(String element, Map<String, String> attributes) {
    if (UNSEEN_ELEMENTS.contains(element)
        || attributes.containsKey("hidden")
        || "true".equalsIgnoreCase(attributes.get("aria-hidden"))
        || hiding.contains("#" + attributes.getOrDefault("id", ""))) {
      return true;
    }
    StringTokenizer classes = new StringTokenizer(attributes.getOrDefault("class", ""));
    while (classes.hasMoreTokens()) {
      if (hiding.contains("." + classes.nextToken())) {
        return true;
      }
    }
    String style = attributes.get("style");
    return style != null && conceals(withoutComments(Markup.withoutEntities(style)));
  }

  private static boolean conceals(String declarations) {
    Map<String, String> style = parse(declarations);
    String colour = style.getOrDefault("color", "");
    String ground = style.getOrDefault("background-color", style.get("background"));
    return "none".equals(style.get("display"))
        || Set.of("hidden", "collapse").contains(style.getOrDefault("visibility", ""))
        || number(style, "opacity") < 0.05
        || isTiny(style, "font-size")
        || (ground == null ? BLANK_COLOURS.contains(colour) : ground.equals(colour))
        || (colour.startsWith("rgba(") && colour.endsWith(",0)"))
        || style.getOrDefault("transform", "").contains("scale(0)")
        || style.getOrDefault("clip", "").startsWith("rect(")
        || Set.of("inset(50%)", "inset(100%)").contains(style.getOrDefault("clip-path", ""))
        || OFFSETS.stream().anyMatch(offset -> number(style, offset) < -FAR_PIXELS)
        || ("hidden".equals(style.get("overflow"))
            && (isTiny(style, "height") || isTiny(style, "max-height") || isTiny(style, "width")));
  }

  private static boolean isTiny(Map<String, String> style, String property) {
    String value = style.getOrDefault(property, "");
    return number(style, property) <= (value.endsWith("px") || value.endsWith("pt") ? 2 : 0.1);
  }

  /** The number that a value begins with, or NaN, which no comparison is true of. */
  private static double number(Map<String, String> style, String property) {
    String value = style.getOrDefault(property, "");
    int end = 0;
    while (end < value.length() && "-.0123456789".indexOf(value.charAt(end)) >= 0) {
      end++;
    }
    Double number = end == 0 ? null : Doubles.tryParse(value.substring(0, Math.min(end, 20)));
    return number == null ? Double.NaN : number;
  }

  private static Map<String, String> parse(String declarations) {
    Map<String, String> style = new HashMap<>();
    StringTokenizer each = new StringTokenizer(declarations.toLowerCase(Locale.ROOT), ";");
    while (each.hasMoreTokens() && style.size() < MOST_DECLARATIONS) {
      String declaration = CharMatcher.whitespace().removeFrom(each.nextToken());
      int colon = declaration.indexOf(':');
      if (colon > 0) {
        style.put(
            declaration.substring(0, colon),
            declaration.substring(colon + 1).replace("!important", ""));
      }
    }
    return style;
  }

  private static String withoutComments(String css) {
    StringBuilder kept = new StringBuilder();
    int from = 0;
    for (int open = css.indexOf("/*"); open >= 0; open = css.indexOf("/*", from)) {
      kept.append(css, from, open);
      int close = css.indexOf("*/", open + 2);
      from = close < 0 ? css.length() : close + 2;
    }
    return from == 0 ? css : kept.append(css, from, css.length()).toString();
  }
}
