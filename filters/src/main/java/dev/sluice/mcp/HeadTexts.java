package dev.sluice.mcp;

import java.util.function.Consumer;

/** Lists the text of a request's URL and headers. */
public final class HeadTexts {
  private HeadTexts() {}

  /** Each counts as an argument, so that a secret is also looked for in pieces. */
  public static void of(Message head, Consumer<Text> reader) {
    head.json()
        .walk(
            value -> {
              if (value.isString()) {
                reader.accept(Text.of(value, false, Text.Use.ARGUMENT));
              }
              return true;
            });
  }
}
