package dev.sluice.filter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElseGet;

import dev.sluice.http.Direction;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Message;
import dev.sluice.mcp.Text;
import dev.sluice.policy.Protocol;
import dev.sluice.scan.Category;
import dev.sluice.scan.Finding;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sets aside the findings that OpenAI's Responses and Realtime APIs cause in honest traffic. */
final class ModelArtefacts {
  /** The strings that the client last sent under each of the echoed keys. */
  private static final Visit.Slot<Map<String, Set<String>>> PROMPT = new Visit.Slot<>();

  private static final List<String> ECHOED_KEYS = List.of("instructions", "tools");
  private static final List<String> ECHOED_PATHS =
      ECHOED_KEYS.stream()
          .flatMap(key -> Stream.of("$." + key, "$.response." + key, "$.session." + key))
          .toList();
  private static final int SHORTEST_CIPHERTEXT = 512;
  private static final List<String> ITEM_PATHS =
      List.of("$.input[", "$.output[", "$.response.output[", "$.item.");

  /** How the ids of rules start that random text does not match in practice. */
  private static final List<String> NEVER_BY_CHANCE =
      List.of("canary", "aws-", "anthropic-", "openrouter-", "github-fine-", "slack-", "stripe-");

  private ModelArtefacts() {}

  /** Remembers a request's instructions and tools, which the server will repeat. */
  static void notePrompt(Message message, Visit visit) {
    JsonValue settings =
        message.direction() == Direction.REQUEST && message.kind() == Message.Kind.DOCUMENT
            ? settingsIn(message.json())
            : null;
    if (settings == null) {
      return;
    }
    Map<String, Set<String>> prompt =
        requireNonNullElseGet(visit.whole().noted(PROMPT), HashMap::new);
    for (String key : ECHOED_KEYS) {
      JsonValue echoed = settings.get(key);
      if (echoed != null) {
        Set<String> strings = new HashSet<>();
        echoed.walk(value -> !value.isString() || strings.add(value.text()));
        prompt.put(key, strings);
      }
    }
    visit.whole().note(PROMPT, prompt);
  }

  private static @Nullable JsonValue settingsIn(JsonValue request) {
    if ("session.update".equals(request.getString("type"))) {
      return request.get("session");
    }
    return request.get("model") != null && request.get("messages") == null ? request : null;
  }

  static List<Finding<Text>> without(List<Finding<Text>> findings, Message message, Visit visit) {
    if (findings.isEmpty() || message.kind() != Message.Kind.DOCUMENT) {
      return findings;
    }
    Map<String, Set<String>> prompt =
        message.direction() == Direction.RESPONSE ? visit.whole().noted(PROMPT) : null;
    Set<Text> echoes = new HashSet<>();
    Set<Text> ciphertexts = new HashSet<>();
    for (Text text : findings.stream().map(Finding::passage).distinct().toList()) {
      if (prompt != null && isEcho(text, prompt)) {
        echoes.add(text);
      } else if (isCiphertext(text) && mayBeResponsesApi(visit)) {
        ciphertexts.add(text);
      }
    }
    return findings.stream()
        .filter(found -> !echoes.contains(found.passage()))
        .filter(found -> !(ciphertexts.contains(found.passage()) && mayBeChance(found)))
        .toList();
  }

  private static boolean isEcho(Text text, Map<String, Set<String>> prompt) {
    String said = new String(text.bytes(), text.from(), text.to() - text.from(), UTF_8);
    return prompt.values().stream().anyMatch(strings -> strings.contains(said))
        && ECHOED_PATHS.stream().anyMatch(text.path()::startsWith);
  }

  private static boolean mayBeResponsesApi(Visit visit) {
    return visit.protocol() == Protocol.LLM || visit.request().text(":path").contains("/responses");
  }

  /** Encrypted reasoning is base64url, whose dashes let it spell a short prefix such as "sk-". */
  private static boolean isCiphertext(Text text) {
    if (!"encrypted_content".equals(text.key())
        || text.to() - text.from() < SHORTEST_CIPHERTEXT
        || ITEM_PATHS.stream().noneMatch(text.path()::startsWith)) {
      return false;
    }
    for (int at = text.from(); at < text.to(); at++) {
      byte b = text.bytes()[at];
      if (b < 0 || !(Character.isLetterOrDigit(b) || b == '-' || b == '_' || b == '=')) {
        return false;
      }
    }
    return true;
  }

  private static boolean mayBeChance(Finding<Text> found) {
    return found.category() == Category.SECRETS
        && found.via().isEmpty()
        && found.start() > found.passage().from()
        && NEVER_BY_CHANCE.stream().noneMatch(found.rules().get(0)::startsWith);
  }
}
