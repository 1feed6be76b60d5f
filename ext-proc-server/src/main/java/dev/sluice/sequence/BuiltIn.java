package dev.sluice.sequence;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The content of built-in.yaml, which says what the fields mean. */
record BuiltIn(
    Map<String, String> terms, Map<String, KindEntry> kinds, Map<String, SequenceEntry> sequences) {
  static final BuiltIn FILE = read();

  record SignEntry(
      List<Set<String>> name,
      Set<String> unless,
      Set<String> only,
      List<String> clues,
      @Nullable String pattern) {}

  record KindEntry(List<SignEntry> signs, List<String> matches, List<String> ignores) {}

  record SequenceEntry(
      List<List<String>> steps, List<List<String>> matches, List<List<String>> ignores) {}

  static Kind kind(String word) {
    return Kind.valueOf(word.toUpperCase(Locale.ROOT));
  }

  String withTerms(String pattern) {
    String whole = pattern;
    for (Map.Entry<String, String> term : terms.entrySet()) {
      whole = whole.replace("{" + term.getKey() + "}", term.getValue());
    }
    return whole;
  }

  private static BuiltIn read() {
    ObjectMapper mapper = new ObjectMapper();
    for (Class<?> type : List.of(List.class, Set.class)) {
      mapper.configOverride(type).setSetterInfo(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY));
    }
    try (InputStream in = requireNonNull(BuiltIn.class.getResourceAsStream("built-in.yaml"))) {
      return mapper.convertValue(
          new Load(LoadSettings.builder().build()).loadFromInputStream(in), BuiltIn.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
