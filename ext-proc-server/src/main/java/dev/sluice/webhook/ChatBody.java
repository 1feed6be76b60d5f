package dev.sluice.webhook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Bodies for chat services. Each has a title, which is the operator's heading, Sluice's summary and
 * the link and may be markup, and under it the {@link ChatText}, which may not.
 */
final class ChatBody {
  private static final int SLACK_SECTION = 3000;
  private static final int DISCORD_CONTENT = 2000;
  private static final int DISCORD_SUPPRESS_EMBEDS = 1 << 2;
  private static final int TELEGRAM_TEXT = 4096;
  private static final Pattern DISCORD_USER = Pattern.compile("<@!?(\\d+)>");
  private static final Pattern DISCORD_ROLE = Pattern.compile("<@&(\\d+)>");

  private final String heading;
  private final @Nullable String template;

  ChatBody(String heading, @Nullable String template) {
    if (template != null) {
      Template.check(template);
      if (Template.hasPlaceFor(Message.LINK, template)) {
        throw new IllegalArgumentException(
            "a chat message has its link above the template, where it can be opened; leave {{link}} out");
      }
    }
    this.heading = heading;
    this.template = template;
  }

  private String title(Message message, String beforeLink, String afterLink) {
    String link = message.link().isEmpty() ? "" : beforeLink + message.link() + afterLink;
    return (heading + "\n" + message.alert().summary() + "\n" + link).strip();
  }

  JsonNode slack(Message message) {
    String title = title(message, "<", "|Open in the console>");
    ObjectNode body = JsonNodeFactory.instance.objectNode().put("text", title);
    ArrayNode blocks = body.putArray("blocks");
    section(blocks, "mrkdwn", title);
    String escaped =
        ChatText.of(message, template)
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;");
    if (!escaped.isEmpty()) {
      String text = ChatText.within(SLACK_SECTION, escaped).replaceFirst("&[a-z]*\\.{3}$", "...");
      section(blocks, "plain_text", text).put("emoji", false);
    }
    return body.put("unfurl_links", false).put("unfurl_media", false);
  }

  private static ObjectNode section(ArrayNode blocks, String type, String text) {
    ObjectNode section = blocks.addObject().put("type", "section");
    return section.putObject("text").put("type", type).put("text", text);
  }

  JsonNode discord(Message message) {
    String title = title(message, "<", ">");
    String open = "\n```\n";
    String close = "\n```";
    String text =
        ChatText.within(
            DISCORD_CONTENT - title.length() - open.length() - close.length(),
            ChatText.of(message, template));
    ObjectNode body =
        JsonNodeFactory.instance
            .objectNode()
            .put("content", text.isEmpty() ? title : title + open + text + close)
            .put("flags", DISCORD_SUPPRESS_EMBEDS);
    ObjectNode allowed = body.putObject("allowed_mentions");
    ArrayNode kinds = allowed.putArray("parse");
    if (heading.contains("@everyone") || heading.contains("@here")) {
      kinds.add("everyone");
    }
    allowInHeading(DISCORD_USER, allowed, "users");
    allowInHeading(DISCORD_ROLE, allowed, "roles");
    return body;
  }

  private void allowInHeading(Pattern mention, ObjectNode allowed, String list) {
    mention
        .matcher(heading)
        .results()
        .map(found -> found.group(1))
        .distinct()
        .forEach(id -> allowed.withArrayProperty(list).add(id));
  }

  /** With an entity and no {@code parse_mode}, so that nothing needs an escape. */
  JsonNode telegram(Message message, String chatId) {
    String title = title(message, "", "");
    int offset = title.length() + 1;
    String text = ChatText.within(TELEGRAM_TEXT - offset, ChatText.of(message, template));
    ObjectNode body =
        JsonNodeFactory.instance
            .objectNode()
            .put("chat_id", chatId)
            .put("text", text.isEmpty() ? title : title + "\n" + text);
    if (!text.isEmpty()) {
      ObjectNode entity = body.putArray("entities").addObject();
      entity.put("type", "pre").put("offset", offset).put("length", text.length());
    }
    body.putObject("link_preview_options").put("is_disabled", true);
    return body;
  }
}
