package dev.sluice.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/** One key of a YAML mapping with its value. The place is at the key's line. */
record MappingEntry(String name, Node value, Place place) {
  /** The entries of a node, after reporting what is no mapping, no name, or a repeated name. */
  static List<MappingEntry> of(Node node, Place place) {
    if (!(node instanceof MappingNode mapping)) {
      if (!YamlDocument.isNull(node)) {
        place
            .at(node)
            .reportExpected("a mapping", "write \"key: value\", with a space after the colon");
      }
      return List.of();
    }
    Map<String, MappingEntry> entries = new LinkedHashMap<>();
    for (NodeTuple tuple : mapping.getValue()) {
      Place keyPlace = place.at(tuple.getKeyNode());
      if (!(tuple.getKeyNode() instanceof ScalarNode key)) {
        keyPlace.reportExpected("a name as the key", "this is a list or a mapping");
      } else if (key.getValue().equals("<<")) {
        keyPlace.report("merge keys (<<) are not supported; share settings with extends");
      } else if (key.getValue().contains("${")) {
        keyPlace.report("variables are expanded in values only, not in keys");
      } else {
        MappingEntry entry =
            new MappingEntry(
                key.getValue(), tuple.getValueNode(), keyPlace.key(shown(key.getValue())));
        MappingEntry first = entries.putIfAbsent(entry.name(), entry);
        if (first != null) {
          entry.place().report("duplicate key; it is also on line " + first.place().line());
        }
      }
    }
    return List.copyOf(entries.values());
  }

  // With its space or colon missing, "password:abc" is one key.
  private static String shown(String name) {
    return name.replaceFirst("(?s)([:= ]|(?<=^.{80})).+", "$1...");
  }
}
