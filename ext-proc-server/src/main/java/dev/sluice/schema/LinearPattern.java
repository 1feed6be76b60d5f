package dev.sluice.schema;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import com.networknt.schema.SchemaException;
import com.networknt.schema.regex.RegularExpression;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A schema's pattern on RE2/J, which never backtracks. */
final class LinearPattern implements RegularExpression {
  /** RE2/J cannot run the pattern: it looks around, refers back, or is too large. */
  static final class Unsupported extends SchemaException {
    private static final long serialVersionUID = 1;

    Unsupported() {
      super("unsupported pattern");
    }
  }

  private static final int LONGEST = 2_000;
  private static final int LARGEST_PROGRAM = 20_000;

  /** About as long as a step of the validator takes. */
  private static final int INSTRUCTIONS_IN_A_STEP = 200;

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)\\\\[xpP]\\{\\w*\\}|\\\\.|\\[\\^?\\]?(?:\\[:\\^?[a-z]+:\\]|\\\\.|[^\\]\\\\])*\\]"
              + "|\\{(\\d+)(?:,(\\d*))?\\}|.");
  private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\(?:u([0-9a-fA-F]{4})|.)");

  /** Compiled patterns can be far larger than their schemas, so they have a bound of their own. */
  private static final Cache<String, Pattern> COMPILED =
      Caffeine.newBuilder()
          .maximumWeight(10L * LARGEST_PROGRAM)
          .<String, Pattern>weigher((source, pattern) -> 10 + pattern.programSize())
          .executor(Runnable::run)
          .build();

  private final String source;
  private final boolean skipsUnsupported;

  LinearPattern(String source, boolean skipsUnsupported) {
    this.source = source;
    this.skipsUnsupported = skipsUnsupported;
  }

  @Override
  public boolean matches(String text) {
    try {
      Pattern pattern = COMPILED.get(source, LinearPattern::compile);
      Budget.charge(1 + (long) pattern.programSize() * text.length() / INSTRUCTIONS_IN_A_STEP);
      return pattern.matcher(text).find();
    } catch (Unsupported e) {
      if (!skipsUnsupported) {
        throw e;
      }
      Budget.charge(source.length());
      return true;
    }
  }

  private static Pattern compile(String source) {
    if (source.length() > LONGEST) {
      throw new Unsupported();
    }
    String translated = withRe2Escapes(source);
    Budget.charge(sizeOf(translated));
    try {
      return Pattern.compile(translated);
    } catch (PatternSyntaxException e) {
      throw new Unsupported();
    }
  }

  private static String withRe2Escapes(String source) {
    StringBuilder out = new StringBuilder();
    int copied = 0;
    for (var escape = ESCAPE.matcher(source); escape.find(); ) {
      // Quoting is not JSON Schema's, and would hide parentheses from sizeOf.
      if (escape.group().equals("\\Q")) {
        throw new Unsupported();
      }
      if (escape.group(1) != null) {
        out.append(source, copied, escape.start()).append("\\x{" + escape.group(1) + "}");
        copied = escape.end();
      }
    }
    return out.append(source, copied, source.length()).toString();
  }

  /** RE2/J writes out counted repeats, so nested ones would fill the memory before it could say. */
  private static long sizeOf(String source) {
    Deque<Long> outer = new ArrayDeque<>();
    long size = 0;
    long last = 0;
    for (var token = TOKEN.matcher(source); token.find(); ) {
      if (token.group().equals("(")) {
        outer.push(size);
      } else if (token.group().equals(")") && !outer.isEmpty()) {
        // A group such as (?i) is no item, and a repeat after it is of the item before.
        last = Math.max(size - outer.pop(), isFlags(source, token.start()) ? size : 0);
      } else if (token.group(1) != null) {
        long more = last * Math.max(count(token.group(1)), count(token.group(2)));
        size += more;
        last += more;
      } else if ("?*+".contains(token.group())) {
        size++;
      } else {
        size++;
        last = 1;
      }
      if (size > LARGEST_PROGRAM) {
        throw new Unsupported();
      }
    }
    return size;
  }

  private static boolean isFlags(String source, int closing) {
    return Pattern.matches(
        "\\(\\?[a-zA-Z-]*", source.substring(source.lastIndexOf('(', closing), closing));
  }

  private static long count(@Nullable String digits) {
    if (digits == null || digits.isEmpty()) {
      return 0;
    }
    return digits.length() > 4 ? LARGEST_PROGRAM : Long.parseLong(digits);
  }
}
