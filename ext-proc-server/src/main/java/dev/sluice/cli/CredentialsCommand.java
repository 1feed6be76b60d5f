package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.sluice.config.ConfigException;
import dev.sluice.credential.Credential;
import java.io.Console;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Unmatched;

@Command(
    name = "credentials",
    description = "Manage the credentials that Sluice injects.",
    subcommands = {
      CredentialsCommand.Listing.class,
      CredentialsCommand.Store.class,
      CredentialsCommand.Delete.class,
      CredentialsCommand.Rekey.class
    })
final class CredentialsCommand {
  @Command(name = "list", description = "Show which credentials have a value, but never the value.")
  static final class Listing extends ApiCommand {
    @Override
    JsonNode ask() throws ConfigException, IOException {
      return api.call("GET", "/credentials", null);
    }

    @Override
    String inWords(JsonNode answer) {
      TextTable table = new TextTable("NAME", "TYPE", "SOURCE", "KEY", "UPDATED", "STATE");
      for (JsonNode each : answer.path("credentials")) {
        table.row(
            each.path("name").asText(),
            each.path("type").asText("-"),
            each.path("source").asText("-"),
            each.path("key_id").asText("-"),
            each.path("updated").asText("-"),
            each.path("problem").asText("ready"));
      }
      return table.toString();
    }
  }

  @Command(name = "set", description = "Store a value, which is read from standard input.")
  static final class Store extends ApiCommand {
    @Parameters(index = "0", paramLabel = "NAME", description = "A credential with stored: true.")
    private String name = "";

    /** Taken here, because picocli's own complaint would print them. */
    @Unmatched private final List<String> surplus = new ArrayList<>();

    @Override
    JsonNode ask() throws ConfigException, IOException {
      if (!surplus.isEmpty()) {
        throw new IllegalArgumentException(
            "an unknown option, or a second argument; the value is read from standard input");
      }
      String value = readValue().replaceFirst("^\uFEFF", "").strip();
      if (!Credential.isUsable(value)) {
        throw new IllegalArgumentException("standard input: expected " + Credential.EXPECTED_VALUE);
      }
      return api.call(
          "PUT", pathOf(name), JsonNodeFactory.instance.objectNode().put("value", value));
    }

    @SuppressWarnings("SystemConsoleNull") // It is null on Java 17 and 25 when input is piped.
    private static String readValue() throws IOException {
      Console terminal = System.console();
      if (terminal == null) {
        return new String(System.in.readNBytes(2 * Credential.LONGEST_VALUE), UTF_8);
      }
      char[] typed = terminal.readPassword("Value: ");
      return typed == null ? "" : new String(typed);
    }

    @Override
    String inWords(JsonNode answer) {
      return "Stored the value of " + name + ".";
    }
  }

  @Command(name = "delete", description = "Delete a stored value.")
  static final class Delete extends ApiCommand {
    @Parameters(paramLabel = "NAME", description = "The credential.")
    private String name = "";

    @Override
    JsonNode ask() throws ConfigException, IOException {
      return api.call("DELETE", pathOf(name), null);
    }

    @Override
    String inWords(JsonNode answer) {
      return "Deleted the value of " + name + ".";
    }
  }

  @Command(
      name = "rekey",
      description = "Encrypt every stored value with the first of credential_store.keys.")
  static final class Rekey extends ApiCommand {
    @Override
    JsonNode ask() throws ConfigException, IOException {
      return api.call("POST", "/credential-store/rekey", null);
    }

    @Override
    String inWords(JsonNode answer) {
      return "Values now under the first key: " + answer.path("rekeyed").size() + ".";
    }
  }

  private static String pathOf(String name) {
    return "/credentials/" + ApiOptions.encoded(name);
  }
}
