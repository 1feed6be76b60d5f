package dev.sluice.config;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/**
 * Reads {@code admin} alone from a configuration. Whoever disables an agent need not have the
 * server's other secrets and files, and is not stopped by a mistake in a policy.
 */
public final class AdminSettings {
  private AdminSettings() {}

  /** A token that is given takes the place of the file's, which is then not read. */
  public static Config.Admin read(
      @Nullable Path file, Map<String, String> environment, @Nullable String token)
      throws ConfigException {
    String name = file == null ? "defaults" : file.toString();
    Node root = file == null ? null : YamlDocument.parse(name, Snapshot.of(file).text(name));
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
          }
        }
      }
    }
    problems.throwIfAny();
    return new Config.Admin(
        values.get(TopKeys.ADMIN_LISTEN),
        token == null ? values.stated(TopKeys.ADMIN_TOKEN) : token);
  }
}
