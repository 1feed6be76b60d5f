package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Lists;
import dev.sluice.config.ConfigException;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(
    name = "receipts",
    description = "Show a replica's latest receipt and its public keys, or change its key.",
    subcommands = {
      ReceiptsCommand.Head.class,
      ReceiptsCommand.Keys.class,
      ReceiptsCommand.Rotate.class
    })
final class ReceiptsCommand {
  /** A receipt is signed as UTF-8, whatever this terminal's encoding is. */
  private abstract static class InUtf8 extends ApiCommand {
    @Override
    void print(String text) throws IOException {
      System.out.write((text + "\n").getBytes(UTF_8));
      System.out.flush();
    }
  }

  @Command(name = "head", description = "Print the latest receipt, to be kept elsewhere.")
  static final class Head extends InUtf8 {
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
  static final class Keys extends InUtf8 {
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
  static final class Rotate extends InUtf8 {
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
