package dev.sluice.receipt;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toUnmodifiableSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.audit.Entry;
import dev.sluice.audit.Entry.Finding;
import dev.sluice.filter.Origin;
import dev.sluice.policy.Protocol;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** How an {@link Entry} stands in the fields of an action record, both ways. */
final class Records {
  /** The transport of receipts that are about the chain itself. */
  static final String NOTICE = "sluice";

  private static final String AFTER_SCHEME = "://";
  private static final Set<String> SCHEMES =
      Stream.of(Protocol.values()).map(Protocol::key).collect(toUnmodifiableSet());
  private static final String FORWARD = "forward";
  private static final String CONNECT = "connect";
  private static final String MONITOR = "monitor:";

  private Records() {}

  /** The members that come before those of the chain. */
  static void writeStart(JsonBytes out, Entry entry, String time, String policyHash) {
    boolean reads = isRead(entry.method());
    out.raw("{\"version\":1,\"action_id\":").string(Percent.encode(entry.id()));
    out.raw(reads ? ",\"action_type\":\"read\"" : ",\"action_type\":\"unclassified\"");
    out.raw(",\"timestamp\":\"").raw(time);
    out.raw("\",\"principal\":").string(Percent.encode(entry.clientAddress()));
    out.raw(",\"actor\":").string(Percent.encode(entry.agent()));
    out.raw(",\"delegation_chain\":null,\"target\":").string(target(entry));
    out.optional(",\"intent\":", entry.direction());
    out.raw(
        reads
            ? ",\"side_effect_class\":\"external_read\",\"reversibility\":\"full\""
            : ",\"side_effect_class\":\"external_write\",\"reversibility\":\"unknown\"");
    out.raw(",\"policy_hash\":\"").raw(policyHash);
    out.raw("\",\"verdict\":").string(verdict(entry));
    out.optional(",\"authority_kind\":", entry.identitySource());
    out.raw(",\"transport\":\"").raw(transport(entry)).raw("\"");
    out.optional(",\"method\":", Percent.encode(entry.method()));
    out.optional(",\"layer\":", entry.reason());
    out.optional(",\"request_id\":", Percent.encode(entry.requestId()));
  }

  /** The members that come after those of the chain. */
  static void writeEnd(JsonBytes out, Entry entry) {
    out.optional(",\"venue\":", Percent.encode(entry.route()));
    out.optional(",\"rulebook_id\":", Percent.encode(entry.policy()));
    out.optional(",\"remedy_class\":", entry.monitored() ? MONITOR + entry.action() : "");
    String before = ",\"precedent_refs\":[";
    for (Finding finding : entry.findings()) {
      out.raw(before).string(text(finding));
      before = ",";
    }
    out.raw(entry.findings().isEmpty() ? "" : "]");
  }

  static String target(Entry entry) {
    String server = entry.server().substring(isEgress(entry) ? Origin.HOST.length() : 0);
    String method =
        entry.protocol()
            + AFTER_SCHEME
            + Percent.encode(server, "/")
            + "/"
            + Percent.encode(entry.method());
    return entry.tool().isEmpty() ? method : method + "/" + Percent.encode(entry.tool(), "/");
  }

  /** What happened: in monitor mode, whatever the policy objects to goes on, and is reported. */
  static String verdict(Entry entry) {
    return entry.monitored() && !entry.action().equals("allow") ? "warn" : entry.action();
  }

  static String transport(Entry entry) {
    if (isEgress(entry)) {
      return entry.method().equals("CONNECT") ? CONNECT : FORWARD;
    }
    return isHook(entry) ? "hook" : entry.isMcp() ? "mcp_http_listener" : "reverse";
  }

  private static boolean isEgress(Entry entry) {
    return entry.server().startsWith(Origin.HOST) && !isHook(entry);
  }

  private static boolean isHook(Entry entry) {
    return entry.identitySource().equals("hook");
  }

  private static boolean isRead(String method) {
    return switch (method) {
      case "GET",
          "HEAD",
          "ping",
          "tools/list",
          "prompts/list",
          "prompts/get",
          "resources/list",
          "resources/templates/list",
          "resources/read" ->
          true;
      default -> false;
    };
  }

  private static String text(Finding finding) {
    return Stream.of(
            "reason=" + Percent.encode(finding.reason(), ";"),
            "detail=" + Percent.encode(finding.detail(), ";"),
            "rule=" + Percent.encode(finding.rule(), ";"),
            "tool=" + Percent.encode(finding.tool(), ";"),
            "path=" + Percent.encode(finding.path(), ";"),
            "rules=" + text(finding.rules()),
            "score=" + (finding.score() == 0 ? "" : finding.score()),
            "via=" + text(finding.via()))
        .filter(pair -> pair.indexOf('=') < pair.length() - 1)
        .collect(joining(";"));
  }

  private static String text(List<String> items) {
    return items.stream().map(item -> Percent.encode(item, ";,")).collect(joining(","));
  }

  /** Throws an unchecked exception for a record that was not written here. */
  static Entry read(JsonNode record) {
    String target = record.path("target").asText();
    String method = record.path("method").asText();
    String scheme = target.substring(0, Math.max(0, target.indexOf(AFTER_SCHEME)));
    if (!SCHEMES.contains(scheme)) {
      throw new IllegalArgumentException("no decision");
    }
    String transport = record.path("transport").asText();
    String kind = transport.equals(FORWARD) || transport.equals(CONNECT) ? Origin.HOST : "";
    int startOfServer = scheme.length() + AFTER_SCHEME.length();
    int endOfServer = target.indexOf('/', startOfServer);
    int startOfTool = Math.min(target.length(), endOfServer + method.length() + 2);
    String remedy = record.path("remedy_class").asText();
    boolean monitored = remedy.startsWith(MONITOR);
    List<Finding> findings = new ArrayList<>();
    record.path("precedent_refs").forEach(text -> findings.add(findingIn(text.asText())));
    return new Entry(
        field(record, "action_id"),
        Instant.parse(record.path("timestamp").asText()),
        field(record, "request_id"),
        field(record, "actor"),
        field(record, "authority_kind"),
        field(record, "principal"),
        field(record, "venue"),
        field(record, "rulebook_id"),
        monitored,
        kind + Percent.decode(target.substring(startOfServer, endOfServer)),
        field(record, "intent"),
        Percent.decode(method),
        Percent.decode(target.substring(startOfTool)),
        monitored ? remedy.substring(MONITOR.length()) : field(record, "verdict"),
        List.copyOf(findings),
        scheme);
  }

  private static String field(JsonNode record, String name) {
    return Percent.decode(record.path(name).asText());
  }

  private static Finding findingIn(String text) {
    Map<String, String> pairs = new HashMap<>();
    for (String pair : text.split(";", -1)) {
      int equals = pair.indexOf('=');
      pairs.put(pair.substring(0, Math.max(0, equals)), pair.substring(equals + 1));
    }
    return new Finding(
        Percent.decode(pairs.getOrDefault("reason", "")),
        Percent.decode(pairs.getOrDefault("detail", "")),
        Percent.decode(pairs.getOrDefault("rule", "")),
        Percent.decode(pairs.getOrDefault("tool", "")),
        Percent.decode(pairs.getOrDefault("path", "")),
        itemsIn(pairs.getOrDefault("rules", "")),
        Integer.parseInt(pairs.getOrDefault("score", "0")),
        itemsIn(pairs.getOrDefault("via", "")));
  }

  private static List<String> itemsIn(String text) {
    return text.isEmpty()
        ? List.of()
        : Stream.of(text.split(",", -1)).map(Percent::decode).toList();
  }
}
