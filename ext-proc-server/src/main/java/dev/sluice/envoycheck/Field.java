package dev.sluice.envoycheck;

import static com.google.common.base.CaseFormat.LOWER_CAMEL;
import static com.google.common.base.CaseFormat.LOWER_UNDERSCORE;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import dev.sluice.telemetry.TrafficText;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A place in the file, set or not, read by the rules of Protobuf's JSON form. A value of the wrong
 * kind is an {@link IllegalArgumentException} that names the place and never quotes the value.
 */
final class Field {
  static final Field UNSET = root("", new Node.Nothing(1));

  private static final int LONGEST_NAME = 160;
  private static final Pattern PLAIN_KEY = Pattern.compile("\\w{1,64}");
  private static final Pattern SECONDS = Pattern.compile("\\d{1,12}(\\.\\d{1,9})?s");
  private static final Set<String> TRUE = Set.of("true", "yes", "on", "y");
  private static final Set<String> FALSE = Set.of("false", "no", "off", "n");

  private final String file;
  private final @Nullable Field parent;
  private final String key;
  private final int index;
  private final Node node;
  private @Nullable String path;

  private Field(String file, @Nullable Field parent, String key, int index, Node node) {
    this.file = file;
    this.parent = parent;
    this.key = key;
    this.index = index;
    this.node = node;
  }

  static Field root(String file, Node node) {
    return new Field(file, null, "", -1, node);
  }

  /** A field below this one, by its names in snake_case. The file may have them in camelCase. */
  Field get(String dottedNames) {
    Field field = this;
    for (String name : Splitter.on('.').split(dottedNames)) {
      Field snake = field.entry(name);
      Field camel = field.entry(LOWER_UNDERSCORE.to(LOWER_CAMEL, name));
      if (snake.isSet() && camel.isSet() && !camel.key.equals(name)) {
        throw camel.mistake("is also set as " + name + " on line " + snake.line());
      }
      field = camel.isSet() ? camel : snake;
    }
    return field;
  }

  /** The value of a map's key, which has only one spelling. */
  Field entry(String name) {
    Node value = mapping().get(name);
    return new Field(file, this, name, -1, value == null ? new Node.Nothing(line()) : value);
  }

  List<Field> entries() {
    return mapping().keySet().stream().map(this::entry).toList();
  }

  private Map<String, Node> mapping() {
    if (node instanceof Node.Mapping mapping) {
      return mapping.entries();
    }
    if (isSet()) {
      throw mistake("expected a mapping");
    }
    return Map.of();
  }

  /** Envoy takes a lone value for a list of one. */
  List<Field> items() {
    if (node instanceof Node.Sequence sequence) {
      return IntStream.range(0, sequence.items().size())
          .mapToObj(i -> new Field(file, this, "", i, sequence.items().get(i)))
          .toList();
    }
    return isSet() ? List.of(this) : List.of();
  }

  boolean isSet() {
    return !(node instanceof Node.Nothing);
  }

  boolean isMapping() {
    return node instanceof Node.Mapping;
  }

  boolean isList() {
    return node instanceof Node.Sequence;
  }

  Field or(Field other) {
    return isSet() || !other.isSet() ? this : other;
  }

  String key() {
    return key;
  }

  String text() {
    if (node instanceof Node.Scalar scalar) {
      return scalar.text();
    }
    if (isSet()) {
      throw mistake("expected a single value");
    }
    return "";
  }

  List<String> texts() {
    return items().stream().map(Field::text).toList();
  }

  boolean isTrue() {
    String text = unwrapped().text().toLowerCase(Locale.ROOT);
    if (unwrapped().isSet() && !TRUE.contains(text) && !FALSE.contains(text)) {
      throw mistake("expected true or false");
    }
    return TRUE.contains(text);
  }

  long number(long unset) {
    if (!isSet()) {
      return unset;
    }
    String text = unwrapped().isSet() ? unwrapped().text() : "0";
    try {
      return text.startsWith("0x") ? Long.decode(text) : (long) Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw mistake("expected a number");
    }
  }

  double seconds(double unset) {
    if (!isSet()) {
      return unset;
    }
    if (isMapping()) {
      return get("seconds").number(0) + get("nanos").number(0) / 1e9;
    }
    if (!SECONDS.matcher(text()).matches()) {
      throw mistake("expected seconds, such as 10s or 0.5s");
    }
    return Double.parseDouble(text().replace("s", ""));
  }

  /** An enum's name. The names are given in the order of their numbers. */
  String choice(List<String> names) {
    for (int number = 0; number < names.size(); number++) {
      String name = names.get(number);
      if (!isSet() || text().equalsIgnoreCase(name) || text().equals(Integer.toString(number))) {
        return name;
      }
    }
    throw mistake("expected one of " + String.join(", ", names));
  }

  // Wrapper types may be written out, as in {value: 5}.
  private Field unwrapped() {
    return isMapping() ? get("value") : this;
  }

  /** The short name of the type that an Any holds, through a TypedStruct if there is one. */
  String type() {
    String url = (isTypedStruct() ? get("type_url") : entry("@type")).text();
    return url.substring(url.lastIndexOf('.') + 1);
  }

  /** The message that an Any holds. */
  Field message() {
    return isTypedStruct() ? get("value") : this;
  }

  private boolean isTypedStruct() {
    return entry("@type").text().endsWith(".TypedStruct");
  }

  /** The line of the field, or of the nearest one around it that is set. */
  int line() {
    return node.line();
  }

  String path() {
    if (path == null) {
      path = spellPath();
    }
    return path;
  }

  private String spellPath() {
    if (parent == null) {
      return "";
    }
    String above = parent.path();
    if (index >= 0) {
      return above + "[" + index + "]";
    }
    if (!PLAIN_KEY.matcher(key).matches()) {
      return above + "[" + quote(key) + "]";
    }
    return above.isEmpty() ? key : above + "." + key;
  }

  IllegalArgumentException mistake(String what) {
    return mistake(file + ":" + line(), parent == null ? what : path() + ": " + what);
  }

  static IllegalArgumentException mistake(String where, String what) {
    return new IllegalArgumentException(TrafficText.printable(where + ": " + what));
  }

  static String quote(String name) {
    return '"' + Ascii.truncate(name, LONGEST_NAME, "...").replace("\"", "\\\"") + '"';
  }
}
