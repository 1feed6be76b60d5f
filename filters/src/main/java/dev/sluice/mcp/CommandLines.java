package dev.sluice.mcp;

import dev.sluice.json.JsonValue;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Consumer;

/**
 * Puts together the commands that arguments give as a list of words, or as a program and a list.
 */
final class CommandLines {
  private static final List<String> PROGRAM_KEYS =
      List.of("command", "cmd", "program", "executable");
  private static final List<String> WORDS_KEYS =
      List.of("args", "arguments", "argv", "command", "cmd");

  private CommandLines() {}

  static void in(JsonValue arguments, Consumer<Text> reader) {
    arguments.walk(
        value -> {
          if (value.isObject()) {
            for (String key : WORDS_KEYS) {
              JsonValue words = value.get(key);
              if (words != null && words.isArray()) {
                reader.accept(Text.commandLine(words, join(value, words)));
              }
            }
          }
          return true;
        });
  }

  private static String join(JsonValue owner, JsonValue words) {
    StringJoiner line = new StringJoiner(" ");
    PROGRAM_KEYS.stream()
        .map(owner::getString)
        .filter(Objects::nonNull)
        .findFirst()
        .ifPresent(line::add);
    for (JsonValue word : words.children()) {
      if (!word.isObject() && !word.isArray()) {
        String text = word.text();
        line.add(text.contains(" ") ? "'" + text + "'" : text);
      }
    }
    return line.toString();
  }
}
