package dev.sluice.envoycheck;

import java.util.List;
import java.util.Map;

/**
 * A piece of YAML or JSON, with the line on which it, or its key, stands. Envoy's generated classes
 * would not do: they keep no lines, and know neither newer fields nor a mesh's own extensions.
 */
sealed interface Node {
  int line();

  /** How many nodes there are once aliases are expanded. */
  long size();

  record Nothing(int line) implements Node {
    @Override
    public long size() {
      return 1;
    }
  }

  record Scalar(int line, String text) implements Node {
    @Override
    public long size() {
      return 1;
    }
  }

  record Sequence(int line, List<Node> items, long size) implements Node {
    Sequence(int line, List<Node> items) {
      this(line, items, 1 + items.stream().mapToLong(Node::size).sum());
    }
  }

  record Mapping(int line, Map<String, Node> entries, long size) implements Node {
    Mapping(int line, Map<String, Node> entries) {
      this(line, entries, 1 + entries.values().stream().mapToLong(Node::size).sum());
    }
  }
}
