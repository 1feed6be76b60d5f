package dev.sluice.mcp;

import dev.sluice.json.JsonValue;
import dev.sluice.shell.Operands;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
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

  /**
   * Gives the reader each command line.
   *
   * @param mentions gets the words that are not to be judged as commands by themselves
   */
  static void in(JsonValue arguments, Consumer<Text> reader, Consumer<JsonValue> mentions) {
    arguments.walk(
        value -> {
          if (value.isObject()) {
            for (String key : WORDS_KEYS) {
              JsonValue words = value.get(key);
              if (words != null && words.isArray()) {
                join(value, words, reader, mentions);
              }
            }
          }
          return true;
        });
  }

  private static void join(
      JsonValue owner, JsonValue list, Consumer<Text> reader, Consumer<JsonValue> mentions) {
    List<JsonValue> values = new ArrayList<>();
    PROGRAM_KEYS.stream()
        .map(owner::get)
        .filter(program -> program != null && program.isString())
        .findFirst()
        .ifPresent(values::add);
    int programs = values.size();
    for (JsonValue word : list.children()) {
      if (!word.isObject() && !word.isArray()) {
        values.add(word);
      }
    }
    List<String> words = values.stream().map(JsonValue::text).toList();
    BitSet mentioned = isPlain(owner, programs) ? Operands.onlyMentioned(words) : new BitSet();
    StringJoiner line = new StringJoiner(" ");
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      if (mentioned.get(i)) {
        mentions.accept(values.get(i));
        // As a comment it can still earn a warning.
        reader.accept(Text.commandLine(values.get(i), "# " + word.replace("\n", "\n# ")));
        line.add("''");
      } else {
        line.add(i < programs ? word : Operands.quote(word));
      }
    }
    reader.accept(Text.commandLine(list, line.toString()));
  }

  /** Whether it is certain which program gets the words, and no shell is asked for. */
  private static boolean isPlain(JsonValue owner, int programs) {
    int parts = 0;
    for (JsonValue member : owner.children()) {
      String key = Objects.requireNonNull(member.key());
      if (key.toLowerCase(Locale.ROOT).contains("shell") && !member.raw().equals("false")) {
        return false;
      }
      parts += PROGRAM_KEYS.contains(key) || WORDS_KEYS.contains(key) ? 1 : 0;
    }
    return parts == programs + 1;
  }
}
