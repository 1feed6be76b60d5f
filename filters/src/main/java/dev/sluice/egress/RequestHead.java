package dev.sluice.egress;

import dev.sluice.filter.Exchange;
import dev.sluice.http.Headers;
import dev.sluice.json.JsonStrings;
import dev.sluice.mcp.Payload;
import dev.sluice.policy.Protocol;
import org.jspecify.annotations.Nullable;

/** A request's URL and headers, as a message for the filters. */
public final class RequestHead {
  private RequestHead() {}

  /** Null on a route whose URL and headers are not read. */
  public static @Nullable Payload of(Exchange exchange, Headers request) {
    Protocol named = exchange.policy().get(Protocol.NAMED);
    if (!Protocol.isEgress(exchange.policy())
        && (named == Protocol.AUTO || named == Protocol.MCP)) {
      return null;
    }
    return Payload.ofHead("{\"path\":" + JsonStrings.quote(request.text(":path")) + "}");
  }
}
