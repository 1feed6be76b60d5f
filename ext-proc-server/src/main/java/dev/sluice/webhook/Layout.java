package dev.sluice.webhook;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.UncheckedIOException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How a webhook's bodies are written. Each is built as a tree, so no value can break its JSON. */
public final class Layout {
  private static final ObjectWriter ASCII =
      new JsonMapper().writer().with(JsonWriteFeature.ESCAPE_NON_ASCII);

  private final Format format;
  private final Function<Message, JsonNode> body;

  private Layout(Format format, Function<Message, JsonNode> body) {
    this.format = format;
    this.body = body;
  }

  /**
   * Checks the template, if there is one.
   *
   * @param heading the operator's own first line of a chat message; may be empty
   * @param chatId for Telegram
   * @throws IllegalArgumentException with what is wrong with the template
   */
  public static Layout of(Format format, @Nullable String template, String heading, String chatId) {
    return new Layout(
        format,
        switch (format) {
          case JSON -> template == null ? JsonBody::generic : JsonBody.parse(template)::fill;
          case SLACK -> new ChatBody(heading, template)::slack;
          case DISCORD -> new ChatBody(heading, template)::discord;
          case TELEGRAM -> {
            ChatBody chat = new ChatBody(heading, template);
            yield message -> chat.telegram(message, chatId);
          }
        });
  }

  /**
   * The same with a link in each message.
   *
   * @param console its address, which ends in a slash and holds nothing that a chat reads as markup
   */
  public Layout linkingTo(String console) {
    return new Layout(format, message -> body.apply(message.linkedTo(console)));
  }

  Format format() {
    return format;
  }

  byte[] write(Message message) {
    try {
      return ASCII.writeValueAsBytes(body.apply(message));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
