package dev.sluice.companion;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.config.ConfigException;
import dev.sluice.config.FileText;
import dev.sluice.config.SyntaxErrors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;

/** A file of Kubernetes objects. A document in which nothing changes is written as it came. */
final class Manifests {
  private static final Pattern DOCUMENT_START = Pattern.compile("(?md)^(?=---(\\s|$))");
  private static final Pattern TEMPLATE = Pattern.compile("\\{\\{[- .]");
  private static final String SEPARATOR = "---\n";

  private record Document(String text, JsonNode tree) {
    List<JsonNode> objects() {
      return isList() ? tree.get("items").valueStream().toList() : List.of(tree);
    }

    boolean isList() {
      return tree.path("kind").asText().endsWith("List") && tree.path("items").isArray();
    }
  }

  private final String file;
  private final List<Document> documents;

  private Manifests(String file, List<Document> documents) {
    this.file = file;
    this.documents = documents;
  }

  static Manifests read(String file, byte[] bytes) throws ConfigException {
    String text = FileText.decode(file, bytes).replaceFirst("(?m)^%YAML .*\n(?=---)", "");
    if (text.stripLeading().startsWith("{")) {
      text = text.replaceAll("(?m)^[ \t]++", " "); // JSON may be indented with tabs, YAML not.
    }
    SyntaxErrors.checkPasted(file, text);
    YamlTree whole = new YamlTree(file);
    List<Document> documents = new ArrayList<>();
    try {
      // Once as a whole, so that an error has the file's line.
      for (Node root : new Compose(YamlTree.settingsFor(text)).composeAllFromString(text)) {
        whole.read(root);
      }
      for (String part : DOCUMENT_START.splitAsStream(text).toList()) {
        String ended = part.endsWith("\n") ? part : part + "\n";
        documents.add(new Document(ended, YamlTree.parse(ended)));
      }
    } catch (YamlEngineException e) {
      if (TEMPLATE.matcher(text).find()) {
        String problem = SyntaxErrors.explain(file, text, e).getMessage();
        throw new IllegalArgumentException(problem + "; if this is a template, render it first", e);
      }
      throw SyntaxErrors.explain(file, text, e);
    } catch (StackOverflowError e) {
      throw new IllegalArgumentException(file + ": nested too deeply", e);
    }
    return new Manifests(file, documents);
  }

  String file() {
    return file;
  }

  /** Those of a {@code List} too. */
  List<JsonNode> objects() {
    return documents.stream()
        .flatMap(document -> document.objects().stream())
        .filter(JsonNode::isObject)
        .toList();
  }

  Manifests without(Predicate<JsonNode> unwanted) {
    List<Document> kept = new ArrayList<>();
    for (Document document : documents) {
      if (document.objects().stream().noneMatch(unwanted)) {
        kept.add(document);
      } else if (document.isList()) {
        ObjectNode list = document.tree.deepCopy();
        ((ArrayNode) list.get("items")).removeIf(unwanted);
        kept.add(new Document(YamlText.of(list), list));
      }
    }
    return new Manifests(file, kept);
  }

  String text() {
    StringBuilder text = new StringBuilder();
    documents.forEach(document -> append(text, document.text));
    return text.toString();
  }

  /** The file with one object changed, and with more documents just ahead of it. */
  String textWith(JsonNode object, JsonNode changed, String ahead, Consumer<String> warn) {
    StringBuilder text = new StringBuilder();
    for (Document document : documents) {
      int index = document.objects().indexOf(object);
      if (index < 0) {
        append(text, document.text);
        continue;
      }
      JsonNode wanted = changed;
      if (document.isList()) {
        wanted = document.tree.deepCopy();
        ((ArrayNode) wanted.get("items")).set(index, changed);
      }
      Optional<String> commented = YamlSplice.apply(document.text, wanted);
      if (commented.isEmpty() && Pattern.compile("(^|\\s)#").matcher(document.text).find()) {
        warn.accept("The comments in the workload's own document could not be kept.");
      }
      append(text.append(ahead), commented.isPresent() ? commented.get() : YamlText.of(wanted));
    }
    return text.toString();
  }

  private static void append(StringBuilder text, String document) {
    boolean separated = text.isEmpty() || DOCUMENT_START.matcher(document).lookingAt();
    text.append(separated ? "" : SEPARATOR).append(document);
  }

  static String stream(List<String> documents) {
    return SEPARATOR + String.join(SEPARATOR, documents);
  }

  static String kind(JsonNode object) {
    return YamlTree.text(object.path("kind"));
  }

  static String name(JsonNode object) {
    return YamlTree.text(object.at("/metadata/name"));
  }

  static String namespace(JsonNode object) {
    return YamlTree.text(object.at("/metadata/namespace"));
  }

  /** As in {@code Deployment/agent}. */
  static String title(JsonNode object) {
    return kind(object) + "/" + name(object);
  }
}
