package dev.sluice.config;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/**
 * Parses text into a tree of bounded size. Scalars stay text, because a key's type, and not YAML's
 * guess, decides what they mean.
 */
final class YamlDocument {
  private static final int MAX_DEPTH = 32;
  private static final int MAX_EXPANDED_SIZE = 4 << 20;
  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
  private static final Set<String> PLAIN_TAGS =
      Stream.of(Tag.STR, Tag.INT, Tag.BOOL, Tag.MAP, Tag.SEQ)
          .map(Tag::getValue)
          .collect(Collectors.toUnmodifiableSet());

  private YamlDocument() {}

  /** Returns null for a text that states nothing. */
  static @Nullable Node parse(String name, String text) throws ConfigException {
    SyntaxErrors.checkPasted(name, text);
    LoadSettings settings =
        LoadSettings.builder()
            .setSchema(new FailsafeSchema())
            .setBufferSize(text.length() + 2)
            .setMaxAliasesForCollections(Integer.MAX_VALUE) // checkExpandedSize bounds them.
            .build();
    Node root;
    try {
      checkEvents(name, new Parse(settings).parseString(text));
      root = new Compose(settings).composeString(text).orElse(null);
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw SyntaxErrors.explain(name, text, e);
    }
    if (root == null || isNull(root)) {
      return null;
    }
    checkExpandedSize(name, root);
    return root;
  }

  static boolean isNull(Node node) {
    return node instanceof ScalarNode scalar
        && scalar.isPlain()
        && NULLS.contains(scalar.getValue());
  }

  static int line(Optional<Mark> mark) {
    return mark.map(known -> known.getLine() + 1).orElse(0);
  }

  private static void checkEvents(String name, Iterable<Event> events) throws ConfigException {
    int documents = 0;
    int depth = 0;
    for (Event event : events) {
      String problem = null;
      if (event instanceof DocumentStartEvent && ++documents > 1) {
        problem = "expected one YAML document, but a second starts here; remove the ---";
      } else if (event instanceof CollectionStartEvent && ++depth > MAX_DEPTH) {
        problem = "nested more than " + MAX_DEPTH + " levels deep";
      } else if (event instanceof CollectionEndEvent) {
        depth--;
      } else if (event instanceof ScalarEvent scalar && swallowsText(scalar)) {
        problem = "put a value that starts with ! or & in quotes";
      }
      if (problem != null) {
        throw Problems.fatal(name, line(event.getStartMark()), problem);
      }
    }
  }

  // YAML reads the password in "password: !abc" as a tag, and the value as empty.
  private static boolean swallowsText(ScalarEvent scalar) {
    return scalar.getTag().filter(tag -> !PLAIN_TAGS.contains(tag)).isPresent()
        || (scalar.getAnchor().isPresent() && scalar.isPlain() && scalar.getValue().isEmpty());
  }

  private static void checkExpandedSize(String name, Node root) throws ConfigException {
    Deque<Node> waiting = new ArrayDeque<>(List.of(root));
    long size = 0;
    while (!waiting.isEmpty()) {
      Node node = waiting.pop();
      if (node instanceof ScalarNode scalar) {
        size += scalar.getValue().length();
      } else if (node instanceof SequenceNode sequence) {
        size += sequence.getValue().size();
        sequence.getValue().forEach(waiting::push);
      } else if (node instanceof MappingNode mapping) {
        size += mapping.getValue().size();
        for (NodeTuple entry : mapping.getValue()) {
          waiting.push(entry.getKeyNode());
          waiting.push(entry.getValueNode());
        }
      }
      if (size > MAX_EXPANDED_SIZE) {
        throw Problems.fatal(
            name,
            line(node.getStartMark()),
            "aliases expand to more than "
                + (MAX_EXPANDED_SIZE >> 20)
                + " MiB; share settings with extends");
      }
    }
  }
}
