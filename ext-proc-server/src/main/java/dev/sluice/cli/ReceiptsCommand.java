package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Lists;
import dev.sluice.config.ConfigException;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "receipts",
    description = "Show a replica's latest receipt and its public keys, or change its key.",
    subcommands = {
      ReceiptsCommand.Head.class,
      ReceiptsCommand.Keys.class,
      ReceiptsCommand.Rotate.class
    })
final class ReceiptsCommand {
  /** One call to the admin API, whose answer is printed. */
  private abstract static class Operation implements Callable<Integer> {
    @Mixin final ApiOptions api = new ApiOptions();

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    abstract JsonNode ask() throws ConfigException, IOException;

    abstract String inWords(JsonNode answer);

    @Override
    public Integer call() throws ConfigException, IOException {
      JsonNode answer = ask();
      // A receipt is signed as UTF-8, whatever this terminal's encoding is.
      System.out.write(((json ? answer.toPrettyString() : inWords(answer)) + "\n").getBytes(UTF_8));
      System.out.flush();
      return 0;
    }
  }

  @Command(name = "head", description = "Print the latest receipt, to be kept elsewhere.")
  static final class Head extends Operation {
    @Override
    JsonNode ask() throws ConfigException, IOException {
      return api.call("GET", "/receipts/head", null);
    }

    @Override
    String inWords(JsonNode answer) {
      return TrafficText.printable(answer.path("receipt").asText());
    }
  }

  @Command(
      name = "keys",
      description = "Print the public keys, the one in use first. With --json, as a key directory.")
  static final class Keys extends Operation {
    @Override
    JsonNode ask() throws ConfigException, IOException {
      return api.call("GET", "/receipts/keys", null);
    }

    @Override
    String inWords(JsonNode answer) {
      return String.join(
          "\n", Lists.transform(answer.findValuesAsText("public_key"), TrafficText::printable));
    }
  }

  @Command(name = "rotate", description = "Go on with a new key, which the old one endorses.")
  static final class Rotate extends Operation {
    @Override
    JsonNode ask() throws ConfigException, IOException {
      return api.call("POST", "/receipts/rotate", null);
    }

    @Override
    String inWords(JsonNode answer) {
      return TrafficText.printable(
          "The chain "
              + answer.path("chain").asText()
              + " goes on with the key "
              + answer.path("key").asText()
              + ".");
    }
  }
}
