package dev.sluice.engine;

import static java.util.Objects.requireNonNull;

import dev.sluice.block.Block;
import dev.sluice.http.Bytes;
import dev.sluice.http.ContentType;
import dev.sluice.http.HeaderEdits;
import dev.sluice.http.Headers;
import dev.sluice.policy.Protocol;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A response's headers: what they say, and the edits and bytes that wait for them to leave. */
final class ResponseHead {
  private final Headers headers;
  private final ContentType type;
  private final boolean compressed;
  private final HeaderEdits edits = new HeaderEdits();
  private final Bytes waiting = new Bytes();
  private boolean left;

  ResponseHead(Headers headers, boolean compressed) {
    this.headers = headers;
    this.type = new ContentType(headers.text("content-type"));
    this.compressed = compressed;
  }

  Headers headers() {
    return headers;
  }

  ContentType type() {
    return type;
  }

  boolean isCompressed() {
    return compressed;
  }

  boolean hasLeft() {
    return left;
  }

  /** Whether the status promises content that a client will parse. A 202 only acknowledges. */
  boolean promisesContent() {
    long status = headers.number(":status");
    return status >= 200 && status < 300 && status != 202;
  }

  /** Whether the body is a range of a file, in which no byte may move. */
  boolean isPartial() {
    return headers.number(":status") == 206;
  }

  boolean isError() {
    return headers.number(":status") >= 300;
  }

  /** Edits that take effect only if the headers have not left. */
  HeaderEdits edits() {
    return edits;
  }

  /** Has the headers tell of a block, in place of any earlier one. */
  void tell(@Nullable Block block) {
    if (block != null && !left) {
      edits.remove("x-pipelock-block-reason-layer").setAll(block.headers());
    }
  }

  /** Passes nothing on for now. */
  Step keep() {
    return new Step.Forward(new HeaderEdits(), !left, Bytes.NONE);
  }

  /** Keeps decoded bytes back for as long as the headers wait. Returns how many now do. */
  int delay(byte[] bytes) {
    return waiting.add(bytes).size();
  }

  /** Passes decoded bytes on, after the headers if they are still here. */
  Step release(byte[] bytes) {
    if (compressed) {
      edits.remove("content-encoding");
    }
    return releaseAsItCame(waiting.add(bytes).take());
  }

  /** Passes on bytes that still have their content coding. */
  Step releaseAsItCame(byte[] bytes) {
    HeaderEdits due = left ? new HeaderEdits() : edits;
    left = true;
    return Step.Forward.pass(due, bytes);
  }

  /** Answers in place of the upstream, keeping the headers that a client needs to go on. */
  Step replaceWith(Ruling ruling, Judge judge) {
    Step.Reply reply = judge.reply(requireNonNull(ruling.block()), ruling.answers());
    // A web client would follow a redirect, or take a 404 for the site's own.
    if (judge.exchange().protocol() == Protocol.HTTP) {
      return overrule(reply);
    }
    return new Step.Reply(
        isError() ? (int) headers.number(":status") : reply.status(),
        headersFor(reply, true),
        reply.body());
  }

  /** The same, but for the upstream's status and challenge, which the client must not act on. */
  Step overrule(Step.Reply reply) {
    return new Step.Reply(reply.status(), headersFor(reply, false), reply.body());
  }

  private Map<String, String> headersFor(Step.Reply reply, boolean withChallenge) {
    Map<String, String> kept = new LinkedHashMap<>();
    for (String name : headers.names()) {
      if (name.startsWith("access-control-")
          || name.equals("mcp-session-id")
          || (withChallenge && name.equals("www-authenticate"))) {
        kept.put(name, headers.text(name));
      }
    }
    kept.putAll(reply.headers());
    return kept;
  }
}
