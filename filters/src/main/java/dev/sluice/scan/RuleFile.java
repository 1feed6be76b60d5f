package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads the YAML format of rules, which docs/detection.md describes. */
final class RuleFile {
  private static final List<String> BUILT_IN =
      List.of("secrets.yaml", "injection.yaml", "tool-poisoning.yaml");
  private static final List<String> FILE_KEYS = List.of("category", "terms", "rules");
  private static final List<String> RULE_KEYS =
      List.of(
          "id", "reason", "score", "pattern", "phrase", "context", "checks", "matches", "ignores");

  private final Category category;
  private final Map<String, String> terms = new HashMap<>();

  private RuleFile(Category category) {
    this.category = category;
  }

  static List<Rule> builtIn() {
    List<Rule> rules = new ArrayList<>();
    for (String name : BUILT_IN) {
      try (InputStream in = RuleFile.class.getResourceAsStream("rules/" + name)) {
        rules.addAll(parse(name, new String(requireNonNull(in, name).readAllBytes(), UTF_8)));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return rules;
  }

  /** Throws {@link IllegalArgumentException}, naming the file and the rule, on any mistake. */
  static List<Rule> parse(String name, String yaml) {
    try {
      Object document = new Load(LoadSettings.builder().build()).loadFromString(yaml);
      Map<?, ?> fields = mapping(document, "the file");
      allowOnly(FILE_KEYS, fields);
      RuleFile file = new RuleFile(constant(Category.values(), fields.get("category"), "category"));
      if (fields.containsKey("terms")) {
        mapping(fields.get("terms"), "terms").forEach(file::define);
      }
      return list(fields.get("rules"), "rules").stream().map(file::rule).toList();
    } catch (IllegalArgumentException | YamlEngineException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }

  private void define(Object name, Object value) {
    terms.put(text(name, "a term's name"), expression(value, "term " + name));
  }

  private Rule rule(Object entry) {
    Map<?, ?> fields = mapping(entry, "a rule");
    String id = text(fields.get("id"), "id");
    try {
      allowOnly(RULE_KEYS, fields);
      boolean phrase = fields.containsKey("phrase");
      if (phrase == fields.containsKey("pattern")) {
        throw new IllegalArgumentException("give either pattern or phrase");
      }
      if (!(fields.get("score") instanceof Integer score) || score < 1 || score > 100) {
        throw new IllegalArgumentException("score must be a whole number from 1 to 100");
      }
      String key = phrase ? "phrase" : "pattern";
      return new Rule(
          id,
          category,
          text(fields.get("reason"), "reason"),
          score,
          expression(fields.get(key), key),
          phrase,
          fields.containsKey("context") ? expression(fields.get("context"), "context") : "",
          fields.containsKey("checks") ? checks(fields.get("checks")) : List.of(),
          examples(fields.get("matches"), "matches"),
          examples(fields.get("ignores"), "ignores"));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("rule " + id + ": " + e.getMessage(), e);
    }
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
        .map(name -> constant(Check.values(), name, "a check"))
        .toList();
  }

  private static List<List<String>> examples(@Nullable Object value, String key) {
    return list(value, key).stream().map(example -> texts(example, key)).toList();
  }

  private static <E extends Enum<E>> E constant(E[] all, @Nullable Object value, String key) {
    List<String> names = Stream.of(all).map(one -> one.name().toLowerCase(Locale.ROOT)).toList();
    int index = names.indexOf(text(value, key));
    if (index < 0) {
      throw new IllegalArgumentException(key + " must be one of " + names);
    }
    return all[index];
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
}
