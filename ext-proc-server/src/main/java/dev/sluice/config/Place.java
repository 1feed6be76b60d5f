package dev.sluice.config;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.Node;

/**
 * Where a value stands, which is also where its problems are reported.
 *
 * @param line 0 for a value that is not from the file
 * @param shown the value as it was written, if a message may repeat it
 */
record Place(Origin origin, int line, String path, @Nullable String shown) {
  /**
   * A file, a variable or the command line.
   *
   * @param folder what relative paths start from
   * @param variables null if values from here are taken as they are
   * @param watched gathers the {@link WatchedFiles}, each as it was before it was read
   */
  record Origin(
      String name,
      Path folder,
      @Nullable Variables variables,
      Problems problems,
      Map<Path, Snapshot> watched) {
    Place top() {
      return new Place(this, 0, "", null);
    }
  }

  Place key(String name) {
    return new Place(origin, line, path.isEmpty() ? name : path + "." + name, null);
  }

  Place item(int index) {
    return new Place(origin, line, path + "[" + index + "]", null);
  }

  Place at(Node node) {
    return new Place(origin, YamlDocument.line(node.getStartMark()), path, null);
  }

  Place showing(String written) {
    return new Place(origin, line, path, written);
  }

  void report(String message) {
    origin.problems().add(origin.name(), line, path.isEmpty() ? message : path + ": " + message);
  }

  /** The hint may be empty. */
  void reportExpected(String expected, String hint) {
    report(
        "expected "
            + expected
            + (shown == null ? "" : ", found \"" + shown + "\"")
            + (hint.isEmpty() ? "" : "; " + hint));
  }
}
