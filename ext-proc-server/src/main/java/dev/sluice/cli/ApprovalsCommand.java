package dev.sluice.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.sluice.config.ConfigException;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "approvals", description = "See, approve and deny calls that wait for a person.")
final class ApprovalsCommand {
  private static final String ID_HELP = "The approval's id.";
  private static final String JSON_HELP = "Print JSON.";

  /** In the order in which they are shown. */
  private static final List<String> FIELDS =
      List.of(
          "id",
          "state",
          "agent",
          "policy",
          "server",
          "reasons",
          "approvers",
          "created_at",
          "expires_at",
          "decided_by",
          "decided_at",
          "http_method",
          "url",
          "headers",
          "message",
          "tool",
          "arguments");

  @Command(name = "list", description = "List approvals, oldest first.")
  void list(
      @Option(
              names = "--state",
              paramLabel = "STATE",
              defaultValue = "pending",
              description =
                  "pending (the default), approved, denied, timed_out, used, expired or all.")
          String state,
      @Mixin ApiOptions api,
      @Option(names = "--json", description = JSON_HELP) boolean json)
      throws ConfigException, IOException {
    JsonNode answer = api.call("GET", "/approvals?state=" + ApiOptions.encoded(state), null);
    TextTable table = new TextTable("ID", "STATE", "AGENT", "SERVER", "EXPIRES", "REQUEST");
    for (JsonNode approval : answer.path("approvals")) {
      table.row(
          text(approval, "id"),
          text(approval, "state"),
          text(approval, "agent"),
          text(approval, "server"),
          text(approval, "expires_at"),
          text(approval, "method").isEmpty()
              ? text(approval, "http_method") + " " + text(approval, "url")
              : text(approval, "method") + " " + text(approval, "tool"));
    }
    System.out.println(json ? answer.toPrettyString() : table.toString());
  }

  @Command(name = "show", description = "Show what an approval covers, with secrets masked.")
  void show(
      @Parameters(paramLabel = "ID", description = ID_HELP) String id,
      @Mixin ApiOptions api,
      @Option(names = "--json", description = JSON_HELP) boolean json)
      throws ConfigException, IOException {
    JsonNode approval = api.call("GET", pathOf(id), null);
    if (json) {
      System.out.println(approval.toPrettyString());
      return;
    }
    for (String field : FIELDS) {
      String value = text(approval, field);
      if (!value.isEmpty()) {
        System.out.printf("%-12s %s%n", field.replace('_', ' ') + ":", value);
      }
    }
    if (approval.path("partial").asBoolean()) {
      System.out.printf(
          "%nTHIS IS ONLY A PART: %d bytes of the request are not shown, and could hold anything.%n",
          approval.path("hidden_bytes").asLong());
    }
  }

  @Command(name = "approve", description = "Let the call pass, once.")
  void approve(
      @Parameters(paramLabel = "ID", description = ID_HELP) String id,
      @Option(
              names = "--accept-partial",
              description = "Approve it although only a part of it can be shown.")
          boolean acceptPartial,
      @Mixin ApiOptions api,
      @Option(names = "--json", description = JSON_HELP) boolean json)
      throws ConfigException, IOException {
    JsonNode body = JsonNodeFactory.instance.objectNode().put("accept_partial", acceptPartial);
    report(api.call("POST", pathOf(id) + "/approve", body), json);
  }

  @Command(name = "deny", description = "Refuse the call, or take back an unused approval.")
  void deny(
      @Parameters(paramLabel = "ID", description = ID_HELP) String id,
      @Mixin ApiOptions api,
      @Option(names = "--json", description = JSON_HELP) boolean json)
      throws ConfigException, IOException {
    report(api.call("POST", pathOf(id) + "/deny", null), json);
  }

  private static String pathOf(String id) {
    if (id.isEmpty()) {
      throw new IllegalArgumentException("ID: expected an approval's id");
    }
    return "/approvals/" + ApiOptions.encoded(id);
  }

  private static void report(JsonNode approval, boolean json) {
    System.out.println(
        json ? approval.toPrettyString() : text(approval, "id") + " is " + text(approval, "state"));
  }

  private static String text(JsonNode approval, String field) {
    JsonNode value = approval.path(field);
    List<String> items = new ArrayList<>();
    value.forEach(item -> items.add(item.asText()));
    return TrafficText.printable(value.isArray() ? String.join("; ", items) : value.asText(""));
  }
}
