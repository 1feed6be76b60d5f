package dev.sluice.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.http.Direction;
import dev.sluice.policy.DetectionAction;
import dev.sluice.policy.Policy;
import dev.sluice.scan.Category;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;

/** What to do about one category: an action for each direction, or one word for them all. */
final class DetectionActions implements Type<Map<Direction, DetectionAction>> {
  private final Scalar<DetectionAction> action;
  private final Section byDirection = new Section();
  private final Map<Direction, Key<DetectionAction>> keys = new EnumMap<>(Direction.class);

  DetectionActions(Set<Direction> directions, Set<DetectionAction> actions) {
    action = choice(actions, directions.contains(Direction.RESPONSE));
    for (Direction direction : directions) {
      String word = Scalars.word(direction);
      Scalar<DetectionAction> type = choice(actions, direction == Direction.RESPONSE);
      keys.put(direction, byDirection.add(Key.of(word, type, "The action in a " + word + ".")));
    }
  }

  private static Scalar<DetectionAction> choice(
      Set<DetectionAction> actions, boolean coversResponses) {
    if (!coversResponses) {
      return Scalars.oneOf(actions);
    }
    Set<DetectionAction> possible = EnumSet.copyOf(actions);
    possible.remove(DetectionAction.ASK);
    Scalar<DetectionAction> plain = Scalars.oneOf(possible);
    return new Scalar<>(
        plain.expected(),
        plain.literal(),
        false,
        (text, place) -> {
          if (text.equals(Scalars.word(DetectionAction.ASK))) {
            throw new Refusal("only a request can wait for approval, as in {request: ask}");
          }
          return plain.parser().parse(text, place);
        });
  }

  @Override
  public @Nullable Map<Direction, DetectionAction> read(Node node, Place place) {
    Map<Direction, DetectionAction> stated = new EnumMap<>(Direction.class);
    if (node instanceof MappingNode) {
      Values values = byDirection.read(node, place);
      keys.forEach(
          (direction, key) -> stated.compute(direction, (unused, none) -> values.stated(key)));
      return stated;
    }
    DetectionAction everywhere = action.read(node, place);
    if (everywhere == null) {
      return null;
    }
    keys.keySet().forEach(direction -> stated.put(direction, everywhere));
    return stated;
  }

  @Override
  public JsonNode shown(Node node) {
    if (node instanceof MappingNode) {
      return byDirection.shown(node);
    }
    ObjectNode each = JsonNodeFactory.instance.objectNode();
    keys.values().forEach(key -> each.set(key.path(), action.shown(node)));
    return each;
  }

  /** A policy's actions for a category, by direction. */
  Map<String, String> words(Policy policy, Category category) {
    Map<String, String> words = new LinkedHashMap<>();
    keys.forEach(
        (direction, key) ->
            words.put(key.path(), Scalars.word(policy.detection().action(category, direction))));
    return words;
  }

  /** A policy's actions for a category, as they would be written. */
  String yaml(Policy policy, Category category) {
    return words(policy, category).entrySet().stream()
        .map(each -> each.getKey() + ": " + each.getValue())
        .collect(Collectors.joining(", ", "{", "}"));
  }

  @Override
  public String expected() {
    return action.expected();
  }

  @Override
  public ObjectNode schema() {
    return Schemas.anyOf(action.schema(), byDirection.schema());
  }
}
