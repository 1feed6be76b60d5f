package dev.sluice.webhook;

import dev.sluice.telemetry.TrafficText;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The part of a chat message that holds text from traffic. Each service gets it in a container that
 * it does not parse. In case a client does all the same, addresses and mentions are broken up too.
 */
final class ChatText {
  /** So that a long name does not push the other lines out of a message. */
  private static final int LONGEST_VALUE = 200;

  /** Fields that only Sluice or its operator words, so that their dots can stay. */
  private static final Set<String> OUR_OWN = Set.of("summary", "detail", "rules", "policy");

  /** The summary says these, or a reader has no use for them. */
  private static final Set<String> LEFT_OUT =
      Set.of("approval_id", "request_id", "mode", "direction", "path", "from", "to", "count");

  private static final Pattern DOT_IN_A_HOST = Pattern.compile("[.\u3002\uFF0E\uFF61](?=\\p{L})");
  private static final char GRAVE_LOOKALIKE = '\u02CB';

  private ChatText() {}

  static String of(Message message, @Nullable String template) {
    Event event = message.alert().event();
    String text =
        template == null || event == Event.SUPPRESSED
            ? event.fields().stream()
                .filter(field -> !LEFT_OUT.contains(field) && message.alert().data().has(field))
                .map(field -> field + ": " + value(message, field))
                .collect(Collectors.joining("\n"))
            : Template.fill(template, field -> value(message, field));
    // On the whole, since a template's own characters could complete what a value begins.
    return text.strip().replace('`', GRAVE_LOOKALIKE).replace("@", "[@]").replace("://", "[:]//");
  }

  private static String value(Message message, String field) {
    String text = message.text(field);
    return TrafficText.shorten(
        OUR_OWN.contains(field) ? text : DOT_IN_A_HOST.matcher(text).replaceAll("[.]"),
        LONGEST_VALUE);
  }

  /** At most so many UTF-16 units, the mark of the cut included. */
  static String within(int room, String text) {
    return text.length() <= room ? text : TrafficText.shorten(text, room - "...".length());
  }
}
