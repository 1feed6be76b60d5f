package dev.sluice.companion;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.api.lowlevel.Serialize;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** Writes a {@link YamlTree}, afresh or as a change to the text from which it came. */
final class YamlText {
  private static final DumpSettings SETTINGS =
      DumpSettings.builder()
          .setSplitLines(false)
          .setIndicatorIndent(2)
          .setIndentWithIndicator(true)
          .build();

  private YamlText() {}

  static String of(JsonNode tree) {
    return new Present(SETTINGS)
        .emitToString(new Serialize(SETTINGS).serializeOne(fresh(tree)).iterator());
  }

  /** The document with new content, and with its comments and layout if they can be kept. */
  static String changed(String document, JsonNode wanted) {
    return YamlSplice.apply(document, wanted).orElseGet(() -> of(wanted));
  }

  private static Node fresh(JsonNode value) {
    FlowStyle style = value.isEmpty() ? FlowStyle.FLOW : FlowStyle.BLOCK;
    if (value.isObject()) {
      List<NodeTuple> entries = new ArrayList<>();
      value.forEachEntry((key, each) -> entries.add(new NodeTuple(text(key), fresh(each))));
      return new MappingNode(Tag.MAP, entries, style);
    }
    if (value.isArray()) {
      return new SequenceNode(Tag.SEQ, value.valueStream().map(YamlText::fresh).toList(), style);
    }
    if (value.isTextual()) {
      return text(value.asText());
    }
    Tag implied = SETTINGS.getSchema().getScalarResolver().resolve(value.asText(), true);
    return new ScalarNode(implied, value.asText(), ScalarStyle.PLAIN);
  }

  private static Node text(String text) {
    ScalarStyle style = text.contains("\n") ? ScalarStyle.LITERAL : ScalarStyle.PLAIN;
    boolean quoted = YamlTree.needsQuotes(text) || text.startsWith(":");
    return new ScalarNode(Tag.STR, text, quoted ? ScalarStyle.DOUBLE_QUOTED : style);
  }
}
