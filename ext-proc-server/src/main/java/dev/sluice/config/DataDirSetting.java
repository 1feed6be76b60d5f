package dev.sluice.config;

import static java.util.Objects.requireNonNull;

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
 * Reads {@code data_dir} alone from a configuration. Whoever reads the receipts need not have the
 * server's secrets, and is not stopped by a mistake in a policy.
 */
public final class DataDirSetting {
  private DataDirSetting() {}

  public static Path read(@Nullable Path file, Map<String, String> environment)
      throws ConfigException {
    String name = file == null ? "defaults" : file.toString();
    Node root = YamlDocument.parse(name, file == null ? "" : Snapshot.of(file).text(name));
    Path workingFolder = Path.of("").toAbsolutePath();
    Path folder = file == null ? workingFolder : requireNonNull(file.toAbsolutePath().getParent());
    Problems problems = new Problems();
    Place top =
        new Place.Origin(name, folder, new Variables(environment), problems, new HashMap<>()).top();
    Values values = new Values(top);
    String variable = String.valueOf(TopKeys.DATA_DIR.variable());
    if (environment.containsKey(variable)) {
      values.read(
          TopKeys.DATA_DIR,
          new ScalarNode(Tag.STR, environment.get(variable), ScalarStyle.SINGLE_QUOTED),
          new Place.Origin(variable, workingFolder, null, problems, new HashMap<>()).top());
    }
    for (MappingEntry entry : root == null ? List.<MappingEntry>of() : MappingEntry.of(root, top)) {
      if (entry.name().equals(TopKeys.DATA_DIR.path())) {
        values.read(TopKeys.DATA_DIR, entry.value(), entry.place());
      }
    }
    problems.throwIfAny();
    return values.get(TopKeys.DATA_DIR);
  }
}
