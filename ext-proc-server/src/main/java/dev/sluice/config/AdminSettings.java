package dev.sluice.config;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/**
 * Reads {@code admin} alone from a configuration. Whoever disables an agent need not have the
 * server's other secrets and files, and is not stopped by a mistake in a policy.
 *
 * @param holdsToken whether the token, or a part of it, can be learnt from the file
 */
public record AdminSettings(Address listen, @Nullable String token, boolean holdsToken) {
  private static final Pattern VARIABLE = Pattern.compile("(?<!\\$)\\$\\{(\\w+)");

  /** A token that is given takes the place of the file's, which is then not read. */
  public static AdminSettings read(
      @Nullable Path file, Map<String, String> environment, @Nullable String token)
      throws ConfigException {
    String name = file == null ? "defaults" : file.toString();
    String text = file == null ? "" : Snapshot.of(file).text(name);
    Node root = YamlDocument.parse(name, text);
    String written = "";
    Problems problems = new Problems();
    Place top =
        new Place.Origin(name, Path.of(""), new Variables(environment), problems, new HashMap<>())
            .top();
    Values values = new Values(top);
    String variable = String.valueOf(TopKeys.ADMIN_LISTEN.variable());
    if (environment.containsKey(variable)) {
      values.read(
          TopKeys.ADMIN_LISTEN,
          new ScalarNode(Tag.STR, environment.get(variable), ScalarStyle.SINGLE_QUOTED),
          new Place.Origin(variable, Path.of(""), null, problems, new HashMap<>()).top());
    }
    for (MappingEntry section :
        root == null ? List.<MappingEntry>of() : MappingEntry.of(root, top)) {
      if (section.name().equals("admin")) {
        for (MappingEntry entry : MappingEntry.of(section.value(), section.place())) {
          if (entry.name().equals("listen")) {
            values.read(TopKeys.ADMIN_LISTEN, entry.value(), entry.place());
          } else if (entry.name().equals("token") && token == null) {
            values.read(TopKeys.ADMIN_TOKEN, entry.value(), entry.place());
            written = entry.value() instanceof ScalarNode scalar ? scalar.getValue() : "";
          }
        }
      }
    }
    problems.throwIfAny();
    String stated = values.stated(TopKeys.ADMIN_TOKEN);
    return new AdminSettings(
        values.get(TopKeys.ADMIN_LISTEN),
        token == null ? stated : token,
        stated != null
            && (text.contains(stated.strip())
                || !stated.strip().equals(variablesIn(written, environment).strip())));
  }

  /** What the environment alone gives to a value, without its plain text and its defaults. */
  private static String variablesIn(String written, Map<String, String> environment) {
    return VARIABLE
        .matcher(written)
        .results()
        .map(variable -> environment.getOrDefault(variable.group(1), ""))
        .collect(Collectors.joining());
  }

  /** Leaves out the token. */
  @Override
  public String toString() {
    return "AdminSettings[listen=" + listen + "]";
  }
}
