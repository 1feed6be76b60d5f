package dev.sluice.mcp;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.Direction;
import dev.sluice.json.JsonValue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Knows A2A's objects by their shape, since a peer chooses its own paths. */
public final class AgentShapes {
  private AgentShapes() {}

  /** The Agent Card that a server's message is, or has as its result. */
  public static @Nullable JsonValue cardIn(Message message) {
    if (message.direction() != Direction.RESPONSE || message.isWrapped()) {
      return null;
    }
    JsonValue result = message.json().get("result");
    if (isCard(message.json())) {
      return message.json();
    }
    return result != null && isCard(result) ? result : null;
  }

  // A person's profile has a name, a URL and skills too.
  private static boolean isCard(JsonValue value) {
    if (isArray(value.get("supportedInterfaces")) || isArray(value.get("supported_interfaces"))) {
      return true;
    }
    JsonValue skills = value.get("skills");
    if (skills == null || value.getString("url") == null) {
      return false;
    }
    for (JsonValue skill : skills.children()) {
      if (skill.getString("id") != null && skill.getString("description") != null) {
        return true;
      }
    }
    return Stream.of("capabilities", "protocolVersion", "defaultInputModes", "default_input_modes")
        .anyMatch(key -> value.get(key) != null);
  }

  /** Whether a request holds a message for an agent, where either binding would look for one. */
  public static boolean holdsMessage(Message request) {
    JsonValue params = request.json().get("params");
    return !request.isWrapped()
        && (isMessage(member(request.json(), "message"))
            || (params != null && isMessage(member(params, "message"))));
  }

  private static boolean isMessage(@Nullable JsonValue value) {
    return value != null
        && (isArray(member(value, "parts"))
            || (isArray(member(value, "content")) && member(value, "messageid") != null));
  }

  private static boolean isArray(@Nullable JsonValue value) {
    return value != null && value.isArray();
  }

  /** The member whose {@link #nameOf name} this is. */
  static @Nullable JsonValue member(JsonValue object, String name) {
    if (object.isObject()) {
      for (JsonValue member : object.children()) {
        if (nameOf(member).equals(name)) {
          return member;
        }
      }
    }
    return null;
  }

  /** A member's key in lower case and without underscores: ProtoJSON has two spellings of each. */
  static String nameOf(JsonValue member) {
    String key = requireNonNull(member.key());
    for (int at = 0; at < key.length(); at++) {
      if (key.charAt(at) < 'a' || key.charAt(at) > 'z') {
        return ProtocolKeys.fold(key).replace("_", "");
      }
    }
    return key;
  }
}
