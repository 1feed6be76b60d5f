package dev.sluice.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.http.Direction;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Message;
import dev.sluice.mcp.Text;
import dev.sluice.scan.Category;
import dev.sluice.scan.Finding;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Sets aside the findings that OpenAI's Responses API brings about in honest traffic. */
final class ModelArtefacts {
  private static final Visit.Slot<Set<String>> PROMPT = new Visit.Slot<>();
  private static final List<String> ECHOED_KEYS = List.of("instructions", "tools");
  private static final List<String> ECHOED_PATHS =
      ECHOED_KEYS.stream().flatMap(key -> Stream.of("$." + key, "$.response." + key)).toList();
  private static final int SHORTEST_CIPHERTEXT = 512;

  private ModelArtefacts() {}

  /** Remembers a request's instructions and tools, which its response will repeat. */
  static void notePrompt(Message message, Visit visit) {
    JsonValue json = message.json();
    if (message.direction() == Direction.REQUEST
        && message.kind() == Message.Kind.DOCUMENT
        && json.get("model") != null
        && json.get("messages") == null) {
      Set<String> strings = new HashSet<>();
      for (String key : ECHOED_KEYS) {
        JsonValue echoed = json.get(key);
        if (echoed != null) {
          echoed.walk(value -> !value.isString() || strings.add(value.text()));
        }
      }
      visit.note(PROMPT, strings);
    }
  }

  static List<Finding<Text>> without(List<Finding<Text>> findings, Message message, Visit visit) {
    if (findings.isEmpty() || message.kind() != Message.Kind.DOCUMENT) {
      return findings;
    }
    Set<String> prompt = message.direction() == Direction.RESPONSE ? visit.noted(PROMPT) : null;
    Set<Text> echoes = new HashSet<>();
    Set<Text> ciphertexts = new HashSet<>();
    for (Text text : findings.stream().map(Finding::passage).distinct().toList()) {
      if (prompt != null && isEcho(text, prompt)) {
        echoes.add(text);
      } else if (isCiphertext(text)) {
        ciphertexts.add(text);
      }
    }
    return findings.stream()
        .filter(found -> !echoes.contains(found.passage()))
        .filter(found -> !(ciphertexts.contains(found.passage()) && mayBeChance(found)))
        .toList();
  }

  private static boolean isEcho(Text text, Set<String> prompt) {
    return prompt.contains(new String(text.bytes(), text.from(), text.to() - text.from(), UTF_8))
        && ECHOED_PATHS.stream().anyMatch(text.path()::startsWith);
  }

  /** Encrypted reasoning is base64url, whose dashes let it spell a short prefix such as "sk-". */
  private static boolean isCiphertext(Text text) {
    if (!"encrypted_content".equals(text.key()) || text.to() - text.from() < SHORTEST_CIPHERTEXT) {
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
        && !found.rules().get(0).startsWith("canary");
  }
}
