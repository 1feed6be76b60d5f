package dev.sluice.envoycheck;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.config.ConfigException;
import dev.sluice.config.FileText;
import dev.sluice.config.SyntaxErrors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Parses a file into its JSON values or YAML documents. No error quotes a value. */
final class Documents {
  private static final int MAX_DEPTH = 200;
  private static final long MAX_ALIASED_NODES = 2_000_000;
  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

  private final String file;
  private final Map<String, Node> anchors = new HashMap<>();
  private long aliasedNodes;

  private Documents(String file) {
    this.file = file;
  }

  static List<Field> read(String file, byte[] bytes) throws ConfigException {
    List<Node> roots = new Documents(file).parse(FileText.decode(file, bytes));
    return roots.stream().map(root -> Field.root(file, root)).filter(Field::isSet).toList();
  }

  private List<Node> parse(String text) throws ConfigException {
    String start = text.stripLeading();
    if (!start.startsWith("{") && !start.startsWith("[")) {
      return yaml(text);
    }
    try (JsonParser parser = new JsonFactory().createParser(text)) {
      List<Node> roots = new ArrayList<>();
      while (parser.nextToken() != null) {
        roots.add(json(parser, parser.currentTokenLocation().getLineNr(), 0));
      }
      return roots;
    } catch (IOException notJson) {
      try {
        return yaml(text);
      } catch (ConfigException notYamlEither) {
        int line =
            notJson instanceof JsonProcessingException known && known.getLocation() != null
                ? known.getLocation().getLineNr()
                : 1;
        throw mistake(line, "not valid JSON: check quotes and commas, and that the file is whole");
      }
    }
  }

  private Node json(JsonParser parser, int line, int depth) throws IOException {
    checkDepth(line, depth);
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      Map<String, Node> entries = new LinkedHashMap<>();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String key = parser.currentName();
        int keyLine = parser.currentTokenLocation().getLineNr();
        parser.nextToken();
        put(entries, key, json(parser, keyLine, depth + 1));
      }
      return new Node.Mapping(line, entries);
    }
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      List<Node> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(json(parser, parser.currentTokenLocation().getLineNr(), depth + 1));
      }
      return new Node.Sequence(line, items);
    }
    return parser.currentToken() == JsonToken.VALUE_NULL
        ? new Node.Nothing(line)
        : new Node.Scalar(line, parser.getText());
  }

  private List<Node> yaml(String text) throws ConfigException {
    SyntaxErrors.checkPasted(file, text);
    LoadSettings settings =
        LoadSettings.builder()
            .setBufferSize(text.length() + 2)
            .setCodePointLimit(Integer.MAX_VALUE)
            .build();
    try {
      List<Node> roots = new ArrayList<>();
      Iterator<Event> events = new Parse(settings).parseString(text).iterator();
      while (events.hasNext()) {
        if (events.next() instanceof NodeEvent first) {
          roots.add(yaml(first, events, lineOf(first), 0));
        }
      }
      return roots;
    } catch (YamlEngineException e) {
      throw SyntaxErrors.explain(file, text, e);
    }
  }

  private Node yaml(NodeEvent first, Iterator<Event> rest, int line, int depth) {
    checkDepth(line, depth);
    if (first instanceof AliasEvent alias) {
      return aliased(alias, line);
    }
    Node node;
    if (first instanceof ScalarEvent scalar) {
      node =
          scalar.isPlain() && NULLS.contains(scalar.getValue())
              ? new Node.Nothing(line)
              : new Node.Scalar(line, scalar.getValue());
    } else if (first instanceof SequenceStartEvent) {
      List<Node> items = new ArrayList<>();
      while (rest.next() instanceof NodeEvent item) {
        items.add(yaml(item, rest, lineOf(item), depth + 1));
      }
      node = new Node.Sequence(line, items);
    } else {
      node = new Node.Mapping(line, yamlEntries(rest, depth + 1));
    }
    first.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), node));
    return node;
  }

  private Map<String, Node> yamlEntries(Iterator<Event> rest, int depth) {
    Map<String, Node> entries = new LinkedHashMap<>();
    while (rest.next() instanceof NodeEvent key) {
      int line = lineOf(key);
      if (!(yaml(key, rest, line, depth) instanceof Node.Scalar name)) {
        throw mistake(line, "expected a field's name; if this is a template, render it first");
      }
      Node value = yaml((NodeEvent) rest.next(), rest, line, depth);
      // Envoy skips a key with this tag, which gives anchors a place to live.
      if (!(key instanceof ScalarEvent tagged && tagged.getTag().orElse("").equals("!ignore"))) {
        put(entries, name.text(), value);
      }
    }
    Node merged = entries.remove("<<");
    if (merged != null) {
      for (Node each : merged instanceof Node.Sequence many ? many.items() : List.of(merged)) {
        if (!(each instanceof Node.Mapping mapping)) {
          throw mistake(merged.line(), "<<: expected a mapping to merge");
        }
        mapping.entries().forEach(entries::putIfAbsent);
      }
    }
    return entries;
  }

  private Node aliased(AliasEvent alias, int line) {
    Node node = anchors.get(alias.getAlias().getValue());
    if (node == null) {
      throw mistake(line, "put a value that starts with * in quotes; it is no known alias");
    }
    aliasedNodes += node.size();
    if (aliasedNodes > MAX_ALIASED_NODES) {
      throw mistake(line, "aliases expand to more than " + MAX_ALIASED_NODES + " values");
    }
    return node;
  }

  private void put(Map<String, Node> entries, String key, Node value) {
    Node earlier = entries.put(key, value);
    if (earlier != null) {
      throw mistake(value.line(), Field.quote(key) + " is also set on line " + earlier.line());
    }
  }

  private void checkDepth(int line, int depth) {
    if (depth > MAX_DEPTH) {
      throw mistake(line, "nested more than " + MAX_DEPTH + " levels deep");
    }
  }

  private static int lineOf(Event event) {
    return event.getStartMark().map(mark -> mark.getLine() + 1).orElse(1);
  }

  private IllegalArgumentException mistake(int line, String what) {
    return Field.mistake(file + ":" + line, what);
  }
}
