package dev.sluice.envoycheck;

import java.util.List;

/** The ext_proc filter's own switches and modes. */
final class FilterChecks {
  private static final List<String> SEND_MODES = List.of("DEFAULT", "SEND", "SKIP");

  private record Switch(String name, Check check, String why) {}

  private static final List<Switch> SWITCHES =
      List.of(
          new Switch(
              "failure_mode_allow",
              Check.FAIL_OPEN,
              "While Sluice is down, slow or overloaded, traffic passes unread."),
          new Switch(
              "observability_mode",
              Check.OBSERVABILITY_MODE,
              "Envoy ignores every verdict. To observe only, give the policy 'mode: monitor'."),
          new Switch(
              "disable_immediate_response",
              Check.IMMEDIATE_RESPONSE,
              "Envoy drops Sluice's answers to blocked messages."),
          new Switch(
              "allow_mode_override",
              Check.MODE_OVERRIDE,
              "Whatever answers at Sluice's address can have bodies skipped. Sluice never needs it."),
          new Switch(
              "allow_content_length_header",
              Check.CONTENT_LENGTH,
              "A body that Sluice changes keeps its old length, so it is cut short or hangs."));

  private FilterChecks() {}

  static void check(Inspected inspected, Findings.About found) {
    for (Switch each : SWITCHES) {
      Field setting = inspected.setting(each.name);
      if (setting.isTrue()) {
        found.set(each.check, setting, each.why, false);
      }
    }
    if (inspected.filter().matcher().isSet()) {
      found.add(
          Check.CONDITIONAL_FILTER,
          inspected.filter().matcher(),
          "A matcher can skip Sluice's filter, and a client may be able to satisfy it.",
          "Use the filter without ExtensionWithMatcher, and switch it off by route.");
    }
    for (String direction : List.of("request", "response")) {
      Field headers = inspected.mode(direction, "header");
      if (headers.choice(SEND_MODES).equals("SKIP")) {
        String why = "Sluice cannot read a body without its headers, and refuses the exchange.";
        found.set(Check.HEADER_MODE, headers, why, "SEND");
      }
      if (!inspected.route().isTunnel() || !inspected.bodyMode(direction).equals("NONE")) {
        checkBody(inspected, direction, found);
        checkTrailers(inspected, direction, found);
      }
    }
  }

  private static void checkBody(Inspected inspected, String direction, Findings.About found) {
    Field at = inspected.mode(direction, "body");
    String mode = inspected.bodyMode(direction);
    boolean request = direction.equals("request");
    String wanted = request ? "BUFFERED" : Inspected.DUPLEX;
    if (mode.equals(wanted) || mode.equals(Inspected.DUPLEX)) {
      return;
    }
    String why =
        switch (mode) {
          case "STREAMED" ->
              request
                  ? "Under STREAMED, a request's headers reach the server before the verdict."
                  : "Under STREAMED, a response's headers leave before the verdict, so a block has no reason header.";
          case "BUFFERED" ->
              "Envoy holds an SSE stream until it ends, so progress is late and sampling hangs.";
          default ->
              (at.isSet() ? "Under " + mode : "An omitted body mode is NONE. Under it")
                  + ", bytes would pass unread, so Sluice refuses the exchange.";
        };
    found.set(mode.equals("STREAMED") ? Check.STREAMED_BODY : Check.BODY_MODE, at, why, wanted);
  }

  private static void checkTrailers(Inspected inspected, String direction, Findings.About found) {
    Field at = inspected.mode(direction, "trailer");
    if (at.choice(SEND_MODES).equals("SEND")) {
      return;
    }
    String body = inspected.bodyMode(direction);
    if (body.equals("STREAMED")) {
      String why = "Under STREAMED, Sluice never learns that trailers have ended a body.";
      found.set(Check.STREAMED_BODY, at, why, "SEND");
    } else if (body.equals(Inspected.DUPLEX) || direction.equals("response")) {
      // A response in any other mode is about to be changed to full duplex.
      String why = "FULL_DUPLEX_STREAMED needs trailers, which are skipped by default.";
      found.set(Check.TRAILER_MODE, at, why, "SEND");
    } else {
      String why = "Sluice cannot remove X-Pipelock-* trailers that a client sends.";
      found.set(Check.TRAILERS_SKIPPED, at, why, "SEND");
    }
  }
}
