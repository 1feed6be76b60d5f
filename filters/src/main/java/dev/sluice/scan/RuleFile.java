package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads the YAML format of rules, which docs/detection.md describes. */
final class RuleFile {
  private static final int USUAL_REACH = 200;
  private static final int LONGEST_REACH = 2000;
  private static final int LONGEST_EXPRESSION = 100_000;
  private static final List<String> FILE_KEYS = List.of("category", "terms", "rules");
  private static final List<String> COMMON_KEYS =
      List.of(
          "id",
          "reason",
          "technique",
          "score",
          "field_score",
          "in_definitions",
          "matches",
          "ignores");
  private static final Map<String, List<String>> KEYS_BY_CONDITION =
      Map.of(
          "pattern", List.of("pattern", "context", "checks"),
          "phrase", List.of("phrase", "context", "checks"),
          "all_of", List.of("all_of", "none_of", "before", "after"),
          "detector", List.of("detector"));

  private final Category category;
  private final Map<String, String> terms = new HashMap<>();

  private RuleFile(Category category) {
    this.category = category;
  }

  static List<Rule> builtIn() {
    return resource("index.txt")
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .flatMap(name -> parse(name, resource(name)).stream())
        .toList();
  }

  private static String resource(String name) {
    try (InputStream in = RuleFile.class.getResourceAsStream("rules/" + name)) {
      return new String(requireNonNull(in, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Throws {@link IllegalArgumentException}, naming the file and the rule, on any mistake. */
  static List<Rule> parse(String name, String yaml) {
    try {
      Object document = new Load(LoadSettings.builder().build()).loadFromString(yaml);
      Map<?, ?> fields = mapping(document, "the file");
      allowOnly(FILE_KEYS, fields);
      RuleFile file =
          new RuleFile(
              named(
                  List.of(Category.values()), Category::name, fields.get("category"), "category"));
      if (fields.containsKey("terms")) {
        mapping(fields.get("terms"), "terms").forEach(file::define);
      }
      return list(fields.get("rules"), "rules").stream().map(file::rule).toList();
    } catch (MarkedYamlEngineException e) {
      String line = e.getProblemMark().map(mark -> ":" + (mark.getLine() + 1)).orElse("");
      throw new IllegalArgumentException(name + line + ": not valid YAML: " + e.getProblem(), e);
    } catch (IllegalArgumentException | YamlEngineException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    } catch (StackOverflowError e) {
      // The YAML parser recurses, and has no limit of its own.
      throw new IllegalArgumentException(name + ": the YAML is nested too deeply", e);
    }
  }

  private void define(Object name, Object value) {
    terms.put(text(name, "a term's name"), expression(value, "term " + name));
  }

  private Rule rule(Object entry) {
    Map<?, ?> fields = mapping(entry, "a rule");
    String id = text(fields.get("id"), "id");
    try {
      if (id.length() > 64
          || !id.chars()
              .allMatch(c -> c == '-' || (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9'))) {
        throw new IllegalArgumentException(
            "an id is up to 64 lower-case letters, digits and hyphens");
      }
      Rule.Condition condition = condition(fields);
      int score = number(fields, "score", -1, 100);
      return new Rule(
          id,
          category,
          text(fields.get("reason"), "reason"),
          fields.containsKey("technique") ? text(fields.get("technique"), "technique") : id,
          score,
          number(fields, "field_score", score, 100),
          inDefinitions(fields),
          condition,
          examples(fields.get("matches"), "matches"),
          examples(fields.get("ignores"), "ignores"));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("rule " + id + ": " + e.getMessage(), e);
    }
  }

  private Rule.Condition condition(Map<?, ?> fields) {
    List<String> stated = KEYS_BY_CONDITION.keySet().stream().filter(fields::containsKey).toList();
    if (stated.size() != 1) {
      throw new IllegalArgumentException("give one of pattern, phrase, all_of and detector");
    }
    String key = stated.get(0);
    allowOnly(
        Stream.concat(COMMON_KEYS.stream(), requireNonNull(KEYS_BY_CONDITION.get(key)).stream())
            .toList(),
        fields);
    return switch (key) {
      case "detector" ->
          new Rule.Detected(named(Detector.all(), Detector::name, fields.get(key), key));
      case "all_of" ->
          new Rule.Combination(
              list(fields.get(key), key).stream().map(any -> inOrder(texts(any, key))).toList(),
              fields.containsKey("none_of")
                  ? Set.copyOf(texts(fields.get("none_of"), "none_of"))
                  : Set.of(),
              number(fields, "before", USUAL_REACH, LONGEST_REACH),
              number(fields, "after", USUAL_REACH, LONGEST_REACH));
      default ->
          new Rule.Pattern(
              expression(fields.get(key), key),
              key.equals("phrase"),
              fields.containsKey("context") ? expression(fields.get("context"), "context") : "",
              fields.containsKey("checks") ? checks(fields.get("checks")) : List.of());
    };
  }

  private boolean inDefinitions(Map<?, ?> fields) {
    if (!fields.containsKey("in_definitions")) {
      return true;
    }
    if (category == Category.INJECTION && fields.get("in_definitions") instanceof Boolean value) {
      return value;
    }
    throw new IllegalArgumentException("in_definitions is true or false, in an injection rule");
  }

  /** A negative default makes the key required. */
  private static int number(Map<?, ?> fields, String key, int byDefault, int most) {
    Object value = fields.containsKey(key) ? fields.get(key) : byDefault;
    if (!(value instanceof Integer number) || number < 0 || number > most) {
      throw new IllegalArgumentException(key + " must be a whole number from 0 to " + most);
    }
    return number;
  }

  /** Joins the alternatives, and writes out each {@code {term}}. */
  private String expression(@Nullable Object value, String key) {
    String source = String.join("|", texts(value, key));
    StringBuilder expanded = new StringBuilder();
    int at = 0;
    while (at < source.length()) {
      char next = source.charAt(at++);
      int close = next == '{' ? source.indexOf('}', at) : -1;
      if (next == '\\' && at < source.length()) {
        expanded.append(next).append(source.charAt(at++));
      } else if (close > at && Character.isLetter(source.charAt(at))) {
        expanded.append('(').append(term(source.substring(at, close))).append(')');
        at = close + 1;
      } else {
        expanded.append(next);
      }
      if (expanded.length() > LONGEST_EXPRESSION) {
        throw new IllegalArgumentException(
            key
                + " has more than "
                + LONGEST_EXPRESSION
                + " characters with its terms written out");
      }
    }
    return expanded.toString();
  }

  private String term(String name) {
    String term = terms.get(name);
    if (term == null) {
      throw new IllegalArgumentException("the term " + name + " is not defined above");
    }
    return term;
  }

  private static List<Check> checks(@Nullable Object value) {
    return texts(value, "checks").stream()
        .map(name -> named(Check.all(), Check::name, name, "a check"))
        .toList();
  }

  private static List<List<String>> examples(@Nullable Object value, String key) {
    return list(value, key).stream().map(example -> texts(example, key)).toList();
  }

  private static <T> T named(
      List<T> all, Function<T, String> name, @Nullable Object value, String key) {
    List<String> names = all.stream().map(one -> name.apply(one).toLowerCase(Locale.ROOT)).toList();
    int index = names.indexOf(text(value, key));
    if (index < 0) {
      throw new IllegalArgumentException(key + " must be one of " + names);
    }
    return all.get(index);
  }

  private static void allowOnly(List<String> keys, Map<?, ?> fields) {
    for (Object key : fields.keySet()) {
      if (key == null || !keys.contains(key)) {
        throw new IllegalArgumentException("unknown key " + key + "; the keys are " + keys);
      }
    }
  }

  private static List<String> texts(@Nullable Object value, String key) {
    return value instanceof List
        ? list(value, key).stream().map(item -> text(item, key)).toList()
        : List.of(text(value, key));
  }

  private static String text(@Nullable Object value, String key) {
    if (value instanceof String text && !text.isEmpty()) {
      return text;
    }
    throw new IllegalArgumentException(key + " must be text");
  }

  private static List<?> list(@Nullable Object value, String key) {
    if (value instanceof List<?> list && !list.isEmpty()) {
      return list;
    }
    throw new IllegalArgumentException(key + " must be a list of at least one item");
  }

  private static Map<?, ?> mapping(@Nullable Object value, String key) {
    if (value instanceof Map<?, ?> map) {
      return map;
    }
    throw new IllegalArgumentException(key + " must be a mapping");
  }

  /** Of two equal matches the first is reported, and that must not vary from run to run. */
  private static Set<String> inOrder(List<String> techniques) {
    return Collections.unmodifiableSet(new LinkedHashSet<>(techniques));
  }
}
